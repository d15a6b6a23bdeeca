//! GREEDY1's step where objects have costs: the group with the best gain for its cost.

use super::steps::{best_ratio, missing};
use crate::Result;
use crate::solve::model::GainRatio;
use crate::solve::state::State;

/// The best group of at most `size` objects that fits; empty if none gains anything.
pub(super) fn best_group(state: &mut State, size: usize) -> Result<Vec<usize>> {
    let useful = missing(state);
    let (objects, best) =
        best_ratio(state, useful)?.map(|(object, ratio)| (vec![object], ratio)).unzip();
    let best = best.unwrap_or(GainRatio { gain: 0, cost: 0 });
    let mut open = state.open();
    open.retain(|&object| state.slack().fits(object));
    // A group beats its members only by synergy, and a pair only if that makes up for both.
    let mut gains = state.gains_of(&open)?.into_iter();
    open.retain(|&object| {
        let (gain, limit) = (gains.next().unwrap_or(0), state.evaluator().synergy_limit(object));
        let at_most =
            GainRatio { gain: gain.saturating_add(limit), cost: state.slack().cost(object) };
        limit > 0 && (size > 2 || state.model.goal.is_some() || at_most >= best)
    });
    let (count, value, spent) = (state.added().len(), state.value(), state.slack().spent());
    let mut search =
        Search { count, value, spent, useful, best, objects: objects.unwrap_or_default() };
    for size in 2..=size {
        search.extend(state, &open, size)?;
    }
    Ok(search.objects)
}

struct Search {
    /// The size, the value and the cost of the state without the group.
    count: usize,
    value: u64,
    spent: u64,
    /// No gain counts for more.
    useful: u64,
    best: GainRatio,
    objects: Vec<usize>,
}

impl Search {
    /// Tries the group that `state` holds with each `more` of `later`.
    fn extend(&mut self, state: &mut State, later: &[usize], more: usize) -> Result<()> {
        if later.len() < more {
            return Ok(());
        }
        state.context().spend(16 + 4 * later.len() as u64)?;
        if more == 1 {
            return self.try_each(state, later);
        }
        for (position, &next) in later.iter().enumerate() {
            if state.slack().fits(next) {
                state.add(next)?;
                self.extend(state, &later[position + 1..], more - 1)?;
                state.remove(next)?;
            }
        }
        Ok(())
    }

    fn try_each(&mut self, state: &mut State, lasts: &[usize]) -> Result<()> {
        let gains = state.gains_of(lasts)?;
        let (gained, slack) = (state.value().saturating_sub(self.value), state.slack());
        for (&last, gain) in lasts.iter().zip(gains).filter(|&(&last, _)| slack.fits(last)) {
            let cost = slack.spent() - self.spent + slack.cost(last);
            let ratio = GainRatio { gain: gained.saturating_add(gain).min(self.useful), cost };
            let (own, best) = ratio.cross_products(self.best);
            if own > best || (self.best.gain == 0 && ratio.gain > 0) {
                (self.best, self.objects) =
                    (ratio, [&state.added()[self.count..], &[last]].concat());
            }
        }
        Ok(())
    }
}

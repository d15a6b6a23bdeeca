//! GREEDY1's step where objects have costs: the group with the best gain for its cost.

use super::steps::{best_bargain, useful};
use crate::solve::limits::{Bargain, Limits};
use crate::{Result, Selection};

/// The best group of at most `size` objects that fits; empty if none gains anything.
pub(super) fn best_group(
    selection: &mut Selection,
    left: &Limits,
    size: usize,
) -> Result<Vec<usize>> {
    let single = best_bargain(selection, left)?;
    let (best, objects) = single.map(|(object, bargain)| (bargain, vec![object])).unzip();
    let best = best.unwrap_or(Bargain { gain: 0, cost: 0 });
    let mut search =
        Search { before: selection.value(), left, best, objects: objects.unwrap_or_default() };
    let mut open = selection.open();
    open.retain(|&object| left.fits(object));
    // A group beats its members only by synergy, and a pair only if that makes up for both.
    let gains = selection.evaluator.gains_of(&open, &selection.context)?;
    let mut gains = gains.into_iter();
    open.retain(|&object| {
        let (gain, limit) = (gains.next().unwrap_or(0), selection.evaluator.synergy_limit(object));
        let at_most = Bargain { gain: gain.saturating_add(limit), cost: left.cost(object) };
        limit > 0 && (size > 2 || left.goal.is_some() || at_most >= best)
    });
    for size in 2..=size {
        search.extend(selection, &mut Vec::new(), &open, size)?;
    }
    Ok(search.objects)
}

struct Search<'l> {
    /// The value without the group.
    before: u64,
    left: &'l Limits<'l>,
    best: Bargain,
    objects: Vec<usize>,
}

impl Search<'_> {
    /// Tries `group`, which is selected, with each `more` of `later`.
    fn extend(
        &mut self,
        selection: &mut Selection,
        group: &mut Vec<usize>,
        later: &[usize],
        more: usize,
    ) -> Result<()> {
        let Some(room) = self.left.after(group).filter(|_| later.len() >= more) else {
            return Ok(());
        };
        selection.context.spend(16 + 4 * later.len() as u64)?;
        if more == 1 {
            let gains = selection.evaluator.gains_of(later, &selection.context)?;
            let gained = selection.value().saturating_sub(self.before);
            for (&last, gain) in later.iter().zip(gains).filter(|&(&last, _)| room.fits(last)) {
                let cost = self.left.budget - room.budget + room.cost(last);
                let bargain = Bargain {
                    gain: useful(gained.saturating_add(gain), self.before, self.left),
                    cost,
                };
                let (own, best) = bargain.ratios(self.best);
                if own > best || (self.best.gain == 0 && bargain.gain > 0) {
                    (self.best, self.objects) = (bargain, [&group[..], &[last]].concat());
                }
            }
            return Ok(());
        }
        for (place, &next) in later.iter().enumerate().filter(|&(_, &next)| room.fits(next)) {
            selection.add(next)?;
            group.push(next);
            self.extend(selection, group, &later[place + 1..], more - 1)?;
            group.pop();
            selection.remove(next)?;
        }
        Ok(())
    }
}

//! The step that all greedy algorithms take: the best gain, or with costs the best gain for its cost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::sets::best_of_size;
use crate::kernels::{for_each_at_least, for_each_ratio_at_least};
use crate::solve::heuristics::construct_from;
use crate::solve::incumbent::Incumbent;
use crate::solve::model::{GainRatio, Slack};
use crate::solve::state::State;
use crate::{Context, Result};

/// Lets `build` fill a new state, and offers that. If a goal is left unmet, single objects follow, and the
/// best pair whenever none gains. Lower limits that are left unmet are then repaired.
pub(super) fn construct(
    incumbent: &mut Incumbent,
    context: &Context,
    build: impl FnOnce(&mut State) -> Result<()>,
) -> Result<()> {
    let (mut most, mut broken) = (None, None);
    incumbent.construct(context, |state| {
        build(state)?;
        while state.model.goal.is_some() && most.is_none() {
            extend_greedily(state)?;
            if state.slack().slots() < 2 || state.is_complete() {
                break;
            }
            let (open, before) = (state.open(), state.added().len());
            match best_of_size(state, &open, 2, 1)? {
                Some((pair, _)) => state.fill(&pair)?,
                // If no pair gains anything, then nothing does.
                None => most = Some(state.value()).filter(|_| state.slack().side().is_none()),
            }
            if state.added().len() == before {
                break;
            }
        }
        broken = (!state.slack().is_feasible()).then(|| state.added().to_vec());
        Ok(())
    })?;
    if let Some(most) = most {
        incumbent.record_bound(most);
    }
    broken.map_or(Ok(()), |objects| construct_from(&objects, incumbent, context))
}

/// Adds the best single object, while one fits and gains anything.
pub fn extend_greedily(state: &mut State) -> Result<()> {
    while !state.is_complete()
        && let Some((best, _)) = best_ratio(state, missing(state))?
    {
        state.fill(&[best])?;
        state.context().watch.advance(1);
    }
    Ok(())
}

/// The same where no pair matters. Gains then only fall, so a block of objects is scanned again only when
/// its last best could still be the best of all.
pub(super) fn extend_lazily(state: &mut State) -> Result<()> {
    const BLOCK: usize = 512;
    let mut tops = None;
    while !state.is_complete() {
        let scan = Scan::of(state, missing(state))?;
        let count = scan.gains.len();
        let top_of = |block: usize| {
            let best = scan.best(block * BLOCK..count.min((block + 1) * BLOCK));
            best.map(|(object, ratio)| (ratio, Reverse(object)))
        };
        let tops: &mut BinaryHeap<_> =
            tops.get_or_insert_with(|| (0..count.div_ceil(BLOCK)).filter_map(top_of).collect());
        let best = loop {
            let Some(last @ (_, Reverse(object))) = tops.pop() else { return Ok(()) };
            let top = top_of(object / BLOCK);
            tops.extend(top);
            if top == Some(last) {
                break object;
            }
        };
        state.fill(&[best])?;
        state.context().watch.advance(1);
    }
    Ok(())
}

/// The most that a gain counts for: with a goal, what is missing from it.
pub(super) fn missing(state: &State) -> u64 {
    state.model.goal.map_or(u64::MAX, |goal| goal.saturating_sub(state.value()))
}

/// The first best object that fits, if one gains anything. With costs, no gain counts for more than `useful`.
pub fn best_ratio(state: &mut State, useful: u64) -> Result<Option<Offer>> {
    let scan = Scan::of(state, useful)?;
    Ok(scan.best(0..scan.gains.len()))
}

/// The same by gain alone.
pub(super) fn largest_gain(state: &mut State) -> Result<Option<Offer>> {
    let scan = Scan::of(state, u64::MAX)?;
    Ok(scan.largest(0..scan.gains.len()))
}

/// An object, with its gain and cost.
type Offer = (usize, GainRatio);

struct Scan<'a> {
    gains: &'a [u64],
    is_open: &'a [bool],
    slack: &'a Slack<'a>,
    useful: u64,
}

impl<'a> Scan<'a> {
    fn of(state: &'a mut State, useful: u64) -> Result<Self> {
        state.gains().map(|(gains, is_open, slack)| Self { gains, is_open, slack, useful })
    }

    fn allows(&self, object: usize) -> bool {
        self.is_open[object] && self.slack.fits(object)
    }

    fn best(&self, range: Range<usize>) -> Option<Offer> {
        let Some(costs) = self.slack.costs else { return self.largest(range) };
        let (gains, prices) = (&self.gains[range.clone()], &costs.rough[range.clone()]);
        let (mut best, least) = (None::<Offer>, f64::MIN_POSITIVE.sqrt());
        for_each_ratio_at_least(gains, prices, 0.0, least, |offset, gain, least| {
            let (object, gain) = (range.start + offset, gain.min(self.useful));
            let ratio = GainRatio { gain, cost: self.slack.cost(object) };
            if best.is_none_or(|best| ratio > best.1) && self.allows(object) {
                // Just under its ratio, so that rounding hides no equal.
                *least = 0.999_999 * gain as f64 / prices[offset].max(1.0);
                best = Some((object, ratio));
            }
        });
        best
    }

    fn largest(&self, range: Range<usize>) -> Option<Offer> {
        let mut best = None::<Offer>;
        for_each_at_least(&self.gains[range.clone()], 1, |offset, gain, least| {
            let object = range.start + offset;
            if best.is_none_or(|best| gain > best.1.gain) && self.allows(object) {
                best = Some((object, GainRatio { gain, cost: self.slack.cost(object) }));
                *least = gain.saturating_add(1);
            }
        });
        best
    }
}

//! The step that all greedy algorithms take: the best gain, or with costs the best gain for its cost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use crate::kernels::{for_each_bargain, for_each_contender};
use crate::solve::limits::{Bargain, Limits};
use crate::solve::run::Run;
use crate::{Context, Result, Selection};

/// Lets `build` fill a copy of the root within the run's limits. If that leaves a goal unmet, single
/// objects follow, and the best pair whenever none gains.
pub(super) fn attempt(
    run: &mut Run,
    context: &Context,
    build: impl FnOnce(&mut Selection, &mut Limits) -> Result<()>,
) -> Result<()> {
    let (mut left, mut most) = (run.limits, None);
    run.attempt(context, |selection| {
        build(selection, &mut left)?;
        while left.goal.is_some() && most.is_none() {
            extend_greedily(selection, &mut left)?;
            if left.places < 2 || left.is_met(selection.value()) {
                break;
            }
            match selection.evaluator.best_pair(&selection.open(), 1, context)? {
                Some(pair) => left.fill(selection, &pair.objects)?,
                // If no pair gains anything, then nothing does.
                None => most = Some(selection.value()),
            }
        }
        Ok(())
    })?;
    if let Some(most) = most {
        run.bound(most);
    }
    Ok(())
}

/// Adds the best single object, while one fits and gains anything.
pub(super) fn extend_greedily(selection: &mut Selection, left: &mut Limits) -> Result<()> {
    while !left.is_used_up(selection)
        && let Some((best, _)) = best_bargain(selection, left)?
    {
        left.fill(selection, &[best])?;
        selection.context.watch.advance(1);
    }
    Ok(())
}

/// The same where no pair matters. Gains then only fall, so a block of objects is scanned again only when
/// its last best could still be the best of all.
pub(super) fn extend_lazily(selection: &mut Selection, left: &mut Limits) -> Result<()> {
    const BLOCK: usize = 512;
    let mut tops = None;
    while !left.is_used_up(selection) {
        let scan = Scan::of(selection, left)?;
        let count = scan.gains.len();
        let top_of = |block: usize| {
            let best = scan.best(block * BLOCK..count.min((block + 1) * BLOCK));
            best.map(|(object, bargain)| (bargain, Reverse(object)))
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
        left.fill(selection, &[best])?;
        selection.context.watch.advance(1);
    }
    Ok(())
}

/// What a gain counts for: with a goal, no more than is missing.
pub(super) fn useful(gain: u64, value: u64, left: &Limits) -> u64 {
    left.goal.map_or(gain, |goal| gain.min(goal.saturating_sub(value)))
}

/// The first best object that fits, if one gains anything.
pub(super) fn best_bargain(selection: &mut Selection, left: &Limits) -> Result<Option<Offer>> {
    let scan = Scan::of(selection, left)?;
    Ok(scan.best(0..scan.gains.len()))
}

/// The same by gain alone.
pub(super) fn largest_gain(selection: &mut Selection, left: &Limits) -> Result<Option<Offer>> {
    let scan = Scan::of(selection, left)?;
    Ok(scan.largest(0..scan.gains.len()))
}

/// An object, with its gain and cost.
type Offer = (usize, Bargain);

struct Scan<'a> {
    value: u64,
    gains: &'a [u64],
    is_open: &'a [bool],
    left: &'a Limits<'a>,
}

impl<'a> Scan<'a> {
    fn of(selection: &'a mut Selection, left: &'a Limits) -> Result<Self> {
        let value = selection.value();
        let (gains, is_open) = selection.gains_and_open()?;
        Ok(Self { value, gains, is_open, left })
    }

    fn allows(&self, object: usize) -> bool {
        self.is_open[object] && self.left.fits(object)
    }

    fn best(&self, range: Range<usize>) -> Option<Offer> {
        let Some(costs) = self.left.costs else { return self.largest(range) };
        let (gains, prices) = (&self.gains[range.clone()], &costs.rough[range.clone()]);
        let mut best = None::<Offer>;
        for_each_bargain(gains, prices, 0.0, f64::MIN_POSITIVE.sqrt(), |place, gain, rate| {
            let (object, gain) = (range.start + place, useful(gain, self.value, self.left));
            let bargain = Bargain { gain, cost: self.left.cost(object) };
            if self.allows(object) && best.is_none_or(|best| bargain > best.1) {
                // Just under its ratio, so that rounding hides no equal.
                *rate = 0.999_999 * gain as f64 / prices[place].max(1.0);
                best = Some((object, bargain));
            }
        });
        best
    }

    fn largest(&self, range: Range<usize>) -> Option<Offer> {
        let mut best = None::<Offer>;
        for_each_contender(&self.gains[range.clone()], 1, |place, gain, bar| {
            let object = range.start + place;
            if self.allows(object) && best.is_none_or(|best| gain > best.1.gain) {
                best = Some((object, Bargain { gain, cost: self.left.cost(object) }));
                *bar = gain.saturating_add(1);
            }
        });
        best
    }
}

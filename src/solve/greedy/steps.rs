//! The step that all greedy algorithms take: the best gain, or with costs the best gain for its cost.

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

/// What a gain counts for: with a goal, no more than is missing.
pub(super) fn useful(gain: u64, value: u64, left: &Limits) -> u64 {
    left.goal.map_or(gain, |goal| gain.min(goal.saturating_sub(value)))
}

/// The first best object that fits, if one gains anything.
pub(super) fn best_bargain(
    selection: &mut Selection,
    left: &Limits,
) -> Result<Option<(usize, Bargain)>> {
    let Some(costs) = left.costs else { return largest_gain(selection, left) };
    let (value, mut best) = (selection.value(), None::<(usize, Bargain)>);
    let (gains, is_open) = selection.gains_and_open()?;
    for_each_bargain(gains, &costs.rough, 0.0, f64::MIN_POSITIVE.sqrt(), |object, gain, rate| {
        let bargain = Bargain { gain: useful(gain, value, left), cost: left.cost(object) };
        if is_open[object] && left.fits(object) && best.is_none_or(|best| bargain > best.1) {
            // Just under its ratio, so that rounding hides no equal.
            *rate = 0.999_999 * bargain.gain as f64 / costs.rough[object].max(1.0);
            best = Some((object, bargain));
        }
    });
    Ok(best)
}

/// The same by gain alone.
pub(super) fn largest_gain(
    selection: &mut Selection,
    left: &Limits,
) -> Result<Option<(usize, Bargain)>> {
    let (gains, is_open) = selection.gains_and_open()?;
    let mut best = None::<(usize, Bargain)>;
    for_each_contender(gains, 1, |object, gain, bar| {
        if is_open[object] && left.fits(object) && best.is_none_or(|best| gain > best.1.gain) {
            (best, *bar) =
                (Some((object, Bargain { gain, cost: left.cost(object) })), gain.saturating_add(1));
        }
    });
    Ok(best)
}

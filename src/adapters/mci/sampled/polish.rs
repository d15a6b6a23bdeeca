//! A few rounds of swaps. A long search on estimates would only fit their noise.

use std::collections::VecDeque;

use crate::{Context, Evaluator, Result};

pub(super) const MOST_ROUNDS: usize = 4;

/// Fills the plan's places, starting from `added`, which the evaluator holds. Then swaps each object for the
/// best of `open` until none helps, or the `rounds` or the `work` are spent. `open` is ranked, best first.
pub(super) fn polish(
    evaluator: &mut dyn Evaluator,
    open: &[usize],
    added: &[usize],
    (rounds, work): (usize, u64),
    context: &Context,
) -> Result<Vec<usize>> {
    let places = context.plan.places;
    let mut chosen: VecDeque<_> = added.iter().copied().collect();
    if let ([], Some(&first)) = (added, open.first()) {
        // Nothing gains alone, so the most promising object goes in on trust.
        evaluator.add(first, context)?;
        chosen.push_back(first);
    }
    while chosen.len() < places
        && let Some(best) = best_above(0, evaluator, open, &chosen, context)?
    {
        evaluator.add(best, context)?;
        chosen.push_back(best);
    }

    let work = work.saturating_mul(places as u64 + 1) / (added.len() as u64 + 1);
    let (context, mut unchanged, mut swaps) = (&context.allowing(u64::MAX), 0, 0..rounds * places);
    while unchanged < chosen.len()
        && swaps.next().is_some()
        && context.spent() < work
        && let Some(leaving) = chosen.pop_front()
    {
        evaluator.remove(leaving, context)?;
        let loss = evaluator.gains(context)?[leaving];
        let better = best_above(loss, evaluator, open, &chosen, context)?;
        evaluator.add(better.unwrap_or(leaving), context)?;
        chosen.push_back(better.unwrap_or(leaving));
        unchanged = if better.is_some() { 1 } else { unchanged + 1 };
    }
    Ok(chosen.into())
}

/// The object of `open`, and not of `chosen`, that gains most, if that is more than `bar`.
fn best_above(
    bar: u64,
    evaluator: &mut dyn Evaluator,
    open: &[usize],
    chosen: &VecDeque<usize>,
    context: &Context,
) -> Result<Option<usize>> {
    let gains = evaluator.gains(context)?;
    context.spend(32 + gains.len() as u64 / 4)?;
    let better =
        open.iter().copied().filter(|object| gains[*object] > bar && !chosen.contains(object));
    Ok(better.rev().max_by_key(|&object| gains[object]))
}

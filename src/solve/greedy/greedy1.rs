//! GREEDY1(t).

use super::groups::best_group;
use super::guarantee;
use super::steps::construct;
use crate::solve::incumbent::Incumbent;
use crate::solve::state::State;
use crate::{Context, Error, Result};

/// A step may range over this many sets, and search for the best pair this many times.
const MOST_SETS: f64 = 1e12;
const MOST_PAIR_SEARCHES: f64 = 1e9;

/// Adds the best set of at most `t` objects while `t` slots are free, then the best set that fits.
/// With costs, the best is by its gain for its cost.
pub fn greedy1(incumbent: &mut Incumbent, t: usize, context: &Context) -> Result<()> {
    let model = incumbent.model;
    let (t, mut steps, mut exhausted) = (t.min(model.limits.slack().slots()), 0, false);
    context.watch.begin("greedy1", incumbent.size());
    let outcome = construct(incumbent, context, |state| {
        while !state.is_complete() {
            let size = t.min(state.slack().slots());
            let best = if model.limits.is_count() { best_set } else { best_group }(state, size)?;
            state.fill(&best)?;
            context.watch.advance(best.len());
            steps += 1;
            // If no pair gains anything, then nothing does.
            exhausted = best.is_empty() && size >= 2;
            if best.is_empty() || size < t {
                break;
            }
        }
        Ok(())
    });
    if model.is_count() {
        let steps = if outcome.is_ok() { usize::MAX } else { steps };
        incumbent.record_guarantee(guarantee::greedy1(incumbent.size(), t, steps));
        if exhausted {
            incumbent.record_optimal();
        }
    }
    outcome
}

/// The set of at most `size` objects with the largest gain; empty if none gains anything.
fn best_set(state: &mut State, size: usize) -> Result<Vec<usize>> {
    let (open, mut best) = (state.open(), (Vec::new(), 0u64));
    for size in 1..=size.min(open.len()) {
        let Some(floor) = best.1.checked_add(1) else { break };
        best = best_of_size(state, &open, size, floor)?.unwrap_or(best);
    }
    Ok(best.0)
}

/// Some objects, and what they gain together.
type Set = (Vec<usize>, u64);

/// The first best set of exactly `size` objects, if it gains at least `floor`.
fn best_of_size(
    state: &mut State,
    open: &[usize],
    size: usize,
    mut floor: u64,
) -> Result<Option<Set>> {
    state.context().spend(open.len() as u64)?;
    if size == 1 {
        let singles = open.iter().zip(state.gains_of(open)?).rev();
        let best = singles.max_by_key(|&(_, gain)| gain).filter(|&(_, gain)| gain >= floor);
        return Ok(best.map(|(&object, gain)| (vec![object], gain)));
    }
    if size == 2 {
        return Ok(state.best_pair(open, floor)?.map(|pair| (pair.objects.to_vec(), pair.gain)));
    }
    let (mut best, before) = (None, state.value());
    for (position, &first) in open[..=open.len() - size].iter().enumerate() {
        state.add(first)?;
        let (gain, later) = (state.value().saturating_sub(before), &open[position + 1..]);
        let rest = best_of_size(state, later, size - 1, floor.saturating_sub(gain))?;
        state.remove(first)?;
        if let Some((rest, more)) = rest {
            best = Some(([&[first], &rest[..]].concat(), gain + more));
            let Some(higher) = (gain + more).checked_add(1) else { break };
            floor = higher;
        }
    }
    Ok(best)
}

/// Refuses a step size whose steps could never finish. Pairs are always allowed.
pub fn check_step(step: usize, objects: usize) -> Result<()> {
    // `sets[s]` is the number of sets of at most `s` objects.
    let (mut sets, mut exactly, mut largest) = (vec![1.0], 1.0, 2);
    for size in 1..=step.min(objects) {
        exactly *= (objects + 1 - size) as f64 / size as f64;
        sets.push((sets[size - 1] + exactly).min(f64::MAX));
        if size > 2 && sets[size] <= MOST_SETS && sets[size - 2] <= MOST_PAIR_SEARCHES {
            largest = size;
        }
    }
    if step.min(objects) <= largest {
        return Ok(());
    }
    Err(Error::StepTooLarge { step, objects, sets: sets[sets.len() - 1], largest })
}

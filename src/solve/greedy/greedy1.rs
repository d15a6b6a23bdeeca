//! GREEDY1(t).

use super::groups::best_group;
use super::guarantee;
use super::sets::best_set;
use super::steps::construct;
use crate::solve::incumbent::Incumbent;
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
            let (size, before) = (t.min(state.slack().slots()), state.added().len());
            let best =
                if model.limits.has_equal_costs() { best_set } else { best_group }(state, size)?;
            state.fill(&best)?;
            context.watch.advance(best.len());
            steps += 1;
            // If no pair gains anything, then nothing does.
            exhausted = best.is_empty() && size >= 2;
            if state.added().len() == before || size < t {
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

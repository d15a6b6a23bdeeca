//! GREEDY1(t).

use super::groups::best_group;
use super::guarantee;
use super::steps::attempt;
use crate::solve::run::Run;
use crate::{Context, Error, Evaluator, Result};

/// A step may range over this many sets, and search for the best pair this many times.
const MOST_SETS: f64 = 1e12;
const MOST_PAIR_SEARCHES: f64 = 1e9;

/// Adds the best set of at most `t` objects while `t` places are free, then the best set that fits.
/// With costs, the best is by its gain for its cost.
pub fn greedy1(run: &mut Run, t: usize, context: &Context) -> Result<()> {
    let (t, mut steps, mut exhausted) = (t.min(run.limits.places), 0, false);
    context.watch.begin("greedy1", run.places());
    let outcome = attempt(run, context, |selection, left| {
        while !left.is_used_up(selection) {
            let (size, open) = (t.min(left.places), selection.open());
            let best = match left.costs {
                None => best_set(&mut *selection.evaluator, &open, size, context)?,
                Some(_) => best_group(selection, left, size)?,
            };
            left.fill(selection, &best)?;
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
    if run.limits.is_count() {
        run.earn(guarantee::greedy1(
            run.places(),
            t,
            if outcome.is_ok() { usize::MAX } else { steps },
        ));
        if exhausted {
            run.prove_optimal();
        }
    }
    outcome
}

/// The set of at most `size` objects with the largest gain; empty if none gains anything.
fn best_set(
    evaluator: &mut dyn Evaluator,
    open: &[usize],
    size: usize,
    context: &Context,
) -> Result<Vec<usize>> {
    let (mut best, mut best_gain) = (Vec::new(), 0u64);
    for size in 1..=size.min(open.len()) {
        let Some(floor) = best_gain.checked_add(1) else { break };
        if let Some(better) = best_of_size(evaluator, open, size, floor, context)? {
            (best, best_gain) = better;
        }
    }
    Ok(best)
}

/// The first best set of exactly `size` objects and its gain, if that is at least `floor`.
fn best_of_size(
    evaluator: &mut dyn Evaluator,
    open: &[usize],
    size: usize,
    mut floor: u64,
    context: &Context,
) -> Result<Option<(Vec<usize>, u64)>> {
    context.spend(open.len() as u64)?;
    if size == 1 {
        let singles = open.iter().zip(evaluator.gains_of(open, context)?).rev();
        let best = singles.max_by_key(|&(_, gain)| gain).filter(|&(_, gain)| gain >= floor);
        return Ok(best.map(|(&object, gain)| (vec![object], gain)));
    }
    if size == 2 {
        return Ok(evaluator
            .best_pair(open, floor, context)?
            .map(|pair| (pair.objects.to_vec(), pair.gain)));
    }
    let (mut best, before) = (None, evaluator.value());
    for (place, &first) in open[..=open.len() - size].iter().enumerate() {
        evaluator.add(first, context)?;
        let gain = evaluator.value().saturating_sub(before);
        let rest = best_of_size(
            evaluator,
            &open[place + 1..],
            size - 1,
            floor.saturating_sub(gain),
            context,
        )?;
        evaluator.remove(first, context)?;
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

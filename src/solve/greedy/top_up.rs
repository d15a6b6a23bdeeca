//! Meets a goal where values come from a sample.
//!
//! A search picks what is lucky in its sample, so its own value runs high. The goal counts as met only
//! when the appraisal, which uses other data, says so.

use super::steps::extend_greedily;
use crate::evaluate::Approximation;
use crate::solve::limits::Limits;
use crate::solve::run::{Answer, Run};
use crate::{Context, Result};

/// Adds to the run's best until its appraisal meets the goal, or nothing more may be added.
pub fn top_up(run: &mut Run, approximation: &dyn Approximation, context: &Context) -> Result<()> {
    let limits = run.limits;
    let falls_short = |chosen: &[usize]| -> Result<bool> {
        context.watch.check()?;
        Ok(!limits.is_met(approximation.appraise(chosen, context)?.value))
    };
    if !falls_short(&run.best.chosen)? {
        return Ok(());
    }
    let mut selection = run.root.fork(context);
    selection.take(run.added())?;
    let short = loop {
        let (count, places) = (run.best.chosen.len(), limits.places - run.added().len());
        let mut more = Limits { places: places.min(count / 2 + 1), goal: None, ..limits };
        extend_greedily(&mut selection, &mut more)?;
        run.best = Answer::of(&selection);
        if run.best.chosen.len() == count {
            // The sample shows no more gains, so the rest follow by their cost.
            let mut rest = selection.open();
            rest.sort_by_key(|&object| limits.cost(object));
            run.best.chosen.extend(rest.into_iter().take(places));
            run.best.gains.resize(run.best.chosen.len(), 0);
            break count;
        } else if !falls_short(&run.best.chosen)? {
            break count;
        }
    };
    bisect(&mut run.best, short, falls_short)
}

/// Cuts `answer` to the shortest start that does not fall short, given that one of length `short` does.
fn bisect(
    answer: &mut Answer,
    mut short: usize,
    falls_short: impl Fn(&[usize]) -> Result<bool>,
) -> Result<()> {
    while short + 1 < answer.chosen.len() {
        let middle = short.midpoint(answer.chosen.len());
        if falls_short(&answer.chosen[..middle])? {
            short = middle;
        } else {
            answer.chosen.truncate(middle);
            answer.value = answer.value.saturating_sub(answer.gains.drain(middle..).sum());
        }
    }
    Ok(())
}

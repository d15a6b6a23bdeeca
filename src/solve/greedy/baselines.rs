//! The baselines `single`, `solo` and `random`.

use super::guarantee;
use super::lazy_greedy::lazy_greedy;
use super::steps::{attempt, extend_greedily, extend_lazily, largest_gain};
use crate::random::{draw, generator};
use crate::solve::run::Run;
use crate::{Context, Result};

pub fn single(run: &mut Run, context: &Context) -> Result<()> {
    context.watch.begin("single", run.places());
    let (mut has_filled, is_classic) = (false, has_no_pairs(run));
    let extend = if is_classic { extend_lazily } else { extend_greedily };
    attempt(run, context, |selection, left| {
        extend(selection, left).map(|()| has_filled = left.places == 0)
    })?;
    if run.limits.costs.is_none() {
        earn_classic(run, is_classic);
        return Ok(());
    }
    // Cheap objects can crowd out one that is worth more than all of them, or use up the places.
    attempt(run, context, |selection, left| {
        for _ in 0..if has_filled { left.places } else { 1 } {
            let Some((best, _)) = largest_gain(selection, left)? else { break };
            left.fill(selection, &[best])?;
            if left.is_used_up(selection) {
                break;
            }
        }
        Ok(())
    })?;
    if !has_filled && run.limits.goal.is_none() && is_classic {
        run.earn(guarantee::BUDGETED);
    }
    Ok(())
}

pub fn solo(run: &mut Run, context: &Context) -> Result<()> {
    let problem = run.problem;
    context.watch.begin("solo", run.places());
    attempt(run, context, |selection, left| {
        left.fill(selection, &lazy_greedy(problem, selection, &[], *left)?)
    })?;
    earn_classic(run, has_no_pairs(run));
    Ok(())
}

pub fn random(run: &mut Run, context: &Context) -> Result<()> {
    let count = if run.limits.costs.is_none() { run.limits.places } else { usize::MAX };
    let drawn = draw(run.open, count, &mut generator(run.seed, 0));
    context.watch.begin("random", 0);
    attempt(run, context, |selection, left| left.fill(selection, &drawn))
}

fn has_no_pairs(run: &Run) -> bool {
    let is_alone = |object| {
        let partners = run.problem.partners(object);
        partners.is_some_and(|partners| partners.iter().all(|&other| other == object))
    };
    (0..run.problem.objects()).all(is_alone)
}

fn earn_classic(run: &mut Run, is_classic: bool) {
    if run.limits.is_count() && run.places() <= 1 {
        run.earn(1.0);
    } else if run.limits.is_count() && is_classic {
        run.earn(guarantee::CLASSIC);
    }
}

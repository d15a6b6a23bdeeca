//! The baselines `single`, `solo` and `random`.

use super::guarantee;
use super::lazy_greedy::lazy_greedy;
use crate::random::{draw, generator};
use crate::solve::run::Run;
use crate::{Context, Result, Selection};

pub fn single(run: &mut Run, context: &Context) -> Result<()> {
    let budget = run.budget;
    context.watch.begin("single", run.places());
    run.attempt(context, |selection| extend_greedily(selection, budget))?;
    earn_classic(run);
    Ok(())
}

pub fn solo(run: &mut Run, context: &Context) -> Result<()> {
    let (problem, budget) = (run.problem, run.budget);
    context.watch.begin("solo", run.places());
    run.attempt(context, |selection| {
        selection.take(&lazy_greedy(problem, selection, &[], budget)?)
    })?;
    earn_classic(run);
    Ok(())
}

pub fn random(run: &mut Run, context: &Context) -> Result<()> {
    let drawn = draw(run.open, run.budget, &mut generator(run.seed, 0));
    context.watch.begin("random", 0);
    run.attempt(context, |selection| selection.take(&drawn))
}

/// Adds the best single object up to `count` times, while one gains anything.
pub fn extend_greedily(selection: &mut Selection, count: usize) -> Result<()> {
    for _ in 0..count {
        let Some(best) = selection.best_addition()? else { break };
        selection.take(&[best])?;
        selection.context.watch.advance(1);
    }
    Ok(())
}

fn earn_classic(run: &mut Run) {
    let has_no_partners = |object| {
        run.problem
            .partners(object)
            .is_some_and(|partners| partners.iter().all(|&other| other == object))
    };
    if run.places() <= 1 {
        run.earn(1.0);
    } else if (0..run.problem.objects()).all(has_no_partners) {
        run.earn(guarantee::CLASSIC);
    }
}

//! `auto` on an approximate evaluator: a rough answer at once, sharper ones after it, and with the time
//! that is left a narrower interval.
//!
//! Approximate values depend on the order of additions and on the stage, so each answer replaces the last
//! without a comparison. It does so only once its figures are known.

use std::time::Duration;

use super::greedy;
use super::run::{Answer, Run};
use crate::context::Demand;
use crate::evaluate::{Approximation, Nature};
use crate::{Context, Result, Selection};

pub(super) fn in_stages(run: &mut Run, first: &dyn Approximation, context: &Context) -> Result<()> {
    // A rough stage goes straight to its swaps, which it keeps short by itself.
    let mut work = u64::MAX;
    if first.next_stage(None).is_none() {
        let counted = context.allowing(u64::MAX);
        greedy::single(run, &counted)?;
        work = 3 * counted.spent();
    }
    if !run.limits.is_count() {
        return Ok(());
    }
    run.best = refined(run.root, first, run.added(), work, context)?;
    if context.plan.demand != Demand::Stages {
        return Ok(());
    }
    let (mut started, mut later) = (Duration::ZERO, None::<Selection>);
    first.assess(&run.best.chosen, 0, context)?;
    while let Some(size) = latest(first, later.as_ref()).next_stage(times(started, context)) {
        // The last stage makes room for the next.
        (started, later) = (context.watch.elapsed(), None);
        let Some(evaluator) = first.stage(size, &run.best.chosen, context)? else { return Ok(()) };
        let is_open = (0..run.root.universe()).map(|object| context.plan.allows(object)).collect();
        let root = later.insert(Selection::over(evaluator, is_open, context.clone()));
        root.take(run.root.objects())?;
        let stage = latest(first, Some(root));
        let answer = refined(root, stage, run.added(), u64::MAX, context)?;
        stage.assess(&answer.chosen, 0, context)?;
        run.best = answer;
    }
    let (last, mut round) = (latest(first, later.as_ref()), 1);
    while context.watch.time_left().is_some() && last.assess(&run.best.chosen, round, context)? {
        round += 1;
    }
    Ok(())
}

fn latest<'a>(first: &'a dyn Approximation, later: Option<&'a Selection>) -> &'a dyn Approximation {
    match later.map(|root| root.evaluator.nature()) {
        Some(Nature::Approximate(later)) => later,
        _ => first,
    }
}

/// The time that is left, in stages as long as the one that has run since `started`.
fn times(started: Duration, context: &Context) -> Option<f64> {
    let taken = context.watch.elapsed().saturating_sub(started);
    context.watch.time_left().map(|left| left.div_duration_f64(taken))
}

fn refined(
    root: &Selection,
    stage: &dyn Approximation,
    added: &[usize],
    work: u64,
    context: &Context,
) -> Result<Answer> {
    context.watch.begin("swaps", 0);
    let mut refined = root.fork(context);
    refined.take(&stage.refine(added, work, context)?)?;
    Ok(Answer::of(&refined))
}

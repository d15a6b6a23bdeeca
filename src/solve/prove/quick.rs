//! Bounds that need no search. Coverage is monotone, so no selection beats all objects together, or
//! the best one known with as many objects again.

use super::scores::Candidates;
use super::synergies::{Synergies, table_room};
use crate::evaluate::Unit;
use crate::solve::run::Run;
use crate::{Context, Result, Selection};

/// The bound from the limits on synergies that the evaluator knows, if it takes at most `work`.
pub fn bound_by_limits(run: &mut Run, work: u64, context: &Context) -> Result<()> {
    attempt(run, work, context, |run, mut root| {
        let limits = Synergies::limits(&root);
        by_synergies(run, &mut root, &limits)
    })
}

/// The value of all objects together, if it takes at most `work`.
pub fn bound_by_all(run: &mut Run, work: u64, context: &Context) -> Result<()> {
    attempt(run, work, context, |run, root| {
        run.ceiling = run.ceiling.min(root.value_with(run.open, &root.context)?);
        run.bound(run.ceiling);
        Ok(())
    })
}

/// The bound from the best answer, if it takes at most `work`.
pub(super) fn bound_from_best(run: &mut Run, work: u64, context: &Context) -> Result<()> {
    attempt(run, work, context, |run, mut best| {
        best.take(run.added())?;
        let is_open = best.open_marks().to_vec();
        let places = run.to_beat().1.most(&is_open).min(run.open.len());
        let synergies = Synergies::of(&mut best, &is_open, places, table_room(context))?;
        by_synergies(run, &mut best, &synergies)
    })
}

fn by_synergies(run: &mut Run, selection: &mut Selection, synergies: &Synergies) -> Result<()> {
    let ((bar, limits), unit) = (run.to_beat(), Unit::for_total(run.ceiling));
    let mut candidates = Candidates::new(&selection.open(), selection, unit)?;
    let bounds = candidates.score(selection, &limits, synergies, selection.open_marks())?;
    run.bound(bounds.all.max(bar));
    if let Some(goal) = limits.goal {
        run.bound_cost(candidates.least_cost(goal.saturating_sub(selection.value()), &limits));
    }
    Ok(())
}

/// Lets `bound` work on a copy of the root.
fn attempt(
    run: &mut Run,
    work: u64,
    context: &Context,
    bound: impl FnOnce(&mut Run, Selection) -> Result<()>,
) -> Result<()> {
    context.watch.begin("bounding", 0);
    if run.is_optimal() {
        return Ok(());
    }
    let root = run.root;
    context.within(work, |capped| bound(run, root.fork(capped))).map(drop)
}

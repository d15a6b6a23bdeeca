//! Bounds that need no search. Coverage is monotone, so no selection beats all objects together, or
//! the best one known with as many objects again.

use super::scores::Candidates;
use super::synergies::{Synergies, table_room};
use crate::solve::run::Run;
use crate::{Context, Result, Selection};

/// The bounds that do not depend on the best answer, if they take at most `work`.
pub fn bound_at_once(run: &mut Run, work: u64, context: &Context) -> Result<()> {
    attempt(run, work, context, |run, mut root| {
        let limits = Synergies::limits(&root);
        by_synergies(run, &mut root, &limits)
    })?;
    attempt(run, work, context, |run, mut all| {
        run.open.iter().try_for_each(|&object| all.add(object).map(drop))?;
        Ok(all.value())
    })
}

/// The bound from the best answer, if it takes at most `work`.
pub(super) fn bound_from_best(run: &mut Run, work: u64, context: &Context) -> Result<()> {
    attempt(run, work, context, |run, mut best| {
        best.take(run.added())?;
        let is_open = best.open_marks().to_vec();
        let synergies = Synergies::of(&mut best, &is_open, run.places(), table_room(context))?;
        by_synergies(run, &mut best, &synergies)
    })
}

fn by_synergies(run: &Run, selection: &mut Selection, synergies: &Synergies) -> Result<u64> {
    let mut candidates = Candidates::new(&selection.open(), selection)?;
    Ok(candidates.score(selection, run.places(), synergies, selection.open_marks())?.all)
}

/// Lets `bound` work on a copy of the root.
fn attempt(
    run: &mut Run,
    work: u64,
    context: &Context,
    bound: impl FnOnce(&Run, Selection) -> Result<u64>,
) -> Result<()> {
    context.watch.begin("bounding", 0);
    if !run.is_optimal()
        && let Some(bound) = context.within(work, |capped| bound(run, run.root.fork(capped)))?
    {
        run.bound(bound);
    }
    Ok(())
}

//! Branch and bound.
//!
//! With `r` places left, an open object scores its gain plus half its `r − 1` largest synergies, and
//! the `r` best scores bound every completion. Synergies only fall as objects are added. So a node
//! can use those of an ancestor, and costs one pass instead of one for each object.

use std::sync::Arc;

use super::scores::Candidates;
use super::synergies::Synergies;
use super::tree::{Goal, Tree};
use crate::solve::run::Run;
use crate::{Context, Result};

/// The memory for synergy tables, where no budget was given.
const TABLE_ROOM: u64 = 1 << 30;

/// Searches the whole tree.
pub fn prove(run: &mut Run, workers: usize, context: &Context) -> Result<()> {
    let before = run.best.value;
    search(run, Goal::Prove { workers }, context)?;
    if run.best.value > before {
        // Which of several optima turns up first depends on the threads, so one thread finds it again.
        search(run, Goal::FindAgain, context)?;
    }
    Ok(())
}

/// Searches on one thread for at most `work`, and keeps whatever that finds or proves.
pub fn try_to_prove(run: &mut Run, work: u64, context: &Context) -> Result<()> {
    context.within(work, |capped| search(run, Goal::Prove { workers: 1 }, capped)).map(drop)
}

/// Two bounds that need no search, each if it takes at most `work`. Coverage is monotone, so no
/// selection beats all objects together, or the best one known with as many objects again.
pub fn bound(run: &mut Run, work: u64, context: &Context) -> Result<()> {
    context.watch.begin("bounding", 0);
    let with_all = |run: &Run, capped: &Context| {
        let mut all = run.root.fork(capped);
        run.open.iter().try_for_each(|&object| all.add(object).map(drop))?;
        Ok(all.value())
    };
    let with_more = |run: &Run, capped: &Context| {
        let mut best = run.root.fork(capped);
        best.take(run.added())?;
        let (open, is_open) = (best.open(), best.open_marks().to_vec());
        let synergies = Synergies::of(&mut best, &is_open, run.places(), table_room(capped))?;
        let mut candidates = Candidates::new(&mut best, &open)?;
        Ok(candidates.score(best.value(), run.places(), &synergies, &is_open, capped)?.all)
    };
    for bound in [&with_all as &dyn Fn(&Run, &Context) -> Result<u64>, &with_more] {
        if !run.is_optimal()
            && let Some(bound) = context.within(work, |capped| bound(run, capped))?
        {
            run.bound(bound);
        }
    }
    Ok(())
}

fn table_room(context: &Context) -> u64 {
    context.plan.memory.given.map_or(TABLE_ROOM, |budget| budget / 16)
}

fn search(run: &mut Run, goal: Goal, context: &Context) -> Result<()> {
    if run.is_optimal() && goal != Goal::FindAgain {
        return Ok(());
    }
    context.watch.begin("proving", run.open.len());
    let room = table_room(context) / 2;
    let synergies =
        Synergies::of(&mut run.root.fork(context), run.root.open_marks(), run.places(), room)?;
    let (outcome, found, bound) = Tree::search(run, goal, &Arc::new(synergies), room, context);
    if let Some(answer) = found {
        run.best = answer;
    }
    run.bound(bound.max(run.best.value));
    outcome
}

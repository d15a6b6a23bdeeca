//! The relaxation bound for a user's own evaluator. That does not show its elements, so the rounds are
//! made on a listing of the oracle.

use super::effort::Effort;
use super::listed::{Part, oracle_of, spare_room};
use super::prove::Prover;
use super::run::Run;
use crate::evaluate::plain_evaluator;
use crate::{Context, Error, Result, Selection};

/// An oracle that has been given an evaluator is probably slow. A call is taken to need this much work.
const CALL_WORK: u64 = 10_000;

/// Bounds the run if the listing takes at most `work`, or a quarter of the time that is left.
pub(super) fn bound_by_oracle(run: &mut Run, work: u64, context: &Context) -> Result<()> {
    let row = run.problem.partners(run.open[0]).map_or(run.open.len() / 2, |list| 1 + list.len());
    let calls = (row as u64).saturating_mul(run.open.len() as u64);
    let time_left = context.watch.time_left();
    if run.is_optimal() || (time_left.is_none() && calls > work / CALL_WORK) {
        return Ok(());
    }
    let attempt = |run: &mut Run| {
        let is_open = vec![true; run.root.universe()];
        let mut root =
            Selection::over(plain_evaluator(run.problem, context)?, is_open, context.clone());
        root.take(run.root.objects())?;
        let Some(oracle) = oracle_of(&root) else { return Ok(()) };
        let (listing, room) = (oracle.listing(run.open, context)?, spare_room(context));
        if listing.bytes > room
            || time_left.map_or(listing.work > work, |left| listing.time > left / 4)
        {
            return Ok(());
        }
        let mut twin = Run { root: &root, best: run.best.clone(), ..*run };
        let outcome =
            Part::whole(&twin, room).search(&mut twin, context, |all| relax(all, context));
        run.bound(twin.least_bound());
        run.bound_cost(twin.lower_bound);
        outcome.map(drop)
    };
    match attempt(run) {
        Err(error) if !matches!(error, Error::Interrupted) => {
            context.watch.note(format!("the oracle gave no bound: {error}"));
            Ok(())
        }
        outcome => outcome,
    }
}

/// The relaxation by itself, with no search.
pub(super) fn relax(run: &mut Run, context: &Context) -> Result<()> {
    let (effort, mut prover) = (Effort::of(run, 0, context), Prover::new(run, context)?);
    prover.tighten(run, effort.rounds, effort.bound, context)?;
    prover.divide(run, effort.bound, context)
}

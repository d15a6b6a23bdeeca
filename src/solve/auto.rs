//! The default: the paper's algorithms, local search, and whatever can be proved cheaply.

use super::approach::approach;
use super::effort::in_time;
use super::find::Finder;
use super::prove::{Prover, bound_by_limits};
use super::run::Run;
use super::search::{LocalSearch, PATIENCE};
use super::stages::in_stages;
use crate::evaluate::Nature;
use crate::{Context, Result};

/// More rounds in a row than this tighten the bound no further.
const MOST_ROUNDS: usize = 1024;

pub(super) fn auto(run: &mut Run, t: usize, context: &Context) -> Result<()> {
    if let Nature::Approximate(approximation) = run.root.evaluator.nature() {
        return in_stages(run, approximation, context);
    }
    if !approach(run, context, |run| thorough(run, t, context))? && run.limits.is_count() {
        context.watch.note("there are too many pairs to run combined, so there is no guarantee");
    }
    Ok(())
}

fn thorough(run: &mut Run, t: usize, context: &Context) -> Result<()> {
    let mut finder = Finder::start(run, t, context)?;
    finder.prover.try_to_prove(run, finder.effort.proof, context)?;
    finder.deepen(run, context)?;
    // A proof gets as much work as the search, unless the tree is too deep to hope for one.
    let proof_share = if run.places() <= 15 { 1 } else { 16 };
    let (mut rounds, mut work) = (finder.effort.rounds, finder.effort.bound);
    while !run.is_optimal() && context.watch.time_left().is_some() {
        (rounds, work) = ((2 * rounds).min(MOST_ROUNDS), work.saturating_mul(4));
        finder.prover.tighten(run, rounds, in_time(work, 4, context), context)?;
        // Where moves are costly, the search has by now found about all that it will.
        let dividing = finder.effort.deep.map_or(u64::MAX, |_| in_time(work, 4, context));
        finder.prover.divide(run, dividing, context)?;
        let searched = finder.redouble(run, context)?;
        finder.prover.try_to_prove(run, searched / proof_share, context)?;
    }
    Ok(())
}

/// A little of each step, in about `work`, for a run that has a good start.
pub(super) fn sketch(run: &mut Run, work: u64, context: &Context) -> Result<()> {
    const ROUNDS: usize = 32;
    run.bound(run.ceiling);
    bound_by_limits(run, u64::MAX, context)?;
    let (work, mut prover) = (in_time(work, 1, context), Prover::new(run, context)?);
    LocalSearch::new(run, context)?.improve(run, work / 3, PATIENCE, context)?;
    prover.tighten(run, ROUNDS, work / 2, context)?;
    prover.try_to_prove(run, work / 2, context)
}

//! The search of `auto`, then the whole tree.

use super::approach::approach;
use super::find::Finder;
use super::listed::on_all_pairs;
use super::run::Run;
use crate::{Context, Result};

/// The most work for mixing synergies into the relaxation.
const DIVISION_CAP: u64 = 2_000_000_000;

pub(super) fn exact(run: &mut Run, context: &Context) -> Result<()> {
    let thorough = |run: &mut Run| find_and_prove(run, context);
    if approach(run, context, thorough)? { Ok(()) } else { on_all_pairs(run, context, thorough) }
}

fn find_and_prove(run: &mut Run, context: &Context) -> Result<()> {
    let mut finder = Finder::start(run, 2, context)?;
    finder.prover.try_to_prove(run, finder.effort.proof, context)?;
    finder.deepen(run, context)?;
    finder.prover.tighten(run, 4 * finder.effort.rounds, u64::MAX, context)?;
    finder.prover.divide(run, DIVISION_CAP, context)?;
    // Each worker holds a copy of the evaluator, and a given budget allows for only a few.
    let workers = rayon::current_num_threads().min(if context.plan.memory.given.is_some() {
        4
    } else {
        usize::MAX
    });
    finder.prover.prove(run, workers, context)?;
    run.earn(1.0);
    Ok(())
}

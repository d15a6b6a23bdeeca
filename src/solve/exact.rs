//! The search of `auto`, then the whole tree.

use super::auto;
use super::prove::{bound, prove};
use super::run::Run;
use crate::{Context, Result};

pub(super) fn exact(run: &mut Run, context: &Context) -> Result<()> {
    let (_, effort) = auto::find(run, 2, context)?;
    bound(run, effort.proof, context)?;
    // Each worker holds a copy of the evaluator, and a given budget allows for only a few.
    let workers = rayon::current_num_threads().min(if context.plan.memory.given.is_some() {
        4
    } else {
        usize::MAX
    });
    prove(run, workers, context)?;
    run.earn(1.0);
    Ok(())
}

//! The search of `auto`, then the whole tree.

use super::approach::approach;
use super::find::Finder;
use super::listed::on_all_pairs;
use super::prove::{prove, try_to_prove};
use super::run::Run;
use crate::{Context, Result};

pub(super) fn exact(run: &mut Run, context: &Context) -> Result<()> {
    let thorough = |run: &mut Run| find_and_prove(run, context);
    if approach(run, context, thorough)? { Ok(()) } else { on_all_pairs(run, context, thorough) }
}

fn find_and_prove(run: &mut Run, context: &Context) -> Result<()> {
    let mut finder = Finder::start(run, 2, context)?;
    if finder.effort.deep.is_some() {
        try_to_prove(run, finder.effort.proof, context)?;
        finder.deepen(run, context)?;
    }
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

//! The default: the paper's algorithms, local search, and whatever can be proved cheaply.

use super::approach::approach;
use super::find::Finder;
use super::run::{Answer, Run};
use super::{greedy, prove};
use crate::evaluate::{Approximation, Nature};
use crate::{Context, Result};

pub(super) fn auto(run: &mut Run, t: usize, context: &Context) -> Result<()> {
    if let Nature::Approximate(approximation) = run.root.evaluator.nature() {
        return refine(run, approximation, context);
    }
    if !approach(run, context, |run| thorough(run, t, context))? {
        context.watch.note("there are too many pairs to run combined, so there is no guarantee");
    }
    Ok(())
}

fn thorough(run: &mut Run, t: usize, context: &Context) -> Result<()> {
    let mut finder = Finder::start(run, t, context)?;
    prove::try_to_prove(run, finder.effort.proof, context)?;
    finder.deepen(run, context)?;
    // A proof gets as much work as the search, unless the tree is too deep to hope for one.
    let proof_share = if run.places() <= 15 { 1 } else { 16 };
    while !run.is_optimal() && context.watch.time_left().is_some() {
        let work = finder.redouble(run, context)?;
        prove::try_to_prove(run, work / proof_share, context)?;
    }
    Ok(())
}

/// Approximate values depend on the order of additions, so the result is kept without comparing them.
fn refine(run: &mut Run, approximation: &dyn Approximation, context: &Context) -> Result<()> {
    let counted = context.allowing(u64::MAX);
    greedy::single(run, &counted)?;
    context.watch.begin("swaps", 0);
    let mut refined = run.root.fork(context);
    refined.take(&approximation.refine(run.added(), 3 * counted.spent(), context)?)?;
    run.best = Answer::of(&refined);
    Ok(())
}

//! The default: the paper's algorithms, local search, and whatever can be proved cheaply.

use super::run::Run;
use super::search::{LocalSearch, polish};
use super::{greedy, prove};
use crate::{Context, Result};

/// The work that `combined` may take: a few seconds on one thread.
const COMBINED_CAP: u64 = 3_000_000_000;

/// The work allowed for each later phase, in proportion to that of `single`.
pub(super) struct Effort {
    search: u64,
    pub proof: u64,
}

impl Effort {
    fn after_single(work: u64) -> Self {
        Self {
            search: work.saturating_mul(200).clamp(4_000_000, 2_500_000_000),
            proof: work.saturating_mul(80).clamp(4_000_000, 500_000_000),
        }
    }
}

pub(super) fn auto(run: &mut Run, t: usize, context: &Context) -> Result<()> {
    if run.root.evaluator.appraiser().is_some() {
        return on_a_sample(run, context);
    }
    let (mut search, mut effort) = find(run, t, context)?;
    prove::bound(run, effort.proof, context)?;
    prove::try_to_prove(run, effort.proof, context)?;
    if !context.watch.has_time_limit() {
        return Ok(());
    }
    // A proof gets as much work as the search, unless the tree is too deep to hope for one.
    let proof_share = if run.places() <= 15 { 1 } else { 16 };
    while !run.is_optimal() {
        effort.search = effort.search.saturating_mul(2);
        search.improve(run, effort.search, usize::MAX, context)?;
        prove::try_to_prove(run, effort.search / proof_share, context)?;
    }
    Ok(())
}

/// Everything that looks for a good selection.
pub(super) fn find(run: &mut Run, t: usize, context: &Context) -> Result<(LocalSearch, Effort)> {
    /// The search ends early after this many rounds with nothing better.
    const PATIENCE: usize = 100;
    run.bound(run.ceiling);
    if run.budget >= run.open.len() {
        take_everything(run, context)?;
        return Ok((LocalSearch::new(run, context)?, Effort::after_single(0)));
    }
    let counted = context.allowing(u64::MAX);
    greedy::single(run, &counted)?;
    let effort = Effort::after_single(counted.spent());

    let earned = run.guarantee;
    if context.within(COMBINED_CAP, |capped| greedy::combined(run, t, capped))?.is_none() {
        run.guarantee = earned;
        context.watch.note("combined passed its cap on work, so the search starts from single, without combined's guarantee");
    }
    let mut search = LocalSearch::new(run, context)?;
    search.improve(run, effort.search, PATIENCE, context)?;
    Ok((search, effort))
}

/// With room for every object there is nothing to choose, only objects to leave out as needless.
fn take_everything(run: &mut Run, context: &Context) -> Result<()> {
    let open = run.open;
    run.attempt(context, |selection| selection.take(open))?;
    run.earn(1.0);
    if let Some(trimmed) = context.within(COMBINED_CAP, |capped| run.replay(open, capped))? {
        run.best = trimmed;
    }
    Ok(())
}

/// A long search on estimates would only fit their noise, so there are just a few rounds of swaps.
fn on_a_sample(run: &mut Run, context: &Context) -> Result<()> {
    let counted = context.allowing(u64::MAX);
    greedy::single(run, &counted)?;
    polish(run, 3 * counted.spent(), context)
}

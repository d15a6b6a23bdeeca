//! The search that `auto` and `exact` share, once every pair is in reach.

use super::effort::{COMBINED_CAP, Effort, in_time};
use super::run::Run;
use super::search::{LocalSearch, anneal};
use super::{greedy, prove};
use crate::{Context, Result};

/// The first search ends early after this many rounds with nothing better.
const PATIENCE: usize = 100;

/// A search that can go on.
pub(super) struct Finder {
    search: LocalSearch,
    pub effort: Effort,
    rounds: u64,
}

impl Finder {
    /// Runs the greedy algorithms and a short search, and bounds the result.
    pub fn start(run: &mut Run, t: usize, context: &Context) -> Result<Self> {
        run.bound(run.ceiling);
        let counted = context.allowing(u64::MAX);
        let has_a_choice = run.budget < run.open.len();
        if has_a_choice { greedy::single(run, &counted) } else { take_everything(run, context) }?;
        let (effort, earned) = (Effort::of(run, counted.spent(), context), run.guarantee);
        let combined = |capped: &Context| greedy::combined(run, t, capped);
        if has_a_choice && context.within(effort.combined, combined)?.is_none() {
            run.guarantee = earned;
            context.watch.note("combined passed its cap on work, so its guarantee is not claimed");
        }
        let mut search = LocalSearch::new(run, context)?;
        search.improve(run, effort.search, PATIENCE, context)?;
        prove::bound(run, effort.proof, context)?;
        Ok(Self { search, effort, rounds: 0 })
    }

    /// Where moves are cheap, searches at length: by long tabu walks, then by annealing.
    pub fn deepen(&mut self, run: &mut Run, context: &Context) -> Result<()> {
        let Effort { walks, annealing, proof, .. } = self.effort;
        if annealing == 0 || run.is_optimal() {
            return Ok(());
        }
        let (before, parts) = (run.best.value, (annealing / walks + 1) as u32);
        self.search.lengthen_walks(run);
        self.search.improve(run, in_time(walks, parts, context), usize::MAX, context)?;
        if !run.is_optimal() {
            self.rounds += 1;
            anneal(run, annealing, self.rounds, context)?;
        }
        if run.best.value > before { prove::bound(run, proof, context) } else { Ok(()) }
    }

    /// Searches on, with twice the work of the last time.
    pub fn redouble(&mut self, run: &mut Run, context: &Context) -> Result<()> {
        let Effort { search, walks, annealing, .. } = &mut self.effort;
        for work in [search, walks, annealing] {
            *work = work.saturating_mul(2).min(1 << 50);
        }
        if self.effort.annealing == 0 {
            return self.search.improve(run, self.effort.search, usize::MAX, context);
        }
        self.deepen(run, context)
    }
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

//! The search that `auto` and `exact` share, once every pair is in reach.

use super::effort::{COMBINED_CAP, Effort, in_time};
use super::run::Run;
use super::search::{LocalSearch, PATIENCE, anneal, roam};
use super::{greedy, prove};
use crate::{Context, Result};

/// The most work for the trial of a method.
const LONGEST_TRIAL: u64 = 50_000_000;

/// A search that can go on.
pub(super) struct Finder {
    search: LocalSearch,
    pub effort: Effort,
    rounds: u64,
}

/// The ways to search at length.
#[derive(Clone, Copy, PartialEq)]
enum Method {
    Kicks,
    Roaming,
    Annealing,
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

    /// Where moves are cheap, searches at length. Each method gets a trial, and the last one that found
    /// something better goes on while it pays.
    pub fn deepen(&mut self, run: &mut Run, context: &Context) -> Result<()> {
        let Some(deep) = self.effort.deep else { return Ok(()) };
        let mut winner = None;
        self.search.lengthen_walks(run);
        for method in [Method::Kicks, Method::Roaming, Method::Annealing] {
            if self.improves(
                method,
                run,
                in_time(LONGEST_TRIAL.clamp(deep / 8, deep / 2), 8, context),
                context,
            )? {
                winner = Some(method);
            }
        }
        let Some(method) = winner else { return Ok(()) };
        // One slow cooling does better than several quick ones.
        let rounds = if method == Method::Annealing { 1 } else { 3 };
        let mut idle = 0;
        for _ in 0..rounds {
            let has_paid = self.improves(method, run, deep / 4 * 3 / rounds, context)?;
            idle = if has_paid { 0 } else { idle + 1 };
            if idle == 2 {
                break;
            }
        }
        prove::bound(run, self.effort.proof, context)
    }

    /// Searches for about `work`, and says whether that found something better.
    fn improves(
        &mut self,
        method: Method,
        run: &mut Run,
        work: u64,
        context: &Context,
    ) -> Result<bool> {
        let before = run.best.value;
        self.rounds += 1;
        match method {
            _ if run.is_optimal() => {}
            Method::Roaming => roam(run, work, self.rounds, context)?,
            Method::Kicks => self.search.improve(run, work, usize::MAX, context)?,
            Method::Annealing => anneal(run, work, self.rounds, context)?,
        }
        Ok(run.best.value > before)
    }

    /// Searches on, with twice the work of the last time, and returns that work.
    pub fn redouble(&mut self, run: &mut Run, context: &Context) -> Result<u64> {
        let work = self.effort.deep.as_mut().unwrap_or(&mut self.effort.search);
        *work = work.saturating_mul(2).min(1 << 50);
        let work = *work;
        if self.effort.deep.is_some() {
            return self.deepen(run, context).map(|()| work / 4);
        }
        self.improves(Method::Kicks, run, work, context).map(|_| work)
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

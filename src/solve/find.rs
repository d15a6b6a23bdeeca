//! The search that `auto` and `exact` share, once every pair is in reach.

use super::effort::{COMBINED_CAP, Effort, in_time};
use super::greedy;
use super::oracle_bound::bound_by_oracle;
use super::prove::{Prover, bound_by_all, bound_by_limits};
use super::run::Run;
use super::search::{LocalSearch, anneal, press, roam, search_core, with_best};
use crate::evaluate::Nature;
use crate::{Context, Result};

/// The most work for the trial of a method.
const LONGEST_TRIAL: u64 = 50_000_000;
/// The size of the core that the relaxation picks.
const CORE_PER_PLACE: usize = 12;
const SMALLEST_CORE: usize = 64;

/// A search that can go on, with its bounds.
pub(super) struct Finder<'a> {
    pub prover: Prover<'a>,
    search: LocalSearch,
    pub effort: Effort,
    rounds: u64,
}

/// The ways to search at length.
#[derive(Clone, Copy, PartialEq)]
enum Method {
    Kicks,
    Roaming,
    /// Kicks among the objects that the relaxation favours.
    Core,
    Annealing,
    /// For the goal of covering everything.
    Pressing,
}

impl<'a> Finder<'a> {
    /// Runs the greedy algorithms and a short search, and bounds the result.
    pub fn start(run: &mut Run<'a>, t: usize, context: &Context) -> Result<Self> {
        run.bound(run.ceiling);
        let counted = context.allowing(u64::MAX);
        if run.has_a_choice() {
            greedy::single(run, &counted)
        } else {
            take_everything(run, context)
        }?;
        if run.limits.goal.is_some() {
            run.offer(run.replay(run.added(), context)?);
        }
        let effort = Effort::of(run, counted.spent(), context);
        bound_by_limits(run, effort.proof, context)?;
        bound_by_all(run, effort.proof, context)?;
        let mut prover = Prover::new(run, context)?;
        prover.tighten(run, effort.rounds, effort.bound, context)?;

        combine(run, t, &effort, context)?;
        if prover.is_near(run) {
            prover.tighten(run, 2 * effort.rounds, effort.bound, context)?;
            prover.try_to_prove(run, effort.proof / 2, context)?;
        }
        let mut search = LocalSearch::new(run, context)?;
        if let Some(core) = core(&prover, run).filter(|_| effort.is_thrifty) {
            search.guide(run, &core);
        }
        search.improve(run, effort.search, effort.patience(run), context)?;
        let mut finder = Self { prover, search, effort, rounds: 0 };
        if finder.effort.deep.is_none() && !finder.effort.is_thrifty {
            finder.improves(Method::Core, run, finder.effort.search / 64, context)?;
        }
        finder.prover.divide(run, finder.effort.bound, context)?;
        let evaluator = &run.root.evaluator;
        if evaluator.relaxable().is_none() && matches!(evaluator.nature(), Nature::Passes) {
            bound_by_oracle(run, finder.effort.proof, context)?;
        }
        Ok(finder)
    }

    /// Where moves are cheap, searches at length. Each method gets a trial, and the last one that found
    /// something better goes on while it pays.
    pub fn deepen(&mut self, run: &mut Run, context: &Context) -> Result<()> {
        let Some(deep) = self.effort.deep else { return Ok(()) };
        let mut winner = None;
        self.search.lengthen_walks(run);
        for method in
            [Method::Kicks, Method::Roaming, Method::Core, Method::Annealing, Method::Pressing]
        {
            if self.improves(
                method,
                run,
                in_time(LONGEST_TRIAL.clamp(deep / 8, deep / 2), 8, context),
                context,
            )? {
                winner = Some(method);
            }
        }
        if let Some(method) = winner {
            self.pursue(method, run, deep / 4 * 3, context)?;
        }
        self.prover.tighten(
            run,
            self.effort.rounds,
            in_time(self.effort.bound, 2, context),
            context,
        )
    }

    /// Goes on with `method` for up to `work`, while it pays.
    fn pursue(
        &mut self,
        method: Method,
        run: &mut Run,
        work: u64,
        context: &Context,
    ) -> Result<()> {
        // One slow cooling does better than several quick ones.
        let rounds = if method == Method::Annealing { 1 } else { 3 };
        let mut idle = 0;
        for _ in 0..rounds {
            let has_paid = self.improves(method, run, work / rounds, context)?;
            idle = if has_paid { 0 } else { idle + 1 };
            if idle == 2 {
                break;
            }
        }
        Ok(())
    }

    /// Searches for about `work`, and says whether that found something better.
    fn improves(
        &mut self,
        method: Method,
        run: &mut Run,
        work: u64,
        context: &Context,
    ) -> Result<bool> {
        let before = run.merit();
        self.rounds += 1;
        match method {
            _ if run.is_optimal() => {}
            Method::Roaming => roam(run, work, self.rounds, context)?,
            Method::Kicks => self.search.improve(run, work, usize::MAX, context)?,
            Method::Annealing => anneal(run, work, self.rounds, context)?,
            Method::Core => {
                if let Some(core) = core(&self.prover, run) {
                    search_core(run, core, work, self.rounds, context)?;
                }
            }
            Method::Pressing => {
                let core = core(&self.prover, run).unwrap_or_else(|| run.open.to_vec());
                press(run, &with_best(&core, run), work, self.rounds, context)?;
            }
        }
        Ok(run.merit() > before)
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

/// The objects that the relaxation favours, by falling fraction.
fn core(prover: &Prover, run: &Run) -> Option<Vec<usize>> {
    prover.core((CORE_PER_PLACE * run.places()).max(SMALLEST_CORE)).filter(|core| !core.is_empty())
}

/// Earns the guarantee of `combined`, if that is within the effort.
fn combine(run: &mut Run, t: usize, effort: &Effort, context: &Context) -> Result<()> {
    let (earned, ratio) = (run.guarantee, greedy::combined_ratio(run, t));
    // With costs or a goal it has no guarantee to give, and its steps cost far more.
    let work = if run.limits.is_count() { effort.combined } else { effort.combined / 16 };
    if run.is_optimal() {
        run.earn(1.0);
    } else if effort.is_thrifty && run.proved_ratio() > 1.001 * ratio {
        run.earn(ratio);
    } else if context.within(work, |capped| greedy::combined(run, t, capped))?.is_none()
        && run.limits.is_count()
    {
        run.guarantee = earned;
        context.watch.note("combined passed its cap on work, so its guarantee is not claimed");
    }
    Ok(())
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

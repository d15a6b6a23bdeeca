//! What a run knows toward a proof, kept from one attempt to the next.

use std::sync::Arc;

use super::node::Node;
use super::quick::bound_from_best;
use super::relaxation::Relaxation;
use super::synergies::{Synergies, table_room};
use super::tree::{Goal, Task, Tree};
use crate::solve::run::Run;
use crate::{Context, Result};

/// With a relaxation to branch on, a proof spends at most this much work on the root's synergies.
const TABLE_WORK: u64 = 2_000_000_000;

pub struct Prover<'a> {
    /// The objects that may be in a selection above the run's best.
    is_open: Vec<bool>,
    synergies: Option<Arc<Synergies>>,
    relaxation: Option<Relaxation<'a>>,
}

impl<'a> Prover<'a> {
    pub fn new(run: &Run<'a>, context: &Context) -> Result<Self> {
        let relaxation = if run.is_optimal() { None } else { Relaxation::new(run, context)? };
        Ok(Self { is_open: run.root.open_marks().to_vec(), synergies: None, relaxation })
    }

    /// Tightens the bound without branching: by up to `rounds` rounds and `work`.
    pub fn tighten(
        &mut self,
        run: &mut Run,
        rounds: usize,
        work: u64,
        context: &Context,
    ) -> Result<()> {
        let Self { is_open, relaxation: Some(relaxation), .. } = self else {
            return bound_from_best(run, work, context);
        };
        context.within(work, |capped| relaxation.climb(run, is_open, rounds, capped)).map(drop)
    }

    /// Mixes synergies into the relaxation, if that takes at most `work` and fits the time.
    pub fn divide(&mut self, run: &mut Run<'a>, work: u64, context: &Context) -> Result<()> {
        if self.is_near(run) {
            return Ok(());
        }
        let Self { is_open, relaxation: Some(relaxation), .. } = self else { return Ok(()) };
        let attempts = |capped: &Context| {
            while relaxation.may_divide() && !run.is_optimal() && run.places() > 2 {
                let (work, time) = Synergies::cost(&mut run.root.fork(capped), is_open)?;
                if !capped.affords(work)
                    || capped.watch.time_left().is_some_and(|left| time > left / 2)
                {
                    break;
                }
                relaxation.divide(run, is_open, capped)?;
            }
            Ok(())
        };
        context.within(work, attempts).map(drop)
    }

    /// Up to `count` objects that the relaxation favours, by falling fraction; `None` if it has no say.
    pub fn core(&self, count: usize) -> Option<Vec<usize>> {
        self.trusted().map(|relaxation| relaxation.ascent.core(count))
    }

    /// The relaxation, if it has given a bound and no other is known to be far better.
    fn trusted(&self) -> Option<&Relaxation<'a>> {
        self.relaxation.as_ref().filter(|own| !own.is_beaten && own.bound < u64::MAX)
    }

    /// Whether the relaxation is so near the best answer that a small tree may close the gap.
    pub fn is_near(&self, run: &Run) -> bool {
        let (gained, cost) = (run.best.value - run.root.value(), run.limits.cost_of(run.added()));
        self.trusted().is_some_and(|own| {
            if run.limits.is_met(run.best.value) {
                return cost.saturating_sub(run.lower_bound) <= cost / 100;
            }
            own.bound.saturating_sub(run.best.value) <= gained / 100
        })
    }

    /// Searches on one thread for at most `work`, and keeps whatever that finds or proves.
    pub fn try_to_prove(&mut self, run: &mut Run, work: u64, context: &Context) -> Result<()> {
        let attempt = |capped: &Context| {
            self.prepare(run, work / 2, capped)?;
            if self.synergies.is_none() && !self.is_near(run) {
                return Ok(());
            }
            self.branch(run, Goal::Prove { workers: 1 }, capped)
        };
        context.within(work, attempt).map(drop)
    }

    /// Searches the whole tree.
    pub fn prove(&mut self, run: &mut Run, workers: usize, context: &Context) -> Result<()> {
        let before = run.merit();
        self.prepare(run, TABLE_WORK, context)?;
        self.branch(run, Goal::Prove { workers }, context)?;
        if run.merit() > before {
            // Which of several optima turns up first depends on the threads, so one thread finds it again.
            self.branch(run, Goal::FindAgain, context)?;
        }
        Ok(())
    }

    /// Closes what the best answer now rules out. Then lists the synergies, unless the tree can do
    /// without them and they take more than `work`.
    fn prepare(&mut self, run: &mut Run, work: u64, context: &Context) -> Result<()> {
        if let Some(relaxation) = &mut self.relaxation {
            relaxation.climb(run, &mut self.is_open, 0, context)?;
        }
        if self.synergies.is_some() || run.is_optimal() {
            return Ok(());
        }
        context.watch.begin("proving", run.open.len());
        let (mut root, room) = (run.root.fork(context), table_room(context) / 2);
        if self.trusted().is_none() || Synergies::cost(&mut root, &self.is_open)?.0 <= work {
            let places = run.to_beat().1.most(&self.is_open).min(run.open.len());
            let synergies = Synergies::of(&mut root, &self.is_open, places, room)?;
            self.synergies = Some(Arc::new(synergies));
        }
        Ok(())
    }

    fn branch(&self, run: &mut Run, goal: Goal, context: &Context) -> Result<()> {
        if run.is_optimal() && goal != Goal::FindAgain {
            return Ok(());
        }
        context.watch.begin("proving", self.is_open.iter().filter(|&&open| open).count());
        let synergies =
            self.synergies.clone().unwrap_or_else(|| Synergies::limits(run.root).into());
        let (parts, ascent) = self.trusted().map(|own| (&own.parts, own.ascent.clone())).unzip();
        let node = Node::root(synergies, ascent, run.least_bound());
        let task = Task { path: Vec::new(), is_open: self.is_open.clone(), node };
        let (outcome, found, bound) = Tree::search(run, parts, (task, goal), context);
        if let Some(answer) = found {
            run.best = answer;
        }
        run.bound(bound.max(run.to_beat().0));
        outcome
    }
}

//! Depth-first searches that share a tree among threads.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::node::Node;
use super::position::Position;
use crate::context::Queue;
use crate::evaluate::Unit;
use crate::solve::bounds::{Decomposition, table_bytes};
use crate::solve::incumbent::Incumbent;
use crate::solve::model::Model;
use crate::solve::state::{Answer, State};
use crate::{Context, Error, Result};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// Find anything better than the incumbent, or show that there is nothing.
    Prove { workers: usize },
    /// Find the first selection that is as good as the incumbent.
    FindAgain,
}

pub(super) struct Tree<'a> {
    model: &'a Model<'a>,
    parts: Option<&'a Decomposition<'a>>,
    purpose: Purpose,
    unit: Unit,
    max_bytes: u64,
    /// Only selections above this value, and within this budget, are of interest. A thread may see old
    /// figures, which only makes it search more.
    cutoff: AtomicU64,
    budget: AtomicU64,
    /// A bound on the branches that were left unsearched.
    unsearched: AtomicU64,
    tasks: Queue<Task<'a>>,
    abandoned: AtomicBool,
    results: Mutex<(Result<()>, Option<Answer>)>,
}

/// The selections that add open objects to `path`.
pub(super) struct Task<'a> {
    pub path: Vec<usize>,
    pub is_open: Vec<bool>,
    pub node: Node<'a>,
}

impl<'a> Tree<'a> {
    /// Returns how the search ended, the best new answer, and a bound on all that it did not see.
    pub fn search(
        incumbent: &Incumbent<'a>,
        parts: Option<&'a Decomposition<'a>>,
        task: Task<'a>,
        purpose: Purpose,
        context: &Context,
    ) -> (Result<()>, Option<Answer>, u64) {
        let (model, workers) =
            (incumbent.model, if let Purpose::Prove { workers } = purpose { workers } else { 1 });
        let cutoff = model.cutoff(incumbent.merit() - u128::from(purpose == Purpose::FindAgain));
        let depth = incumbent.slack().most(&task.is_open).clamp(1, model.open.len());
        let tree = Self {
            model,
            parts,
            purpose,
            unit: Unit::for_total(incumbent.ceiling()),
            max_bytes: table_bytes(context) / (2 * depth * workers) as u64,
            cutoff: cutoff.value.into(),
            budget: cutoff.budget.into(),
            unsearched: 0.into(),
            tasks: Queue::starting_with(task),
            abandoned: false.into(),
            results: Mutex::new((Ok(()), None)),
        };
        let serve = || tree.tasks.serve(|task| tree.run_task(task, &context.branch()));
        context.team.run(workers, serve);
        let (outcome, found) = tree.results.into_inner().unwrap_or_else(PoisonError::into_inner);
        (outcome, found, tree.unsearched.into_inner())
    }

    fn run_task(&self, Task { path, is_open, node }: Task<'a>, context: &Context) {
        /// Ends the other tasks if this one panics.
        struct Guard<'g>(&'g AtomicBool);
        impl Drop for Guard<'_> {
            fn drop(&mut self) {
                self.0.fetch_or(std::thread::panicking(), Relaxed);
            }
        }
        let _guard = Guard(&self.abandoned);
        let (state, parts) =
            (State::new(self.model, context), self.parts.map(|parts| parts.fork(context)));
        let (trail, unit, max_bytes) = (Vec::new(), self.unit, self.max_bytes);
        let mut at = Position { state, parts, is_open, trail, unit, cutoff: 0, max_bytes };
        // The search keeps its own stack, as `k` may be large.
        let mut nodes = vec![node];
        if let Err(error) = at.state.take(&path).and_then(|()| self.walk(&mut at, &mut nodes)) {
            let bound = nodes.iter().map(|node| node.bound).max().unwrap_or(0);
            self.unsearched.fetch_max(bound, Relaxed);
            let outcome = &mut self.results.lock().unwrap_or_else(PoisonError::into_inner).0;
            if !self.abandoned.swap(true, Relaxed) {
                *outcome = Err(error);
            }
        }
    }

    fn walk(&self, at: &mut Position<'a>, nodes: &mut Vec<Node<'a>>) -> Result<()> {
        while let Some(node) = nodes.last_mut() {
            if self.abandoned.load(Relaxed) {
                return Err(Error::Interrupted);
            }
            at.cutoff = self.cutoff.load(Relaxed);
            if at.state.value() > at.cutoff && at.state.slack().is_feasible() {
                self.record(&mut at.state);
                at.cutoff = self.cutoff.load(Relaxed);
            }
            at.state.cap_cost(self.budget.load(Relaxed));
            let (trail, fixed) = (node.trail, at.trail.len());
            let Some((object, child)) = node.branch(at)? else {
                nodes.pop();
                at.backtrack(trail)?;
                continue;
            };
            if at.state.added().is_empty() {
                at.state.context().watch.advance(at.trail.len() - fixed);
            }
            nodes.push(child);
            at.state.add(object)?;
            if self.tasks.is_wanted() {
                self.give_away(at, nodes);
            }
        }
        Ok(())
    }

    fn record(&self, state: &mut State) {
        let found = &mut self.results.lock().unwrap_or_else(PoisonError::into_inner).1;
        state.cap_cost(self.budget.load(Relaxed));
        if state.value() > self.cutoff.load(Relaxed) && state.slack().is_feasible() {
            *found = Some(state.answer());
            let cutoff = self.model.cutoff(self.model.merit(state.value(), state.slack().spent()));
            let is_done = self.purpose == Purpose::FindAgain;
            self.cutoff.store(if is_done { u64::MAX } else { cutoff.value }, Relaxed);
            self.budget.fetch_min(cutoff.budget, Relaxed);
            state.report();
        }
    }

    /// Hands what is left of the shallowest unfinished node to another thread.
    fn give_away(&self, at: &Position, nodes: &mut [Node<'a>]) {
        let (above, cutoff) = (nodes.len() - 1, self.cutoff.load(Relaxed));
        let Some(depth) = nodes[..above].iter().position(|node| node.bound > cutoff) else {
            return;
        };
        let mut is_open = at.is_open.clone();
        for &object in &at.trail[nodes[depth + 1].trail..] {
            is_open[object] = true;
        }
        let added = at.state.added();
        let path = added[..added.len() - (above - depth)].to_vec();
        self.tasks.push(Task { path, is_open, node: nodes[depth].hand_over() });
    }
}

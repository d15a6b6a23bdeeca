//! Branch and bound: depth-first searches that share a tree among threads.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::node::Node;
use super::parts::Parts;
use super::position::Position;
use super::queue::Queue;
use super::synergies::table_room;
use crate::solve::limits::Limits;
use crate::solve::run::{Answer, Run};
use crate::{Context, Error, Result};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// Find anything better than the run's best, or show that there is nothing.
    Prove { workers: usize },
    /// Find the first selection that is as good as the run's best.
    FindAgain,
}

pub(super) struct Tree<'a> {
    run: &'a Run<'a>,
    parts: Option<&'a Parts<'a>>,
    goal: Goal,
    /// The memory for each of one node's tables.
    room: u64,
    /// Only selections above this value, and within this budget, are of interest.
    bar: AtomicU64,
    budget: AtomicU64,
    /// A bound on the parts of the tree that were left unsearched.
    unsearched: AtomicU64,
    tasks: Queue<Task>,
    abandoned: AtomicBool,
    results: Mutex<(Result<()>, Option<Answer>)>,
}

/// The selections that add open objects to `path`.
pub(super) struct Task {
    pub path: Vec<usize>,
    pub is_open: Vec<bool>,
    pub node: Node,
}

impl<'a> Tree<'a> {
    /// Returns how the search ended, the best new answer, and a bound on all that it did not see.
    pub fn search(
        run: &'a Run<'a>,
        parts: Option<&'a Parts<'a>>,
        (task, goal): (Task, Goal),
        context: &Context,
    ) -> (Result<()>, Option<Answer>, u64) {
        let workers = if let Goal::Prove { workers } = goal { workers } else { 1 };
        let (bar, limits) = run.limits.to_beat(run.merit() - u128::from(goal == Goal::FindAgain));
        let depth = limits.most(&task.is_open).clamp(1, run.open.len());
        let tree = Self {
            run,
            parts,
            goal,
            room: table_room(context) / (2 * depth * workers) as u64,
            bar: AtomicU64::new(bar),
            budget: AtomicU64::new(limits.budget),
            unsearched: AtomicU64::new(0),
            tasks: Queue::starting_with(task),
            abandoned: AtomicBool::new(false),
            results: Mutex::new((Ok(()), None)),
        };
        context
            .crew
            .run(workers, || tree.tasks.serve(|task| tree.run_task(task, &context.branch())));
        let (outcome, found) = tree.results.into_inner().unwrap_or_else(PoisonError::into_inner);
        (outcome, found, tree.unsearched.into_inner())
    }

    fn run_task(&self, Task { path, is_open, node }: Task, context: &Context) {
        /// Ends the other tasks if this one panics.
        struct Guard<'g>(&'g AtomicBool);
        impl Drop for Guard<'_> {
            fn drop(&mut self) {
                self.0.fetch_or(std::thread::panicking(), Relaxed);
            }
        }
        let _guard = Guard(&self.abandoned);
        let mut at = Position::new(self.run, self.parts, is_open, context);
        // The search keeps its own stack, as `k` may be large.
        let mut nodes = vec![node];
        if let Err(error) = at.selection.take(&path).and_then(|()| self.walk(&mut at, &mut nodes)) {
            self.unsearched
                .fetch_max(nodes.iter().map(|node| node.bound).max().unwrap_or(0), Relaxed);
            let outcome = &mut self.results.lock().unwrap_or_else(PoisonError::into_inner).0;
            if !self.abandoned.swap(true, Relaxed) {
                *outcome = Err(error);
            }
        }
    }

    fn walk(&self, at: &mut Position, nodes: &mut Vec<Node>) -> Result<()> {
        while let Some(node) = nodes.last_mut() {
            if self.abandoned.load(Relaxed) {
                return Err(Error::Interrupted);
            }
            if at.selection.value() > self.bar.load(Relaxed) {
                self.record(at);
            }
            let (trail, closed) = (node.trail, at.trail.len());
            let Some((object, child)) = node.branch(at, self.to_beat(), self.room)? else {
                nodes.pop();
                at.retreat(trail)?;
                continue;
            };
            if at.added().is_empty() {
                at.selection.context.watch.advance(at.trail.len() - closed);
            }
            nodes.push(child);
            at.selection.add(object)?;
            if self.tasks.is_wanted() {
                self.give_away(at, nodes);
            }
        }
        Ok(())
    }

    /// Either figure may be out of date, which only makes the search do more.
    fn to_beat(&self) -> (u64, Limits<'a>) {
        (self.bar.load(Relaxed), self.run.limits.within(self.budget.load(Relaxed)))
    }

    fn record(&self, at: &Position) {
        let found = &mut self.results.lock().unwrap_or_else(PoisonError::into_inner).1;
        let (value, (bar, limits)) = (at.selection.value(), self.to_beat());
        if value > bar && limits.after(at.added()).is_some() {
            *found = Some(Answer::of(&at.selection));
            let (bar, limits) = limits.to_beat(limits.merit(value, limits.cost_of(at.added())));
            self.bar.store(if self.goal == Goal::FindAgain { u64::MAX } else { bar }, Relaxed);
            self.budget.store(limits.budget, Relaxed);
            at.selection.context.watch.reached(value);
        }
    }

    /// Hands what is left of the shallowest unfinished node to another thread.
    fn give_away(&self, at: &Position, nodes: &mut [Node]) {
        let (above, bar) = (nodes.len() - 1, self.bar.load(Relaxed));
        let Some(depth) = nodes[..above].iter().position(|node| node.bound > bar) else { return };
        let mut is_open = at.is_open.clone();
        for &object in &at.trail[nodes[depth + 1].trail..] {
            is_open[object] = true;
        }
        let path = at.added()[..at.added().len() - (above - depth)].to_vec();
        self.tasks.push(Task { path, is_open, node: nodes[depth].hand_over() });
    }
}

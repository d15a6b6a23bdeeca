//! The search tree, shared among threads.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use super::queue::Queue;
use super::scores::Candidates;
use super::synergies::Synergies;
use crate::solve::run::{Answer, Run};
use crate::{Context, Error, Result, Selection};

/// A node with more candidates than this forgets them while its child is searched.
const MOST_KEPT: usize = 1024;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// Find anything better than the run's best, or show that there is nothing.
    Prove { workers: usize },
    /// Find the first selection that is as good as the run's best.
    FindAgain,
}

pub(super) struct Tree<'a> {
    run: &'a Run<'a>,
    context: &'a Context,
    goal: Goal,
    /// The memory for one node's own synergies.
    room: u64,
    /// Only selections above this value are of interest.
    bar: AtomicU64,
    /// A bound on the parts of the tree that were left unsearched.
    unsearched: AtomicU64,
    tasks: Queue<Task>,
    abandoned: AtomicBool,
    results: Mutex<(Result<()>, Option<Answer>)>,
}

/// The selections that add open objects to `path`.
struct Task {
    path: Vec<usize>,
    is_open: Vec<bool>,
    node: Node,
}

struct Node {
    candidates: Option<Candidates>,
    synergies: Arc<Synergies>,
    /// Whether the synergies were computed at this node.
    is_fresh: bool,
    /// A bound on what is left of this node, apart from the child being searched.
    bound: u64,
    /// The length of the trail, and the work done, when the node was entered.
    trail: usize,
    work: u64,
}

impl<'a> Tree<'a> {
    /// Returns how the search ended, the best new answer, and a bound on all that it did not see.
    pub fn search(
        run: &'a Run<'a>,
        goal: Goal,
        synergies: &Arc<Synergies>,
        room: u64,
        context: &'a Context,
    ) -> (Result<()>, Option<Answer>, u64) {
        let workers = if let Goal::Prove { workers } = goal { workers } else { 1 };
        let node = Node {
            candidates: None,
            synergies: Arc::clone(synergies),
            is_fresh: true,
            bound: u64::MAX,
            trail: 0,
            work: 0,
        };
        let task = Task { path: Vec::new(), is_open: run.root.open_marks().to_vec(), node };
        let tree = Self {
            run,
            context,
            goal,
            room: if synergies.is_zero() { 0 } else { room / (run.places() * workers) as u64 },
            bar: AtomicU64::new(run.best.value - u64::from(goal == Goal::FindAgain)),
            unsearched: AtomicU64::new(0),
            tasks: Queue::starting_with(task),
            abandoned: AtomicBool::new(false),
            results: Mutex::new((Ok(()), None)),
        };
        context.crew.run(workers, || tree.tasks.serve(|task| tree.run_task(task)));
        let (outcome, found) = tree.results.into_inner().unwrap_or_else(PoisonError::into_inner);
        (outcome, found, tree.unsearched.into_inner())
    }

    fn run_task(&self, task: Task) {
        /// Ends the other tasks if this one panics.
        struct Guard<'g>(&'g AtomicBool);
        impl Drop for Guard<'_> {
            fn drop(&mut self) {
                self.0.fetch_or(std::thread::panicking(), Relaxed);
            }
        }
        let _guard = Guard(&self.abandoned);
        let Task { path, is_open, node } = task;
        let selection = self.run.root.fork(&self.context.branch());
        let mut walk =
            Walk { tree: self, selection, is_open, trail: Vec::new(), nodes: vec![node] };
        if let Err(error) = walk.selection.take(&path).and_then(|()| walk.search()) {
            self.unsearched
                .fetch_max(walk.nodes.iter().map(|node| node.bound).max().unwrap_or(0), Relaxed);
            let outcome = &mut self.results.lock().unwrap_or_else(PoisonError::into_inner).0;
            if !self.abandoned.swap(true, Relaxed) {
                *outcome = Err(error);
            }
        }
    }

    fn record(&self, selection: &Selection) {
        let found = &mut self.results.lock().unwrap_or_else(PoisonError::into_inner).1;
        if selection.value() > self.bar.load(Relaxed) {
            *found = Some(Answer::of(selection));
            self.bar.store(
                if self.goal == Goal::FindAgain { u64::MAX } else { selection.value() },
                Relaxed,
            );
            self.context.watch.reached(selection.value());
        }
    }
}

/// One thread's depth-first search. It keeps its own stack, as `k` may be large.
struct Walk<'s> {
    tree: &'s Tree<'s>,
    selection: Selection<'s>,
    is_open: Vec<bool>,
    /// The objects closed so far, to be reopened on the way back.
    trail: Vec<usize>,
    nodes: Vec<Node>,
}

impl Walk<'_> {
    fn search(&mut self) -> Result<()> {
        loop {
            if self.tree.abandoned.load(Relaxed) {
                return Err(Error::Interrupted);
            }
            if self.selection.value() > self.tree.bar.load(Relaxed) {
                self.tree.record(&self.selection);
            }
            if let Some((object, child)) = self.branch()? {
                self.nodes.push(child);
                self.selection.add(object)?;
                if self.tree.tasks.is_wanted() {
                    self.give_away();
                }
                continue;
            }
            let Some(done) = self.nodes.pop().filter(|_| !self.nodes.is_empty()) else {
                return Ok(());
            };
            for object in self.trail.drain(done.trail..) {
                self.is_open[object] = true;
            }
            let last = self.selection.objects()[self.selection.objects().len() - 1];
            self.selection.remove(last)?;
        }
    }

    fn places(&self) -> usize {
        self.tree.run.places() + self.tree.run.root.objects().len() - self.selection.objects().len()
    }

    /// The next object to take at the current node, and the node below it; `None` if it is done.
    fn branch(&mut self) -> Result<Option<(usize, Node)>> {
        let (places, bar, context) =
            (self.places(), self.tree.bar.load(Relaxed), self.selection.context.clone());
        let Self { tree, selection, is_open, trail, nodes } = self;
        let Some(node) = nodes.last_mut().filter(|node| places > 0 && node.bound > bar) else {
            return Ok(None);
        };
        let open = || (0..is_open.len()).filter(|&object| is_open[object]).collect::<Vec<_>>();
        let mut candidates =
            node.candidates.take().map_or_else(|| Candidates::new(selection, &open()), Ok)?;
        loop {
            let bounds =
                candidates.score(selection.value(), places, &node.synergies, is_open, &context)?;
            node.bound = node.bound.min(bounds.all);
            if node.bound <= bar {
                return Ok(None);
            }
            let mut close = |object: usize| {
                is_open[object] = false;
                trail.push(object);
            };
            let before = candidates.len();
            candidates.drop_hopeless(&bounds, bar, &mut close);
            if 8 * candidates.len() < 7 * before {
                continue;
            }
            // New synergies are bought once the search below has cost as much as they would.
            let is_due =
                context.spent() - node.work > node.synergies.row_work * candidates.len() as u64;
            if is_due
                && !node.is_fresh
                && places > 2
                && tree.room > 32 * selection.universe() as u64
            {
                node.synergies = Arc::new(Synergies::of(selection, is_open, places, tree.room)?);
                node.is_fresh = true;
                continue;
            }
            let object = candidates.take_best();
            close(object);
            let (synergies, bound) = (Arc::clone(&node.synergies), node.bound);
            node.bound = bound.min(bounds.without_best);
            if places == tree.run.places() {
                context.watch.advance(before - candidates.len());
            }
            node.candidates = Some(candidates).filter(|candidates| candidates.len() <= MOST_KEPT);
            let child = Node {
                candidates: None,
                synergies,
                is_fresh: false,
                bound,
                trail: trail.len(),
                work: context.spent(),
            };
            return Ok(Some((object, child)));
        }
    }

    /// Hands what is left of the shallowest unfinished node to another thread.
    fn give_away(&mut self) {
        let (tree, above) = (self.tree, self.nodes.len() - 1);
        let Some(depth) =
            self.nodes[..above].iter().position(|node| node.bound > tree.bar.load(Relaxed))
        else {
            return;
        };
        let mut is_open = self.is_open.clone();
        for &object in &self.trail[self.nodes[depth + 1].trail..] {
            is_open[object] = true;
        }
        let objects = self.selection.objects();
        let path = objects[tree.run.root.objects().len()..objects.len() - (above - depth)].to_vec();
        let own = &mut self.nodes[depth];
        let (candidates, synergies, bound) =
            (own.candidates.take(), Arc::clone(&own.synergies), std::mem::take(&mut own.bound));
        let node = Node { candidates, synergies, is_fresh: own.is_fresh, bound, trail: 0, work: 0 };
        tree.tasks.push(Task { path, is_open, node });
    }
}

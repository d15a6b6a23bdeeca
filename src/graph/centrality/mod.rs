//! Coverage centrality, apart from any search for edges.

mod one;
mod ranking;

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub(crate) use one::covered_pairs;
pub use ranking::Ranking;

use super::Graph;
use super::sweep::sweep_bytes;
use crate::context::{Controls, Memory, Plan};
use crate::{Context, Error, Progress, Result};

/// Coverage centrality: the number of unordered pairs of other nodes that have a node on at least
/// one shortest path. A pair with no path does not count.
///
/// ```
/// use paircover::{Centrality, Graph};
///
/// let path = Graph::from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 4)])?;
/// let centrality = Centrality::new(&path);
/// assert_eq!((centrality.of(0, &[])?, centrality.of(0, &[3])?), (0, 2));
/// assert_eq!(centrality.ranking()?.nodes[..2], [2, 1]);
/// # Ok::<(), paircover::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Centrality<'g> {
    graph: &'g Graph,
    controls: Controls,
    memory: Memory,
    seed: u64,
}

impl<'g> Centrality<'g> {
    /// For the nodes of `graph`.
    pub fn new(graph: &'g Graph) -> Self {
        Self { graph, controls: Controls::default(), memory: Memory::default(), seed: 0 }
    }

    /// Sets the seed of a sampled ranking; 0 by default.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// As [`Solver::max_memory`](crate::Solver::max_memory).
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.memory.given = Some(bytes);
        self
    }

    /// Ends the work with [`Error::Interrupted`] soon after `flag` is set.
    pub fn cancel_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.controls.cancel = Some(flag);
        self
    }

    /// Calls `observer` about twenty times a second, from any thread. `Break` cancels.
    pub fn observer(
        mut self,
        observer: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        self.controls.observer = Some(Arc::new(observer));
        self
    }

    /// The exact centrality of `node`, once it is also joined to the nodes `added`.
    ///
    /// For `n` nodes and `m` edges this takes `O(n·m)` time at worst, shared by up to 256 searches at a
    /// time, and `O(n)` memory for each thread.
    ///
    /// # Errors
    /// When a node is out of range or `added` holds `node`, the budget is too small, or the work is
    /// cancelled.
    pub fn of(&self, node: usize, added: &[usize]) -> Result<u64> {
        added.iter().chain([&node]).try_for_each(|&node| self.graph.check_node(node))?;
        if added.contains(&node) {
            return Err(Error::invalid("a node cannot be joined to itself"));
        }
        let (held, scratch) =
            (self.graph.bytes() + 17 * self.graph.nodes() as u64, sweep_bytes(self.graph));
        self.memory.require(held + scratch, "raise the budget")?;
        covered_pairs(self.graph, node, added, self.memory.workers(held, scratch), &self.context())
    }

    /// All nodes, ranked. Exact in `O(n³)` vectorised time up to 6,000 nodes, and sampled beyond.
    ///
    /// # Errors
    /// When the budget is too small, or the work is cancelled.
    pub fn ranking(&self) -> Result<Ranking> {
        ranking::rank(self.graph, self.seed, &self.context())
    }

    fn context(&self) -> Context {
        Context::new(&self.controls, Plan::within(self.memory))
    }
}

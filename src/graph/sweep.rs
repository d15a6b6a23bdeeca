//! Bit-parallel breadth-first search: 64 sources at a time, one bit of a word for each.

use super::Graph;
use crate::{Context, Result};

/// The sources of one sweep.
pub(crate) const BATCH: usize = 64;
/// Nodes handled between two reports of work.
const STRETCH: usize = 1 << 13;

/// The scratch space of a sweep, which can be used again.
pub(crate) struct Sweep<'g> {
    graph: &'g Graph,
    all: u64,
    seen: Vec<u64>,
    /// The sources that reach each node at the current level; zero off the frontier.
    current: Vec<u64>,
    next: Vec<u64>,
    frontier: Vec<u32>,
    upcoming: Vec<u32>,
}

impl<'g> Sweep<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        let (words, list) = (|| vec![0; graph.nodes()], || Vec::with_capacity(graph.nodes()));
        Self {
            graph,
            all: 0,
            seen: words(),
            current: words(),
            next: words(),
            frontier: list(),
            upcoming: list(),
        }
    }

    pub fn bytes(graph: &Graph) -> u64 {
        32 * graph.nodes() as u64
    }

    /// Makes `sources`, at most [`BATCH`] different nodes, the frontier. Source `i` owns bit `i`.
    pub fn start(&mut self, sources: &[usize]) {
        self.clear_frontier();
        self.seen.fill(0);
        self.all = 0;
        for (bit, &source) in sources.iter().enumerate() {
            (self.seen[source], self.current[source]) = (1 << bit, 1 << bit);
            self.frontier.push(source as u32);
            self.all |= 1 << bit;
        }
    }

    /// Calls `visit` with each node of the frontier and the sources that first reach it there.
    #[inline]
    pub fn visit(&self, context: &Context, mut visit: impl FnMut(usize, u64)) -> Result<()> {
        for nodes in self.frontier.chunks(STRETCH) {
            for &node in nodes {
                visit(node as usize, self.current[node as usize]);
            }
            context.spend(16 * nodes.len() as u64)?;
        }
        Ok(())
    }

    /// Moves the frontier one level on, and says whether any node is left on it.
    pub fn advance(&mut self, context: &Context) -> Result<bool> {
        let arcs: usize = self.frontier.iter().map(|&node| self.graph.degree(node as usize)).sum();
        // Gathering costs a third of scattering for each arc, but looks at the whole graph.
        if 3 * arcs > 2 * self.graph.edges() + self.graph.nodes() {
            self.gather(context)?;
        } else {
            self.scatter(context)?;
        }
        self.clear_frontier();
        std::mem::swap(&mut self.current, &mut self.next);
        std::mem::swap(&mut self.frontier, &mut self.upcoming);
        Ok(!self.frontier.is_empty())
    }

    fn gather(&mut self, context: &Context) -> Result<()> {
        let current = self.current.as_slice();
        for start in (0..self.seen.len()).step_by(STRETCH) {
            let mut work = 0;
            for node in start..self.seen.len().min(start + STRETCH) {
                let wanted = self.all & !self.seen[node];
                if wanted == 0 {
                    continue;
                }
                let adjacent = self.graph.adjacent(node);
                let fresh =
                    wanted & adjacent.iter().fold(0, |bits, &other| bits | current[other as usize]);
                if fresh != 0 {
                    self.seen[node] |= fresh;
                    self.next[node] = fresh;
                    self.upcoming.push(node as u32);
                }
                work += 4 + adjacent.len();
            }
            context.spend(work as u64)?;
        }
        Ok(())
    }

    fn scatter(&mut self, context: &Context) -> Result<()> {
        for nodes in self.frontier.chunks(STRETCH) {
            let mut work = 0;
            for &node in nodes {
                let (bits, adjacent) =
                    (self.current[node as usize], self.graph.adjacent(node as usize));
                for &other in adjacent {
                    let fresh = bits & !self.seen[other as usize];
                    if fresh != 0 {
                        if self.next[other as usize] == 0 {
                            self.upcoming.push(other);
                        }
                        self.seen[other as usize] |= fresh;
                        self.next[other as usize] |= fresh;
                    }
                }
                work += 4 + 3 * adjacent.len();
            }
            context.spend(work as u64)?;
        }
        Ok(())
    }

    fn clear_frontier(&mut self) {
        for node in self.frontier.drain(..) {
            self.current[node as usize] = 0;
        }
    }
}

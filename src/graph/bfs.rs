//! Plain breadth-first search.

use super::Graph;
use crate::kernels::{Aligned, Cell, LANES};
use crate::{Context, Result};

/// Nodes taken from the queue between two reports of work.
const STRETCH: usize = 1 << 13;

/// The cells in a row of distances to all nodes of `graph`.
pub(crate) fn row_width(graph: &Graph) -> usize {
    graph.nodes().next_multiple_of(LANES)
}

/// Searches from `sources`, at distance `start`, through the nodes whose distance is still
/// infinite. They are appended to `queue` in the order found.
pub(crate) fn search<C: Cell>(
    graph: &Graph,
    sources: &[usize],
    start: usize,
    distances: &mut [C],
    queue: &mut Vec<u32>,
    context: &Context,
) -> Result<()> {
    let mut head = queue.len();
    for &source in sources {
        if distances[source] == C::INFINITE {
            distances[source] = C::clamped(start);
            queue.push(source as u32);
        }
    }
    while head < queue.len() {
        let (pause, mut work) = (head + STRETCH, 0);
        while head < queue.len().min(pause) {
            let node = queue[head] as usize;
            let (next, adjacent) = (distances[node].plus(C::ONE), graph.adjacent(node));
            for &other in adjacent {
                if distances[other as usize] == C::INFINITE {
                    distances[other as usize] = next;
                    queue.push(other);
                }
            }
            (head, work) = (head + 1, work + 4 + 2 * adjacent.len());
        }
        context.spend(work as u64)?;
    }
    Ok(())
}

/// Distances that grow by one search after another, and the order in which nodes were found.
pub(crate) struct Search<C> {
    pub distances: Aligned<C>,
    pub order: Vec<u32>,
}

impl<C: Cell> Search<C> {
    pub fn new(graph: &Graph) -> Self {
        Self {
            distances: Aligned::filled(C::INFINITE, row_width(graph)),
            order: Vec::with_capacity(graph.nodes()),
        }
    }

    pub fn from(graph: &Graph, sources: &[usize], start: usize, context: &Context) -> Result<Self> {
        let mut search = Self::new(graph);
        search.extend(graph, sources, start, context)?;
        Ok(search)
    }

    /// Searches on from `sources`, and returns the nodes newly found.
    pub fn extend(
        &mut self,
        graph: &Graph,
        sources: &[usize],
        start: usize,
        context: &Context,
    ) -> Result<&[u32]> {
        let before = self.order.len();
        search(graph, sources, start, &mut self.distances, &mut self.order, context)?;
        Ok(&self.order[before..])
    }

    /// The last node found, and its distance.
    fn farthest(&self) -> (usize, usize) {
        let node = self.order.last().map_or(0, |&node| node as usize);
        (node, self.distances[node].index())
    }
}

/// The bytes in the narrowest [`Cell`] that holds distances up to `longest`.
pub(crate) fn cell_bytes(longest: usize) -> usize {
    [(u8::LONGEST, 1), (u16::LONGEST, 2)]
        .into_iter()
        .find(|&(most, _)| longest <= most)
        .map_or(4, |(_, bytes)| bytes)
}

/// An upper bound on the longest finite distance, at most twice too large.
pub(crate) fn diameter_bound(graph: &Graph, context: &Context) -> Result<usize> {
    let mut searches = [(); 3].map(|()| Search::<u32>::new(graph));
    let ([first, second, third], mut bound) = (&mut searches, 0);
    for root in 0..graph.nodes() {
        let size = first.extend(graph, &[root], 0, context)?.len();
        let (end, depth) = first.farthest();
        let mut longest = (2 * depth).min(size.saturating_sub(1));
        if longest > u8::LONGEST {
            // Twice the depth from the middle of a long path is near the truth.
            second.extend(graph, &[end], 0, context)?;
            let (mut middle, length) = second.farthest();
            for _ in 0..length / 2 {
                middle = graph
                    .neighbours(middle)
                    .min_by_key(|&node| second.distances[node])
                    .unwrap_or(middle);
            }
            third.extend(graph, &[middle], 0, context)?;
            longest = longest.min(2 * third.farthest().1);
        }
        bound = bound.max(longest);
    }
    Ok(bound)
}

impl Graph {
    /// The number of connected components. Takes time linear in the graph.
    pub fn components(&self) -> usize {
        let (mut search, context) = (Search::<u32>::new(self), Context::default());
        let mut starts_one =
            |node| search.extend(self, &[node], 0, &context).is_ok_and(|found| !found.is_empty());
        (0..self.nodes()).filter(|&node| starts_one(node)).count()
    }
}

//! The instance that a reduction builds, and the limit on its size.

use std::collections::HashSet;

use crate::context::Memory;
use crate::{Error, Graph, Mci, Names, Result};

/// No reduction is built with more edges than this.
const MOST_EDGES: u128 = 100_000_000;
/// An edge's share of the peak memory while the graph is built.
const BYTES_PER_EDGE: u128 = 24;

/// An MCI instance that stands for another problem.
///
/// The first nodes of its graph are that problem's objects, with the same indices and names. The
/// last is the target.
#[derive(Debug, Clone)]
pub struct Reduction {
    graph: Graph,
    originals: usize,
}

impl Reduction {
    /// The graph of the instance.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The node that gets the new edges.
    pub fn target(&self) -> usize {
        self.graph.nodes() - 1
    }

    /// The instance, ready to solve.
    #[expect(clippy::missing_panics_doc, reason = "the target is a node")]
    pub fn problem(&self) -> Mci<'_> {
        Mci::new(&self.graph, self.target()).expect("the target is a node")
    }

    /// The original objects among `chosen`, which are objects of [`problem`](Self::problem).
    pub fn map_back(&self, chosen: &[usize]) -> Vec<usize> {
        // The target is joined to no original node, so those are its first candidates.
        chosen.iter().copied().filter(|&object| object < self.originals).collect()
    }

    /// New nodes are named by `extra`, with underscores in front where that name is taken.
    pub(super) fn assemble(
        originals: &Names,
        extra: impl Iterator<Item = String>,
        edges: &[[u32; 2]],
    ) -> Self {
        let (taken, mut names): (HashSet<_>, _) = (originals.iter().collect(), originals.clone());
        for mut name in extra {
            while taken.contains(name.as_str()) {
                name.insert(0, '_');
            }
            names.push(name);
        }
        Self { graph: Graph::assemble(names, edges), originals: originals.len() }
    }
}

/// Space for `edges` edges, or an error that gives the size.
pub(super) fn reserve(nodes: u128, edges: u128, advice: &'static str) -> Result<Vec<[u32; 2]>> {
    let limit = MOST_EDGES.min(u128::from(Memory::default().budget()) / BYTES_PER_EDGE);
    if edges > limit {
        return Err(Error::ReductionTooLarge { nodes, edges, limit, advice });
    }
    Ok(Vec::with_capacity(edges as usize))
}

//! Theorem 2 of the paper.

use super::reduction::{Reduction, reserve};
use crate::{Graph, Result};

/// The MCI instance for Densest-k-Subgraph on `graph`, for any `k`.
///
/// It is the complement of `graph`, a node `hub` joined to all its nodes, and an isolated `target`.
/// The target's centrality then equals the number of original edges among its new neighbours, so the
/// optima are equal. Time and memory are `O(n²)` for `n` nodes.
///
/// ```
/// use paircover::{Graph, Solver, reductions};
///
/// let graph = Graph::from_edges(5, [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4)])?;
/// let reduction = reductions::dks_to_mci(&graph)?;
/// let solution = Solver::new(3).solve(&reduction.problem())?;
/// assert_eq!((reduction.map_back(&solution.chosen), solution.value), (vec![0, 1, 2], Some(3)));
/// # Ok::<(), paircover::Error>(())
/// ```
///
/// # Errors
/// [`Error::ReductionTooLarge`](crate::Error::ReductionTooLarge), before anything is built.
pub fn dks_to_mci(graph: &Graph) -> Result<Reduction> {
    let nodes = graph.nodes() as u128;
    let mut edges =
        reserve(nodes + 2, nodes * (nodes + 1) / 2 - graph.edges() as u128, "use a smaller graph")?;
    let hub = graph.nodes();
    for u in 0..hub {
        edges
            .extend((u + 1..=hub).filter(|&w| !graph.has_edge(u, w)).map(|w| [u as u32, w as u32]));
    }
    Ok(Reduction::assemble(graph.names(), ["hub", "target"].map(String::from).into_iter(), &edges))
}

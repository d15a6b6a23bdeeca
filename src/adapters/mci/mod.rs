//! Maximum Coverage Improvement.
//!
//! Throughout, `D(s,t)` is the distance in the given graph, and the *reach* `a(s)` is the distance
//! from the target to `s` once the selected edges exist. The pair `{s,t}` is covered exactly when
//! `a(s) + a(t) ≤ D(s,t)` with a finite left side. `D(s,t) − a(t)` is the *slack* of `t` in row `s`.

mod evaluator;
mod matrix;
mod method;
mod neighbourhoods;
mod oracle;
mod pairs;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use crate::evaluate::kernels::Isa;
use crate::names::Quoted;
use crate::{Context, Cover, Error, Evaluator, Graph, Problem, Result};

/// Maximum Coverage Improvement: which edges should a node add to lie on the most shortest paths?
///
/// The objects are the *candidates*: the nodes that the target is not yet joined to, ascending. The
/// elements are the unordered pairs of other nodes. The value of a selection is the target's
/// coverage centrality once it is joined to the selected nodes: the number of pairs that have the
/// target on a shortest path. A pair with no path does not count.
///
/// ```
/// use paircover::{Graph, Mci, Solver};
///
/// // Two stars, and a node that could bridge them.
/// let edges = [("a1", "a"), ("a2", "a"), ("b1", "b"), ("b2", "b"), ("v", "t")];
/// let graph = Graph::from_named_edges(edges)?;
/// let problem = Mci::new(&graph, graph.names().index("v")?)?;
/// let solution = Solver::new(2).solve(&problem)?;
/// assert_eq!((solution.baseline, solution.value), (Some(0), Some(15)));
/// assert_eq!(problem.name(solution.chosen[0]), "a1");
/// # Ok::<(), paircover::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Mci<'g> {
    graph: &'g Graph,
    target: usize,
    candidates: Vec<u32>,
    isa: Isa,
    /// All distances, kept for the plain oracle if the graph is small.
    plain_distances: OnceLock<Vec<Vec<u32>>>,
}

impl<'g> Mci<'g> {
    /// The problem of adding edges at the node `target`. Distances are not computed until it is
    /// solved.
    ///
    /// # Errors
    /// When `target` is out of range.
    pub fn new(graph: &'g Graph, target: usize) -> Result<Self> {
        graph.check_node(target)?;
        let is_candidate =
            |&node: &u32| node as usize != target && !graph.has_edge(target, node as usize);
        let candidates = (0..graph.nodes() as u32).filter(is_candidate).collect();
        Ok(Self { graph, target, candidates, isa: Isa::best(), plain_distances: OnceLock::new() })
    }

    /// The node that `object` stands for.
    ///
    /// # Panics
    /// When `object` is out of range.
    pub fn node(&self, object: usize) -> usize {
        self.candidates[object] as usize
    }

    /// The name of the node that `object` stands for.
    ///
    /// # Panics
    /// When `object` is out of range.
    pub fn name(&self, object: usize) -> &'g str {
        &self.graph.names()[self.node(object)]
    }

    /// The object that stands for `node`.
    ///
    /// # Errors
    /// When `node` is out of range, is the target, or is already joined to it.
    pub fn object(&self, node: usize) -> Result<usize> {
        self.graph.check_node(node)?;
        self.candidates.binary_search(&(node as u32)).map_err(|_| {
            let role =
                if node == self.target { "the target" } else { "already joined to the target" };
            Error::invalid(format!(
                "{} is {role}, so it cannot be chosen",
                Quoted(&self.graph.names()[node])
            ))
        })
    }

    /// The two nodes, ascending, that `element` stands for.
    ///
    /// # Panics
    /// When `element` is out of range.
    pub fn pair(&self, element: usize) -> (usize, usize) {
        assert!(element < self.elements(), "element {element} is out of range");
        let larger = (8 * element + 1).isqrt().div_ceil(2);
        let node = |rank: usize| rank + usize::from(rank >= self.target);
        (node(element - larger * (larger - 1) / 2), node(larger))
    }

    fn by_object(&self, by_node: &[u32]) -> Vec<u64> {
        self.candidates.iter().map(|&node| by_node[node as usize].into()).collect()
    }

    /// The target's neighbours once it is joined to `objects`.
    fn neighbours_with(&self, objects: &[usize]) -> Vec<usize> {
        self.graph
            .neighbours(self.target)
            .chain(objects.iter().map(|&object| self.node(object)))
            .collect()
    }
}

impl Problem for Mci<'_> {
    fn objects(&self) -> usize {
        self.candidates.len()
    }

    fn elements(&self) -> usize {
        let others = self.graph.nodes() - 1;
        others.saturating_mul(others.saturating_sub(1)) / 2
    }

    fn cover(&self, i: usize, j: usize, out: &mut Cover) {
        oracle::covered_pairs(self, &[i, j], out);
    }

    fn baseline(&self, out: &mut Cover) {
        oracle::covered_pairs(self, &[], out);
    }

    fn evaluator(&self, context: &Context) -> Result<Box<dyn Evaluator + '_>> {
        method::evaluator(self, context)
    }
}

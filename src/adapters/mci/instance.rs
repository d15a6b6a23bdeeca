//! The graph, the target and the options of one instance.

use std::num::NonZeroUsize;
use std::sync::OnceLock;

use crate::kernels::Isa;
use crate::text::Quoted;
use crate::{Error, Graph, Result};

/// Maximum Coverage Improvement: which edges should a node add to lie on the most shortest paths?
///
/// The objects are the *candidates*: the nodes that the target is not yet joined to, ascending. The
/// elements are the unordered pairs of other nodes. The value of a selection is the target's
/// coverage centrality once it is joined to the selected nodes: the number of pairs that have the
/// target on a shortest path. A pair with no path does not count.
///
/// The solver uses the matrix of all distances, one or two bytes for each pair of nodes, while that
/// fits and is quick. Beyond, it samples: the solution then has an
/// [`estimate`](crate::Solution::estimate), and claims no guarantee and no optimum.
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
    pub(super) graph: &'g Graph,
    pub(super) target: usize,
    pub(super) candidates: Vec<u32>,
    pub(super) sample: Option<usize>,
    pub(super) verify: bool,
    pub(super) isa: Isa,
    /// All distances, kept for the plain oracle if the graph is small.
    pub(super) plain_distances: OnceLock<Vec<Vec<u32>>>,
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
        Ok(Self {
            graph,
            target,
            candidates,
            sample: None,
            verify: false,
            isa: Isa::best(),
            plain_distances: OnceLock::new(),
        })
    }

    /// Works from a sample of `rows` rows of distances, whatever the size of the graph.
    ///
    /// A sample of every row is the exact matrix, and [`Exact`](crate::Algorithm::Exact) is never
    /// sampled.
    #[must_use]
    pub fn with_sample(self, rows: NonZeroUsize) -> Self {
        Self { sample: Some(rows.get().min(self.graph.nodes())), ..self }
    }

    /// Whether a sampled run ends by computing its baseline and value exactly, as
    /// [`Centrality::of`](crate::Centrality::of) does. By default it only estimates them.
    #[must_use]
    pub fn with_verification(self, verify: bool) -> Self {
        Self { verify, ..self }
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
        assert!(element < self.pairs(), "element {element} is out of range");
        let larger = (8 * element + 1).isqrt().div_ceil(2);
        let node = |rank: usize| rank + usize::from(rank >= self.target);
        (node(element - larger * (larger - 1) / 2), node(larger))
    }

    /// The number of pairs of nodes other than the target.
    pub(super) fn pairs(&self) -> usize {
        let others = self.graph.nodes() - 1;
        others.saturating_mul(others.saturating_sub(1)) / 2
    }

    pub(super) fn by_object(&self, by_node: &[u32]) -> Vec<u64> {
        self.candidates.iter().map(|&node| by_node[node as usize].into()).collect()
    }

    /// The target's neighbours once it is joined to `objects`.
    pub(super) fn neighbours_with(&self, objects: &[usize]) -> Vec<usize> {
        self.graph
            .neighbours(self.target)
            .chain(objects.iter().map(|&object| self.node(object)))
            .collect()
    }
}

//! Graphs from `petgraph`.

use std::fmt::Display;

use petgraph::visit::{EdgeRef, GraphProp, IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};
use rustc_hash::FxHashMap;

use super::Graph;
use crate::{Error, Names, Network, Result};

/// A copy of any `petgraph` graph that remembers the caller's node indices (feature `petgraph`).
///
/// Loops and repeated edges are dropped. Only [`with_lengths`](Self::with_lengths) keeps directions and
/// weights. The holes that removed nodes leave in a `StableGraph` are not nodes.
///
/// ```
/// use paircover::{FromPetgraph, Mci, Solver};
///
/// let mut own = petgraph::stable_graph::StableUnGraph::<(), ()>::from_edges([(1, 2), (3, 4)]);
/// own.remove_node(0.into());
/// let copy = FromPetgraph::new(&own)?;
/// let problem = Mci::new(copy.graph(), copy.node(1.into())?)?;
/// let solution = Solver::new(1).solve(&problem)?;
/// assert_eq!(copy.id(problem.node(solution.chosen[0])), 3.into());
/// # Ok::<(), paircover::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct FromPetgraph<N> {
    network: Network,
    ids: Vec<N>,
    nodes: FxHashMap<N, u32>,
}

impl<N: Copy + Eq + std::hash::Hash> FromPetgraph<N> {
    /// Copies `source`. Each node is named by its index there.
    ///
    /// # Errors
    /// When there are 2³² − 1 nodes or more.
    pub fn new(
        source: impl IntoNodeIdentifiers<NodeId = N> + IntoEdgeReferences + NodeIndexable,
    ) -> Result<Self> {
        Self::copy(source, |names, edges| Ok(Graph::assemble(names, edges).into()))
    }

    /// The same with directions, if `source` has them, and with the `length` of each edge: a float, a
    /// whole number or text. For directions alone, give `|_| 1`.
    ///
    /// ```
    /// use paircover::{Centrality, FromPetgraph};
    ///
    /// let own = petgraph::Graph::<(), f64>::from_edges([(0, 1, 0.1), (1, 2, 0.2), (0, 2, 0.3)]);
    /// let copy = FromPetgraph::with_lengths(&own, |edge| *edge.weight())?;
    /// assert_eq!(Centrality::on(copy.network()).of(copy.node(1.into())?, &[])?, 1);
    /// # Ok::<(), paircover::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Network::from_edges`].
    pub fn with_lengths<G, L: Display>(
        source: G,
        length: impl FnMut(G::EdgeRef) -> L,
    ) -> Result<Self>
    where
        G: IntoNodeIdentifiers<NodeId = N> + IntoEdgeReferences + NodeIndexable + GraphProp,
    {
        let lengths = source.edge_references().map(length);
        Self::copy(source, |names, edges| {
            Network::measured(names, edges, lengths, source.is_directed())
        })
    }

    fn copy(
        source: impl IntoNodeIdentifiers<NodeId = N> + IntoEdgeReferences + NodeIndexable,
        build: impl FnOnce(Names, &[[u32; 2]]) -> Result<Network>,
    ) -> Result<Self> {
        let ids: Vec<_> = source.node_identifiers().collect();
        Error::check_count("the nodes", ids.len())?;
        let nodes: FxHashMap<_, _> = ids.iter().copied().zip(0..).collect();
        let edges: Vec<_> = source
            .edge_references()
            .map(|edge| [nodes[&edge.source()], nodes[&edge.target()]])
            .collect();
        let network = build(Names::numbered(ids.iter().map(|&id| source.to_index(id))), &edges)?;
        Ok(Self { network, ids, nodes })
    }

    /// The copy, for [`Mci`](crate::Mci), [`Dks`](crate::Dks) or [`Centrality`](crate::Centrality).
    pub fn graph(&self) -> &Graph {
        self.network.graph()
    }

    /// The same with any directions and lengths, for [`Mci::on`](crate::Mci::on).
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The node of the copy that stands for the caller's `id`.
    ///
    /// # Errors
    /// When the graph had no such node.
    pub fn node(&self, id: N) -> Result<usize> {
        self.nodes
            .get(&id)
            .map(|&node| node as usize)
            .ok_or_else(|| Error::invalid("the petgraph graph has no node with this index"))
    }

    /// The caller's index of a node of the copy.
    ///
    /// # Panics
    /// When `node` is out of range.
    pub fn id(&self, node: usize) -> N {
        self.ids[node]
    }
}

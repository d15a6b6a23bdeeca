//! Densest-k-Subgraph.

use crate::evaluate::{marks, require_memory};
use crate::{Context, Cover, Evaluator, Graph, Neighbourhoods, Problem, Result};

/// Densest-k-Subgraph: which `k` nodes have the most edges among them?
///
/// The objects are the graph's nodes, with the same indices. The elements are its edges, in the
/// order of [`Graph::edge_list`].
///
/// ```
/// use paircover::{Dks, Graph, Solver};
///
/// let graph = Graph::from_edges(5, [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4)])?;
/// assert_eq!(Solver::new(3).solve(&Dks::new(&graph))?.value, Some(3));
/// # Ok::<(), paircover::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Dks<'g> {
    graph: &'g Graph,
    /// For each node, the number of edges whose smaller end is at most that node.
    edges_up_to: Vec<usize>,
}

impl<'g> Dks<'g> {
    /// The problem on `graph`.
    pub fn new(graph: &'g Graph) -> Self {
        let mut edges = 0;
        let count = |node| {
            edges += graph.neighbours(node).filter(|&other| other > node).count();
            edges
        };
        Self { graph, edges_up_to: (0..graph.nodes()).map(count).collect() }
    }
}

impl Problem for Dks<'_> {
    fn objects(&self) -> usize {
        self.graph.nodes()
    }

    fn elements(&self) -> usize {
        self.graph.edges()
    }

    fn cover(&self, i: usize, j: usize, out: &mut Cover) {
        if let Ok(place) = self.graph.adjacent(i).binary_search(&(j as u32)) {
            out.insert(self.edges_up_to[i] + place - self.graph.degree(i));
        }
    }

    fn partners(&self, object: usize) -> Option<Vec<usize>> {
        Some(self.graph.neighbours(object).collect())
    }

    fn evaluator(&self, context: &Context) -> Result<Box<dyn Evaluator + '_>> {
        let (graph, nodes) = (self.graph, self.graph.nodes());
        require_memory(
            context,
            nodes,
            graph.bytes() + 8 * (nodes + graph.edges()) as u64,
            16 * nodes as u64,
        )?;
        Ok(Box::new(DksEvaluator {
            graph,
            inside: vec![0; nodes],
            gains: vec![0; nodes],
            open: vec![1; nodes],
            value: 0,
        }))
    }
}

#[derive(Clone)]
struct DksEvaluator<'g> {
    graph: &'g Graph,
    /// The selected neighbours of each node.
    inside: Vec<u32>,
    /// The same, but 0 for selected nodes.
    gains: Vec<u64>,
    /// 0 for selected nodes, else 1.
    open: Vec<u8>,
    value: u64,
}

impl DksEvaluator<'_> {
    fn change(&mut self, node: usize, step: i32, context: &Context) -> Result<()> {
        self.value = self.value.wrapping_add_signed(i64::from(step) * i64::from(self.inside[node]));
        self.open[node] = u8::from(step < 0);
        self.gains[node] = u64::from(self.inside[node] * u32::from(self.open[node]));
        for other in self.graph.neighbours(node) {
            self.inside[other] = self.inside[other].wrapping_add_signed(step);
            self.gains[other] = u64::from(self.inside[other] * u32::from(self.open[other]));
        }
        context.spend(self.graph.degree(node) as u64)
    }
}

impl Evaluator for DksEvaluator<'_> {
    fn value(&self) -> u64 {
        self.value
    }

    fn add(&mut self, object: usize, context: &Context) -> Result<()> {
        self.change(object, 1, context)
    }

    fn remove(&mut self, object: usize, context: &Context) -> Result<()> {
        self.change(object, -1, context)
    }

    fn gains(&mut self, _: &Context) -> Result<&[u64]> {
        Ok(&self.gains)
    }

    fn fork(&self) -> Box<dyn Evaluator + '_> {
        Box::new(self.clone())
    }

    fn loss(&mut self, object: usize, _: &Context) -> Result<u64> {
        Ok(self.inside[object].into())
    }

    fn synergies(&mut self, object: usize, context: &Context) -> Result<Vec<(usize, u64)>> {
        context.spend(2 * self.graph.degree(object) as u64)?;
        Ok(self
            .graph
            .neighbours(object)
            .filter(|&other| self.open[other] == 1)
            .map(|other| (other, 1))
            .collect())
    }

    fn synergy_limit(&self, object: usize) -> u64 {
        u64::from(self.graph.degree(object) > 0)
    }

    /// Peels off the node of least degree again and again. The last to go come first.
    fn ranking(&self, context: &Context) -> Result<Option<Vec<usize>>> {
        let graph = self.graph;
        let mut degrees: Vec<_> =
            (0..graph.nodes()).map(|node| graph.degree(node) as u32).collect();
        // A node is filed again whenever its degree falls; its older entries are then skipped.
        let mut buckets =
            vec![Vec::new(); degrees.iter().max().map_or(0, |&most| most as usize + 1)];
        for (node, &degree) in degrees.iter().enumerate() {
            buckets[degree as usize].push(node as u32);
        }
        let (mut order, mut least) = (Vec::with_capacity(graph.nodes()), 0);
        while order.len() < graph.nodes() {
            match buckets[least].pop().map(|node| node as usize) {
                None => least += 1,
                Some(node) if degrees[node] as usize == least => {
                    context.spend(8 * least as u64 + 8)?;
                    degrees[node] = u32::MAX;
                    order.push(node);
                    for other in graph.neighbours(node) {
                        if degrees[other] != u32::MAX {
                            degrees[other] -= 1;
                            buckets[degrees[other] as usize].push(other as u32);
                        }
                    }
                    least = least.saturating_sub(1);
                }
                Some(_) => {}
            }
        }
        order.reverse();
        Ok(Some(order))
    }

    fn neighbourhoods(
        &self,
        partners: &[usize],
        _: &Context,
    ) -> Result<Option<Box<dyn Neighbourhoods + '_>>> {
        let nodes = self.graph.nodes();
        Ok(Some(Box::new(Stars {
            evaluator: self,
            is_partner: marks(nodes, partners),
            is_added: vec![false; nodes],
        })))
    }
}

/// A node's set is its edges to selected nodes and to partners.
struct Stars<'e> {
    evaluator: &'e DksEvaluator<'e>,
    is_partner: Vec<bool>,
    is_added: Vec<bool>,
}

impl Neighbourhoods for Stars<'_> {
    fn gain(&mut self, object: usize, context: &Context) -> Result<u64> {
        let DksEvaluator { graph, open, .. } = self.evaluator;
        context.spend(2 * graph.degree(object) as u64)?;
        let is_new = |&other: &usize| {
            let (in_set, has_covered) = (
                open[other] == 0 || self.is_partner[other],
                open[other] == 0 || self.is_added[other],
            );
            in_set && !(has_covered && self.is_partner[object])
        };
        Ok(graph.neighbours(object).filter(is_new).count() as u64)
    }

    fn add(&mut self, object: usize, _: &Context) -> Result<()> {
        self.is_added[object] = true;
        Ok(())
    }
}

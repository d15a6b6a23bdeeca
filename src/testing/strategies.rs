//! Random instances.

use proptest::collection::vec;
use proptest::prelude::*;

use crate::{Cover, Graph, Problem, SetCover};

/// A small problem from [`problems`]. It runs on the default evaluator.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct RandomProblem {
    /// The number of objects.
    pub objects: usize,
    /// Each `(i, j, element)`, with `i ≤ j`, says that the two objects cover the element.
    pub rows: Vec<(usize, usize, usize)>,
    /// The elements that are always covered.
    pub baseline: Vec<usize>,
    /// The weight of each element.
    pub weights: Vec<u64>,
    /// Whether the problem lists each object's partners.
    pub sparse: bool,
}

impl Problem for RandomProblem {
    fn objects(&self) -> usize {
        self.objects
    }

    fn elements(&self) -> usize {
        self.weights.len()
    }

    fn cover(&self, i: usize, j: usize, out: &mut Cover) {
        out.extend(self.rows.iter().filter(|row| (row.0, row.1) == (i, j)).map(|row| row.2));
    }

    fn baseline(&self, out: &mut Cover) {
        out.extend(self.baseline.iter().copied());
    }

    fn weights(&self) -> Option<&[u64]> {
        self.weights.iter().any(|&weight| weight != 1).then_some(&self.weights)
    }

    fn partners(&self, object: usize) -> Option<Vec<usize>> {
        let rows = self.rows.iter().filter(|&&(i, j, _)| i != j && (i == object || j == object));
        self.sparse.then(|| rows.map(|(i, j, _)| i + j - object).collect())
    }
}

/// Problems with 1 to `most_objects` objects: weighted or not, with and without a baseline, and
/// from pairs alone to single objects alone.
pub fn problems(most_objects: usize) -> impl Strategy<Value = RandomProblem> {
    let shape =
        (1..=most_objects.max(1), prop_oneof![1..12usize, 1..150usize], 0..=4u8, any::<bool>());
    shape.prop_flat_map(|(objects, elements, alone, sparse)| {
        let row =
            (0..objects, 0..objects, 0..elements, 0..4u8).prop_map(move |(i, j, element, die)| {
                if die < alone { (i, i, element) } else { (i.min(j), i.max(j), element) }
            });
        let weights =
            prop_oneof![vec(Just(1), elements), vec(0..4u64, elements), vec(0..1000u64, elements)];
        (vec(row, 0..8 * objects), vec(0..elements, 0..3), weights).prop_map(
            move |(rows, baseline, weights)| RandomProblem {
                objects,
                rows,
                baseline,
                weights,
                sparse,
            },
        )
    })
}

/// Graphs with 1 to `most_nodes` nodes: scattered, path-like and dense, and often disconnected.
#[expect(clippy::missing_panics_doc, reason = "the ends are drawn in range")]
pub fn graphs(most_nodes: usize) -> impl Strategy<Value = Graph> {
    (1..=most_nodes.max(1), 1..=4usize, any::<bool>()).prop_flat_map(|(nodes, density, spine)| {
        let extra = if spine { density } else { density * nodes };
        vec((0..nodes, 0..nodes), 0..=extra).prop_map(move |edges| {
            let path = (1..nodes).filter(|_| spine).map(|node| (node - 1, node));
            Graph::from_edges(nodes, edges.into_iter().chain(path)).expect("the ends are in range")
        })
    })
}

/// Set systems with 1 to `most_sets` sets, some of them empty, with or without weights.
#[expect(clippy::missing_panics_doc, reason = "the elements are drawn in range")]
pub fn set_covers(most_sets: usize) -> impl Strategy<Value = SetCover> {
    (1..20usize).prop_flat_map(move |elements| {
        let sets = vec(vec(0..elements, 0..6), 1..=most_sets.max(1));
        (sets, proptest::option::of(vec(0..9u64, elements))).prop_map(move |(sets, weights)| {
            let problem = SetCover::new(elements, sets).expect("the elements are in range");
            weights.into_iter().try_fold(problem, SetCover::with_weights).expect("one weight each")
        })
    })
}

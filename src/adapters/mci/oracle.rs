//! The plain oracle: covered pairs straight from breadth-first distances.

use std::borrow::Cow;

use super::Mci;
use crate::graph::bfs::Search;
use crate::{Context, Cover, Graph};

/// Up to this many nodes, all distances are kept between calls (at most 16 MiB).
const KEEP_DISTANCES: usize = 2048;

fn distances(graph: &Graph, sources: &[usize], start: usize) -> Vec<u32> {
    let search = Search::from(graph, sources, start, &Context::default());
    search.expect("the default context never interrupts").distances.to_vec()
}

/// Elements number the pairs `s < t` of nodes other than the target, ordered by `t`, then `s`.
pub(super) fn covered_pairs(problem: &Mci, objects: &[usize], out: &mut Cover) {
    let graph = problem.graph;
    let row = |node: usize| -> Cow<[u32]> {
        if graph.nodes() > KEEP_DISTANCES {
            return distances(graph, &[node], 0).into();
        }
        let all = || (0..graph.nodes()).map(|source| distances(graph, &[source], 0)).collect();
        problem.plain_distances.get_or_init(all)[node].as_slice().into()
    };
    let reach = distances(graph, &problem.neighbours_with(objects), 1);
    let others: Vec<_> = (0..graph.nodes()).filter(|&node| node != problem.target).collect();
    for (rank, &t) in others.iter().enumerate().skip(1) {
        let (row, first) = (row(t), rank * (rank - 1) / 2);
        let covered = |s: usize| {
            let through_target = reach[s].saturating_add(reach[t]);
            through_target != u32::MAX && through_target <= row[s]
        };
        out.extend((0..rank).filter(|&place| covered(others[place])).map(|place| first + place));
    }
}

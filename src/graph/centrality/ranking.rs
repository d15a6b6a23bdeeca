//! The centrality of every node.
//!
//! A pair `{s,t}` counts for the nodes `v` with `D(s,v) + D(t,v) = D(s,t)`, which one vector scan of
//! two rows finds. The exact ranking scans all pairs, and the sampled one some pairs of some rows.

use std::cmp::Reverse;

use crate::context::share;
use crate::graph::Graph;
use crate::graph::bfs::{cell_bytes, diameter_bound};
use crate::graph::rows::{Rows, row_bytes};
use crate::graph::sweep::sweep_bytes;
use crate::kernels::{Cell, Isa, with_cell};
use crate::random::{draw, generator};
use crate::{Context, Result};

const MOST_EXACT_NODES: usize = 6000;
/// A sample takes as many rows as fit these bytes, within these limits.
const SAMPLE_BYTES: u64 = 1 << 30;
const SAMPLE_ROWS: (usize, usize) = (64, 4096);
/// The cells that a sampled ranking scans, which sets the pairs taken for each row.
const SAMPLE_CELLS: u64 = 1 << 35;
/// The rows scanned against one, before the byte counters are emptied.
const GROUP: usize = 128;

/// All nodes by falling centrality, and by index among equals.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ranking {
    /// The nodes, best first.
    pub nodes: Vec<usize>,
    /// The centrality of each node, by node index.
    pub values: Vec<u64>,
    /// `None` if the values are exact, else the number of node pairs they are estimated from.
    pub sampled_pairs: Option<u64>,
}

pub(super) fn rank(graph: &Graph, seed: u64, context: &Context) -> Result<Ranking> {
    let (nodes, memory, cell) =
        (graph.nodes(), context.plan.memory, cell_bytes(diameter_bound(graph, context)?));
    let (fixed, row) = (graph.bytes() + 40 * nodes as u64, row_bytes(graph, 1, cell).max(1));
    let room =
        memory.given.map_or(u64::MAX, |budget| budget.saturating_sub(fixed + sweep_bytes(graph)))
            / row;
    let mut sources: Vec<_> = (0..nodes).collect();
    let mut partners = nodes;
    if nodes > MOST_EXACT_NODES || room < nodes as u64 {
        let count = (room.min(SAMPLE_BYTES / row) as usize).clamp(SAMPLE_ROWS.0, SAMPLE_ROWS.1);
        sources = draw(&sources, count, &mut generator(seed, 0));
        if count < nodes {
            partners = (SAMPLE_CELLS / (row * count as u64)).max(1) as usize;
        }
    }
    let held = fixed + row * sources.len() as u64;
    memory.require(held + sweep_bytes(graph), "raise the budget")?;
    let workers = memory.workers(held, sweep_bytes(graph));
    let (mut values, pairs) =
        with_cell!(cell, |C| count::<C>(graph, &sources, partners, workers, context))?;

    let all = (nodes * nodes.saturating_sub(1) / 2) as u64;
    if pairs < all {
        for value in &mut values {
            *value = (*value as f64 * all as f64 / pairs as f64).round() as u64;
        }
    }
    let mut order: Vec<_> = (0..nodes).collect();
    order.sort_by_key(|&node| Reverse(values[node]));
    Ok(Ranking { nodes: order, values, sampled_pairs: (pairs < all).then_some(pairs) })
}

/// Pairs each source with the `partners` after it. Returns each node's count, and the pairs scanned.
fn count<C: Cell>(
    graph: &Graph,
    sources: &[usize],
    partners: usize,
    workers: usize,
    context: &Context,
) -> Result<(Vec<u64>, u64)> {
    context.watch.begin("distances", sources.len());
    let rows = Rows::<C>::search(graph, sources, workers, context)?;
    let later = |first: usize| first + 1..sources.len().min(first + 1 + partners);
    let pairs: usize = (0..sources.len()).map(|first| later(first).len()).sum();
    context.watch.begin("counting paths", pairs);
    let init = || (vec![0u64; rows.width], vec![C::ZERO; rows.width]);
    let parts = share(0..sources.len(), workers, init, |(totals, hits), first| {
        for start in later(first).step_by(GROUP) {
            let group = start..later(first).end.min(start + GROUP);
            context.spend((group.len() * rows.width / 16) as u64)?;
            context.watch.advance(group.len());
            Isa::best().run(
                #[inline(always)]
                || {
                    for second in group {
                        let length = rows[first][sources[second]];
                        if length == C::INFINITE {
                            continue;
                        }
                        for ((hit, &a), &b) in hits.iter_mut().zip(&rows[first]).zip(&rows[second])
                        {
                            *hit = hit.counted((a.plus(b) == length) & (a.min(b) != C::ZERO));
                        }
                    }
                    for (total, hit) in totals.iter_mut().zip(hits.iter_mut()) {
                        *total += std::mem::take(hit).index() as u64;
                    }
                },
            );
        }
        Ok(())
    })?;
    Ok((
        (0..graph.nodes()).map(|node| parts.iter().map(|part| part.0[node]).sum()).collect(),
        pairs as u64,
    ))
}

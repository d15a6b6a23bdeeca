//! One node's exact centrality, with no matrix.
//!
//! With `a` the distances from the node after the new edges, `{s,t}` is covered exactly when a search
//! from `s` in the old graph does not reach `t` before level `a(s) + a(t)`. So it is enough to count
//! the pairs that are reached too early.

use crate::context::share;
use crate::graph::Graph;
use crate::graph::bfs::Search;
use crate::graph::sweep::{Sweep, WIDE, can_be_wide};
use crate::{Context, Result};

/// The centrality of `target` once it is joined to `added`. Each worker needs a sweep.
pub(crate) fn covered_pairs(
    graph: &Graph,
    target: usize,
    added: &[usize],
    workers: usize,
    context: &Context,
) -> Result<u64> {
    let mut neighbours: Vec<_> = graph.neighbours(target).chain(added.iter().copied()).collect();
    neighbours.sort_unstable();
    neighbours.dedup();
    if neighbours.len() < 2 {
        return Ok(0);
    }
    let mut reach = Search::<u32>::new(graph);
    reach.distances[target] = 0;
    reach.extend(graph, &neighbours, 1, context)?;
    let workers = if graph.nodes() < 1000 { 1 } else { workers };
    let count = if can_be_wide(graph) { reached_early::<WIDE> } else { reached_early::<1> };
    Ok(((reach.order.len() as u64).pow(2) - count(graph, &reach, workers, context)?) / 2)
}

/// The ordered pairs `(s, t)` that lie closer than `a(s) + a(t)`. Every `(s, s)` is one, and no pair
/// with the target is.
fn reached_early<const W: usize>(
    graph: &Graph,
    reach: &Search<u32>,
    workers: usize,
    context: &Context,
) -> Result<u64> {
    let (sources, reach) = (in_clusters(graph, reach, 64 * W), &*reach.distances);
    context.watch.begin("counting paths", sources.len());
    let parts = share(
        sources.chunks(64 * W),
        workers,
        || (Sweep::<W>::new(graph), 0),
        |(sweep, early), batch| {
            let nearest = batch.iter().map(|&source| reach[source]).min().unwrap_or(0) as usize;
            let farthest = batch.iter().map(|&source| reach[source]).max().unwrap_or(0) as usize;
            // `beyond[x]` holds the sources with `a(s) ≥ nearest + x`.
            let mut beyond = vec![[0u64; W]; farthest - nearest + 2];
            for (bit, &source) in batch.iter().enumerate() {
                beyond[reach[source] as usize - nearest][bit / 64] |= 1 << (bit % 64);
            }
            for place in (1..beyond.len()).rev() {
                beyond[place - 1] =
                    std::array::from_fn(|word| beyond[place - 1][word] | beyond[place][word]);
            }
            sweep.run(
                batch,
                context,
                #[inline(always)]
                |level, node, bits| {
                    let place = (level + 1).saturating_sub(reach[node] as usize + nearest);
                    for (bits, beyond) in bits.into_iter().zip(beyond[place.min(beyond.len() - 1)])
                    {
                        *early += u64::from((bits & beyond).count_ones());
                    }
                },
            )?;
            context.watch.advance(batch.len());
            Ok(())
        },
    )?;
    Ok(parts.iter().map(|part| part.1).sum())
}

/// The nodes that `reach` found, ordered so that those of a batch lie close together. Their
/// searches then share levels even in a long graph.
fn in_clusters(graph: &Graph, reach: &Search<u32>, batch: usize) -> Vec<usize> {
    let mut is_free: Vec<_> = reach.distances.iter().map(|&distance| distance != 0).collect();
    let mut order = Vec::with_capacity(reach.order.len());
    for &seed in &reach.order {
        let (mut head, end) = (order.len(), (order.len() + 1).next_multiple_of(batch));
        if std::mem::take(&mut is_free[seed as usize]) {
            order.push(seed as usize);
        }
        while head < order.len() && order.len() < end {
            let room = end - order.len();
            let fresh =
                graph.neighbours(order[head]).filter(|&other| std::mem::take(&mut is_free[other]));
            order.extend(fresh.take(room));
            head += 1;
        }
    }
    order
}

//! One node's exact centrality, with no matrix.
//!
//! With `a` the distances from the node after the new edges, `{s,t}` is covered exactly when a search
//! from `s` in the old graph does not reach `t` before level `a(s) + a(t)`. So it is enough to count
//! the pairs that are reached too early.

use crate::context::share;
use crate::graph::Graph;
use crate::graph::bfs::Search;
use crate::graph::sweep::{BATCH, Sweep};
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
    let sources = in_clusters(graph, &reach);

    context.watch.begin("counting paths", sources.len());
    let workers = if graph.nodes() < 1000 { 1 } else { workers };
    let parts = share(
        sources.chunks(BATCH),
        workers,
        || (Sweep::new(graph), 0),
        |(sweep, early), batch| {
            *early += reached_early(sweep, batch, &reach.distances, context)?;
            context.watch.advance(batch.len());
            Ok(())
        },
    )?;
    let early: u64 = parts.iter().map(|part| part.1).sum();
    Ok(((sources.len() as u64).pow(2) - early) / 2)
}

/// The ordered pairs `(s, t)`, with `s` in `batch`, that lie closer than `a(s) + a(t)`. Every
/// `(s, s)` is one, and no pair with the target is.
fn reached_early(
    sweep: &mut Sweep,
    batch: &[usize],
    reach: &[u32],
    context: &Context,
) -> Result<u64> {
    let nearest = batch.iter().map(|&source| reach[source]).min().unwrap_or(0) as usize;
    let farthest = batch.iter().map(|&source| reach[source]).max().unwrap_or(0) as usize;
    // `beyond[x]` holds the sources with `a(s) ≥ nearest + x`.
    let mut beyond = vec![0u64; farthest - nearest + 2];
    for (bit, &source) in batch.iter().enumerate() {
        beyond[reach[source] as usize - nearest] |= 1 << bit;
    }
    for place in (1..beyond.len()).rev() {
        beyond[place - 1] |= beyond[place];
    }
    let (mut level, mut early) = (0usize, 0);
    sweep.start(batch);
    loop {
        sweep.visit(context, |node, bits| {
            let place = (level + 1).saturating_sub(reach[node] as usize + nearest);
            early += u64::from((bits & beyond[place.min(beyond.len() - 1)]).count_ones());
        })?;
        if !sweep.advance(context)? {
            return Ok(early);
        }
        level += 1;
    }
}

/// The nodes that `reach` found, ordered so that those of a batch lie close together. Their
/// searches then share levels even in a long graph.
fn in_clusters(graph: &Graph, reach: &Search<u32>) -> Vec<usize> {
    let mut is_free: Vec<_> = reach.distances.iter().map(|&distance| distance != 0).collect();
    let mut order = Vec::with_capacity(reach.order.len());
    for &seed in &reach.order {
        let (mut head, end) = (order.len(), (order.len() + 1).next_multiple_of(BATCH));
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

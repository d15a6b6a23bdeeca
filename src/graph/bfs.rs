//! Breadth-first search from one set of sources.

use super::ways::Ways;
use crate::kernels::Cell;
use crate::{Context, Result};

/// Nodes taken from the queue between two reports of work.
pub(super) const STRETCH: usize = 1 << 13;

/// Searches from `sources`, at distance `start`, through the nodes whose distance is still
/// infinite. They are appended to `queue` in the order found. All arcs have the same length.
pub(super) fn breadth_first<C: Cell>(
    ways: Ways,
    sources: &[usize],
    start: usize,
    distances: &mut [C],
    queue: &mut Vec<u32>,
    context: &Context,
) -> Result<()> {
    let (step, beyond) = (C::clamped(ways.scale as usize), C::clamped(C::LONGEST + 1));
    let mut head = queue.len();
    enter(sources.iter().copied(), C::clamped(start).min(beyond), distances, queue);
    while head < queue.len() {
        let (pause, mut work) = (head + STRETCH, 0);
        while head < queue.len().min(pause) {
            let node = queue[head] as usize;
            let (next, adjacent) = (distances[node].plus(step).min(beyond), ways.adjacent(node));
            enter(adjacent.iter().map(|&other| other as usize), next, distances, queue);
            (head, work) = (head + 1, work + 4 + 2 * adjacent.len());
        }
        context.spend(work as u64)?;
    }
    Ok(())
}

/// The same for hops, with each level in any order. Once a level has many arcs it is quicker to ask each
/// node that is left whether it has one from there.
pub(super) fn flood<C: Cell>(
    ways: Ways,
    sources: &[usize],
    start: usize,
    distances: &mut [C],
    queue: &mut Vec<u32>,
    context: &Context,
) -> Result<()> {
    let (mut head, mut level, beyond) =
        (queue.len(), C::clamped(start), C::clamped(C::LONGEST + 1));
    enter(sources.iter().copied(), level, distances, queue);
    while head < queue.len() {
        let (frontier, next) = (head..queue.len(), level.plus(C::ONE).min(beyond));
        let arcs: usize =
            queue[frontier.clone()].iter().map(|&node| ways.adjacent(node as usize).len()).sum();
        let is_broad =
            16 * arcs > ways.arcs() + 16 * ways.nodes().min(STRETCH) + ways.nodes() && next > level;
        let all = if is_broad { 0..ways.nodes() } else { frontier.clone() };
        for first in all.clone().step_by(STRETCH) {
            for place in first..all.end.min(first + STRETCH) {
                if !is_broad {
                    let adjacent = ways.adjacent(queue[place] as usize);
                    enter(adjacent.iter().map(|&node| node as usize), next, distances, queue);
                } else if distances[place] == C::INFINITE
                    && ways
                        .reversed()
                        .adjacent(place)
                        .iter()
                        .any(|&node| distances[node as usize] == level)
                {
                    enter([place], next, distances, queue);
                }
            }
            context.spend(8 * STRETCH.min(all.len()) as u64)?;
        }
        (head, level) = (frontier.end, next);
    }
    Ok(())
}

#[inline(always)]
fn enter<C: Cell>(
    nodes: impl IntoIterator<Item = usize>,
    level: C,
    distances: &mut [C],
    queue: &mut Vec<u32>,
) {
    for node in nodes {
        if distances[node] == C::INFINITE {
            distances[node] = level;
            queue.push(node as u32);
        }
    }
}

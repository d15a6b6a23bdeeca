//! Plain breadth-first search.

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
    for &source in sources {
        if distances[source] == C::INFINITE {
            distances[source] = C::clamped(start).min(beyond);
            queue.push(source as u32);
        }
    }
    while head < queue.len() {
        let (pause, mut work) = (head + STRETCH, 0);
        while head < queue.len().min(pause) {
            let node = queue[head] as usize;
            let (next, adjacent) = (distances[node].plus(step).min(beyond), ways.adjacent(node));
            for &other in adjacent {
                if distances[other as usize] == C::INFINITE {
                    distances[other as usize] = next;
                    queue.push(other);
                }
            }
            (head, work) = (head + 1, work + 4 + 2 * adjacent.len());
        }
        context.spend(work as u64)?;
    }
    Ok(())
}

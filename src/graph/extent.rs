//! How long distances get, and so how wide their cells must be.

use super::search::Search;
use super::ways::Ways;
use crate::kernels::Cell;
use crate::{Context, Result};

/// The bytes in the narrowest [`Cell`] that holds distances up to `longest`.
pub(crate) fn cell_bytes(longest: usize) -> usize {
    [(u8::LONGEST, 1), (u16::LONGEST, 2), (u32::LONGEST, 4)]
        .into_iter()
        .find(|&(most, _)| longest <= most)
        .map_or(8, |(_, bytes)| bytes)
}

/// Calls `attempt` with ever wider cells, from `bytes` on, until it does not find them too narrow.
/// Eight bytes hold any distance, as the lengths of a network have a limit.
pub(crate) fn widening<T>(
    mut bytes: usize,
    mut attempt: impl FnMut(usize) -> Result<Option<T>>,
) -> Result<T> {
    loop {
        if let Some(result) = attempt(bytes)? {
            return Ok(result);
        }
        assert!(bytes < 8, "no distance is too long for the widest cell");
        bytes *= 2;
    }
}

/// About the longest finite distance. Without directions and lengths it is a bound, at most twice too
/// large. With them it can fall short, and the rows then show that.
pub(crate) fn extent(ways: Ways, context: &Context) -> Result<usize> {
    if ways.counts_hops() && !ways.is_directed() {
        return diameter_bound(ways, context);
    }
    let busyness = |&node: &usize| ways.adjacent(node).len() * ways.reversed().adjacent(node).len();
    let Some(root) = (0..ways.nodes()).max_by_key(busyness) else { return Ok(0) };
    let mut search = Search::<u64>::new(ways.nodes());
    let mut depth =
        |ways| search.restart(ways, root, 0, context).map(drop).map(|()| search.farthest().1);
    Ok(depth(ways)?.saturating_add(depth(ways.reversed())?))
}

fn diameter_bound(ways: Ways, context: &Context) -> Result<usize> {
    let mut searches = [(); 3].map(|()| Search::<u32>::new(ways.nodes()));
    let ([first, second, third], mut bound) = (&mut searches, 0);
    for root in 0..ways.nodes() {
        let size = first.flood(ways, &[root], 0, context)?.len();
        let (end, depth) = first.farthest();
        let mut longest = (2 * depth).min(size.saturating_sub(1));
        if longest > u8::LONGEST {
            // Twice the depth from the middle of a long path is near the truth.
            second.extend(ways, &[end], 0, context)?;
            let (mut middle, length) = second.farthest();
            for _ in 0..length / 2 {
                let near = ways.adjacent(middle).iter().map(|&node| node as usize);
                middle = near.min_by_key(|&node| second.distances[node]).unwrap_or(middle);
            }
            third.extend(ways, &[middle], 0, context)?;
            longest = longest.min(2 * third.farthest().1);
        }
        bound = bound.max(longest);
    }
    Ok(bound)
}

//! A ranking for problems that are graphs.

use crate::lists::Lists;
use crate::{Context, Result};

/// Peels off the node of least degree again and again. The last to go come first.
pub(super) fn peel(neighbours: &Lists<u32>, context: &Context) -> Result<Vec<usize>> {
    let mut degrees: Vec<_> =
        (0..neighbours.len()).map(|node| neighbours[node].len() as u32).collect();
    // A node is filed again whenever its degree falls; its older entries are then skipped.
    let mut buckets = vec![Vec::new(); degrees.iter().max().map_or(0, |&most| most as usize + 1)];
    for (node, &degree) in degrees.iter().enumerate() {
        buckets[degree as usize].push(node as u32);
    }
    let (mut order, mut least) = (Vec::with_capacity(neighbours.len()), 0);
    while order.len() < neighbours.len() {
        match buckets[least].pop().map(|node| node as usize) {
            None => least += 1,
            Some(node) if degrees[node] as usize == least => {
                context.spend(8 * least as u64 + 8)?;
                degrees[node] = u32::MAX;
                order.push(node);
                for other in neighbours[node].iter().map(|&other| other as usize) {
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
    Ok(order)
}

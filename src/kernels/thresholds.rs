//! What the kernel for MCI's covers reads: the costs of each node's options, a vector at a time.

use super::cell::LANES;

/// The options that a node has, at most. A byte shuffle looks up this many.
pub(crate) const THRESHOLDS: usize = 16;
/// The cost of the constant, which two thresholds must beat together.
pub(crate) const FULL_COST: u8 = 254;
/// The cost of a threshold that a node does not have, and the depth of a pair that has no options.
pub(crate) const NO_THRESHOLD: u8 = 255;

/// The thresholds of one vector of nodes.
#[derive(Clone)]
#[repr(align(64))]
pub(crate) struct Thresholds {
    pub costs: [[u8; LANES]; THRESHOLDS],
    /// The most thresholds that one of the nodes has.
    pub height: usize,
}

/// What each threshold of `node` leaves of the full cost, a byte each from the lowest.
#[inline(always)]
pub(crate) fn savings(node: usize, all: &[Thresholds]) -> u128 {
    let thresholds = &all[node / LANES];
    let push = |savings: u128, costs: &[u8; LANES]| {
        savings << 8 | u128::from(FULL_COST.saturating_sub(costs[node % LANES]))
    };
    thresholds.costs[..thresholds.height].iter().rev().fold(0, push)
}

/// The number of lanes before `node`, in the vector that starts at `first`.
#[inline(always)]
pub(super) fn lanes_before(node: usize, first: usize) -> usize {
    node.saturating_sub(first).min(LANES)
}

/// The threshold of `node`, whose `savings` are given, that `Isa::split` picks for its pair with `other`.
#[inline(always)]
pub(crate) fn cheapest(
    [node, other]: [usize; 2],
    savings: &[u8; THRESHOLDS],
    all: &[Thresholds],
    depth: u8,
) -> Option<usize> {
    let (thresholds, depth, mut best, mut choice) = (&all[other / LANES], usize::from(depth), 0, 0);
    for q in depth.saturating_sub(THRESHOLDS - 1)..thresholds.height.min(depth + 1) {
        let saving = savings[depth - q].saturating_sub(thresholds.costs[q][other % LANES]);
        if saving + u8::from(other < node) > best {
            (best, choice) = (saving, depth - q);
        }
    }
    (best > 0).then_some(choice)
}

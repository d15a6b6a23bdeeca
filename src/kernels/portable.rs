//! The kernels for every processor and every width of distance.

use std::ops::Range;

use super::thresholds::{cheapest, savings};
use super::{
    Cell, LANES, NO_THRESHOLD, TABLE, THRESHOLDS, Thresholds, for_each_slack, mask, ones, tally,
};

/// Up to this many levels, one vectorised count a level beats a scalar histogram.
const FEW_LEVELS: usize = 8;

#[inline(always)]
pub(super) fn count<C: Cell>(row: &[C], reach: &[C], cap: C, levels: usize, table: &mut [u16]) {
    table[..TABLE.max(levels + 1)].fill(0);
    if levels <= FEW_LEVELS {
        for (level, entry) in table[..levels].iter_mut().enumerate() {
            let level = C::clamped(level);
            *entry = tally([row, reach], |[d, a]| (d.minus(a) > level) & (d.minus(a) < cap)) as u16;
        }
        return;
    }
    let table = &mut table[..levels];
    for_each_slack(row, reach, cap, |slack| table[slack.min(levels) - 1] += 1);
    sum_from_top(table);
}

/// Adds to each entry all later ones.
#[inline(always)]
pub(super) fn sum_from_top(table: &mut [u16]) {
    let mut above = 0;
    for entry in table.iter_mut().rev() {
        above += *entry;
        *entry = above;
    }
}

/// Distances past the end of `table` add nothing.
#[inline(always)]
pub(super) fn spread<C: Cell>(row: &[C], table: &[u16], totals: &mut [u32]) {
    let levels = C::clamped(table.len());
    for (totals, row) in
        totals.as_chunks_mut::<LANES>().0.iter_mut().zip(row.as_chunks::<LANES>().0)
    {
        for lane in ones(mask(|lane| row[lane] < levels)) {
            totals[lane] += u32::from(table[row[lane].index()]);
        }
    }
}

#[inline(always)]
pub(super) fn split(
    node: usize,
    (all, far): (&[Thresholds], Range<usize>),
    counts: &mut [u16; THRESHOLDS],
    depths: impl Fn(usize) -> [u8; LANES],
) {
    let savings = savings(node, all).to_le_bytes();
    for (position, vector) in far.enumerate() {
        let depths = depths(position);
        for lane in ones(mask(|lane| depths[lane] != NO_THRESHOLD)) {
            if let Some(threshold) =
                cheapest([node, vector * LANES + lane], &savings, all, depths[lane])
            {
                counts[threshold] += 1;
            }
        }
    }
}

#[inline(always)]
pub(super) fn sift<C: Cell>(row: &[C], reach: &[C], wanted: Range<C>, slacks: &mut [C]) -> usize {
    let mut count = 0;
    for (row, reach) in row.as_chunks::<LANES>().0.iter().zip(reach.as_chunks::<LANES>().0) {
        let all: [C; LANES] = std::array::from_fn(|lane| row[lane].minus(reach[lane]));
        for lane in ones(mask(|lane| (all[lane] >= wanted.start) & (all[lane] < wanted.end))) {
            (slacks[count], count) = (all[lane], count + 1);
        }
    }
    count
}

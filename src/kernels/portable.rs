//! The gains kernels for every processor and every width of distance.

use super::{Cell, LANES, TABLE, for_each_slack, mask, ones, tally};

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

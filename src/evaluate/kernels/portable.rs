//! The gains kernels for every processor and every width of distance.

use super::{Cell, TABLE, tally};

/// Up to this many levels, one vectorised count a level beats a scalar histogram.
const FEW_LEVELS: usize = 8;

pub(super) fn count<C: Cell>(row: &[C], reach: &[C], cap: C, levels: usize, table: &mut [u16]) {
    table[..TABLE.max(levels + 1)].fill(0);
    if levels <= FEW_LEVELS {
        for (level, entry) in table[..levels].iter_mut().enumerate() {
            let level = C::clamped(level);
            *entry = tally([row, reach], |[d, a]| (d.minus(a) > level) & (d.minus(a) < cap)) as u16;
        }
        return;
    }
    let (table, top) = (&mut table[..=levels], C::clamped(levels));
    for (&distance, &reach) in row.iter().zip(reach) {
        let slack = distance.minus(reach);
        let bin = if slack < cap { slack.min(top) } else { C::ZERO };
        table[bin.index()] = table[bin.index()].wrapping_add(1);
    }
    let mut above = 0u16;
    for entry in table.iter_mut().rev() {
        above = above.wrapping_add(std::mem::replace(entry, above));
    }
}

/// The last entry of `table` is zero, and stands for all greater distances.
pub(super) fn spread<C: Cell>(row: &[C], table: &[u16], totals: &mut [u32]) {
    let Some(last) = table.len().checked_sub(1) else { return };
    for (total, distance) in totals.iter_mut().zip(row) {
        *total += u32::from(table[distance.index().min(last)]);
    }
}

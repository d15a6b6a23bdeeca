//! Long distances for the byte kernels: a window of levels at a time, narrowed to bytes.

use super::{BLOCK, Cell, LANES, TABLE};

/// The levels in a window, which are all that a byte kernel takes.
pub(super) const WINDOW: usize = TABLE - 2;
/// With more levels than this, scalar loops are faster.
pub(super) const MOST_LEVELS: usize = 3 * WINDOW;
/// The vectors that are narrowed at a time, so that a block of them stays in the nearest cache.
const STRETCH: usize = 16;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Bytes<const N: usize>([[u8; LANES]; N]);

/// Each window's first level, and its number of levels.
fn windows(levels: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..levels).step_by(WINDOW).map(move |first| (first, WINDOW.min(levels - first)))
}

/// [`Isa::count`](super::Isa::count), by a `kernel` that takes the same for bytes.
#[inline(always)]
pub(super) fn count<C: Cell>(
    [row, reach]: [&[C]; 2],
    (cap, levels): (C, usize),
    table: &mut [u16],
    kernel: impl Fn([&[u8]; 2], (u8, usize), &mut [u16; TABLE]),
) {
    const VECTORS: usize = 4 * STRETCH;
    static ZEROS: Bytes<VECTORS> = Bytes([[0; LANES]; VECTORS]);
    table[..TABLE.max(levels + 1)].fill(0);
    let (mut bytes, mut counts) = (ZEROS, [0; TABLE]);
    let [row, reach] = [row, reach].map(|row| row.as_chunks::<LANES>().0);
    for (row, reach) in row.chunks(VECTORS).zip(reach.chunks(VECTORS)) {
        for (first, levels) in windows(levels) {
            let (floor, mut kept) = (C::clamped(first), 0);
            for (row, reach) in row.iter().zip(reach) {
                let (mut narrowed, mut any) = ([0; LANES], 0);
                // A `zip` here stays a call in builds with several codegen units.
                for lane in 0..LANES {
                    let slack = row[lane].minus(reach[lane]);
                    let slack = if slack < cap { slack } else { C::ZERO };
                    narrowed[lane] = slack.minus(floor).min(C::clamped(TABLE)).byte();
                    any |= narrowed[lane];
                }
                // A vector in which nothing counts is overwritten by the next.
                bytes.0[kept] = narrowed;
                kept += usize::from(any != 0);
            }
            if kept == 0 {
                break;
            }
            kernel(
                [&bytes, &ZEROS].map(|bytes| bytes.0[..kept].as_flattened()),
                (u8::MAX, levels),
                &mut counts,
            );
            table[first..]
                .iter_mut()
                .zip(&counts[..levels])
                .for_each(|(entry, count)| *entry += count);
        }
    }
}

/// [`Isa::spread`](super::Isa::spread) for rows with their tables, by a `kernel` that takes the same for bytes.
#[inline(always)]
pub(super) fn spread<C: Cell>(
    (rows, tables, span): (&[&[C]], &[u16], usize),
    levels: usize,
    totals: &mut [u32],
    kernel: impl Fn(&[(&[u8], &[u16; TABLE])], usize, &mut [u32]),
) {
    let mut bytes = [Bytes([[0; LANES]; STRETCH]); BLOCK];
    for (first, levels) in windows(levels) {
        let (floor, mut parts) = (C::clamped(first), [[0; TABLE]; BLOCK]);
        for (part, table) in parts[..rows.len()].iter_mut().zip(tables.chunks(span)) {
            part[..levels].copy_from_slice(&table[first..][..levels]);
        }
        for (stretch, totals) in totals.chunks_mut(STRETCH * LANES).enumerate() {
            let (mut block, mut kept) = ([(&[][..], &[0; TABLE]); BLOCK], 0);
            for ((bytes, row), part) in bytes.iter_mut().zip(rows).zip(&parts) {
                let bytes = &mut bytes.0.as_flattened_mut()[..totals.len()];
                let mut nearest = u8::MAX;
                for (byte, &d) in bytes.iter_mut().zip(&row[stretch * STRETCH * LANES..]) {
                    *byte = if d < floor { C::INFINITE } else { d.minus(floor) }.byte();
                    nearest = nearest.min(*byte);
                }
                block[kept] = (bytes, part);
                kept += usize::from(usize::from(nearest) < levels && part != &[0; TABLE]);
            }
            if kept > 0 {
                kernel(&block[..kept], levels, totals);
            }
        }
    }
}

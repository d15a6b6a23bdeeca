//! The integer types that hold distances, and rows of them.

use std::fmt::Debug;
use std::ops::{Deref, DerefMut};

/// Rows are padded to a multiple of this many cells.
pub(crate) const LANES: usize = 64;

/// A distance, with the largest value standing for "no path".
pub(crate) trait Cell: Copy + Ord + Default + Debug + Send + Sync + 'static {
    const INFINITE: Self;
    const ZERO: Self;
    const ONE: Self;
    /// The longest distance that is exact. A search gives any longer one as one more. Infinity less
    /// that, less one, still exceeds it, so saturating subtraction needs no special case for pairs
    /// with no path.
    const LONGEST: usize;

    /// `value`, or infinity if it does not fit.
    fn clamped(value: usize) -> Self;
    fn index(self) -> usize;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn halved(self, times: u32) -> Self;
    /// The value, or 255 if it is more.
    fn byte(self) -> u8;
    /// Adds a truth value, without a check for overflow.
    fn counted(self, hit: bool) -> Self;
    fn as_bytes(cells: &[Self]) -> Option<&[u8]>;
}

macro_rules! cell {
    ($type:ty, $as_bytes:expr) => {
        impl Cell for $type {
            const INFINITE: Self = Self::MAX;
            const ZERO: Self = 0;
            const ONE: Self = 1;
            const LONGEST: usize = Self::MAX as usize / 2 - 2;

            #[inline(always)]
            fn clamped(value: usize) -> Self {
                value.min(Self::MAX as usize) as Self
            }
            #[inline(always)]
            fn index(self) -> usize {
                self as usize
            }
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.saturating_add(other)
            }
            #[inline(always)]
            fn minus(self, other: Self) -> Self {
                self.saturating_sub(other)
            }
            #[inline(always)]
            fn halved(self, times: u32) -> Self {
                self.wrapping_shr(times)
            }
            #[inline(always)]
            fn byte(self) -> u8 {
                self.min(255) as u8
            }
            #[inline(always)]
            fn counted(self, hit: bool) -> Self {
                self.wrapping_add(hit.into())
            }
            #[inline(always)]
            fn as_bytes(cells: &[Self]) -> Option<&[u8]> {
                $as_bytes(cells)
            }
        }
    };
}

cell!(u8, Some);
cell!(u16, |_| None);
cell!(u32, |_| None);
cell!(u64, |_| None);

/// Evaluates an expression with the given name standing for the [`Cell`] of that many bytes.
macro_rules! with_cell {
    ($bytes:expr, |$name:ident| $body:expr) => {
        match $bytes {
            1 => {
                type $name = u8;
                $body
            }
            2 => {
                type $name = u16;
                $body
            }
            4 => {
                type $name = u32;
                $body
            }
            _ => {
                type $name = u64;
                $body
            }
        }
    };
}
pub(crate) use with_cell;

/// The number of positions at which `test` holds for the cells of `rows`, which are whole vectors.
#[inline(always)]
pub(crate) fn tally<C: Cell, const N: usize>(
    rows: [&[C]; N],
    test: impl Fn([C; N]) -> bool,
) -> u64 {
    tally_along(
        rows[0],
        rows,
        #[inline(always)]
        |_, cells| test(cells),
    )
}

/// The same for `first` and the `rows` beside it.
#[inline(always)]
pub(crate) fn tally_along<C: Cell, const N: usize>(
    first: &[C],
    rows: [&[C]; N],
    test: impl Fn(C, [C; N]) -> bool,
) -> u64 {
    let (first, vectors) = (first.as_chunks::<LANES>().0, first.len() / LANES);
    let rows = rows.map(|row| &row.as_chunks::<LANES>().0[..vectors]);
    let (mut total, mut start) = (0, 0);
    while start < vectors {
        // One counter a lane, as narrow as the cells, emptied before it can overflow.
        let (mut lanes, end) = ([C::ZERO; LANES], vectors.min(start + 255));
        for vector in start..end {
            for (lane, count) in lanes.iter_mut().enumerate() {
                let others = std::array::from_fn(|row| rows[row][vector][lane]);
                *count = count.counted(test(first[vector][lane], others));
            }
        }
        let mut sum = 0u32;
        for count in lanes {
            sum += count.index() as u32;
        }
        (total, start) = (total + u64::from(sum), end);
    }
    total
}

/// One bit for each lane in which `test` holds.
#[inline(always)]
pub(crate) fn mask(test: impl Fn(usize) -> bool) -> u64 {
    // One byte a lane vectorises on every processor, and a multiplication packs eight into bits.
    let bytes: [u8; LANES] = std::array::from_fn(|lane| u8::from(test(lane)));
    let mut bits = 0;
    for (group, &bytes) in bytes.as_chunks().0.iter().enumerate() {
        bits |=
            (u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56) << (8 * group);
    }
    bits
}

/// Sets the lanes whose bit is set to `value`.
#[inline(always)]
pub(crate) fn stamp<C: Cell>(lanes: &mut [C; LANES], bits: u64, value: C) {
    // Each byte of bits is copied to eight lanes, and each lane keeps its own bit.
    let spread = bits.to_le_bytes().map(|byte| {
        ((u64::from(byte) * 0x0101_0101_0101_0101) & 0x8040_2010_0804_0201).to_le_bytes()
    });
    for (lane, &bit) in lanes.iter_mut().zip(spread.as_flattened()) {
        *lane = if bit == 0 { *lane } else { value };
    }
}

/// Calls `visit` with each `row[t] − reach[t]` that is positive and below `cap`. In a long graph most
/// vectors have none, and are skipped whole.
#[inline(always)]
pub(crate) fn for_each_slack<C: Cell>(
    row: &[C],
    reach: &[C],
    cap: C,
    mut visit: impl FnMut(usize),
) {
    for (row, reach) in row.as_chunks::<LANES>().0.iter().zip(reach.as_chunks::<LANES>().0) {
        let slacks: [C; LANES] = std::array::from_fn(|lane| row[lane].minus(reach[lane]));
        for lane in super::ones(mask(|lane| (slacks[lane] > C::ZERO) & (slacks[lane] < cap))) {
            visit(slacks[lane].index());
        }
    }
}

/// Cells that start on a cache line, so that no vector load straddles two.
#[derive(Debug)]
pub(crate) struct Aligned<C> {
    cells: Vec<C>,
    start: usize,
    len: usize,
}

impl<C: Cell> Aligned<C> {
    pub fn filled(value: C, len: usize) -> Self {
        let cells = vec![value; len + LANES];
        Self { start: cells.as_ptr().align_offset(64).min(LANES), cells, len }
    }
}

impl<C: Cell> Clone for Aligned<C> {
    fn clone(&self) -> Self {
        let mut copy = Self::filled(C::ZERO, self.len);
        copy.copy_from_slice(self);
        copy
    }
}

impl<C> Deref for Aligned<C> {
    type Target = [C];

    #[inline(always)]
    fn deref(&self) -> &[C] {
        &self.cells[self.start..][..self.len]
    }
}

impl<C> DerefMut for Aligned<C> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [C] {
        &mut self.cells[self.start..][..self.len]
    }
}

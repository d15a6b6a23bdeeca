//! The choice of instruction set.

use std::ops::Range;

use super::windows::{self, MOST_LEVELS, WINDOW};
use super::{BLOCK, Cell, LANES, TABLE, THRESHOLDS, Thresholds, portable};
#[cfg(target_arch = "x86_64")]
use super::{avx2, avx512};

/// An instruction set that this processor has. That is the invariant that the `unsafe` calls rely on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Isa(Level);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Isa {
    /// The instruction sets of this processor, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let levels = [
            Some(Level::Portable),
            #[cfg(target_arch = "x86_64")]
            avx2::detected().then_some(Level::Avx2),
            #[cfg(target_arch = "x86_64")]
            avx512::detected().then_some(Level::Avx512),
        ];
        levels.into_iter().flatten().map(Self)
    }

    /// The fastest, unless the variable `PAIRCOVER_ISA` names a slower one: `avx2` or `portable`.
    pub fn best() -> Self {
        static BEST: std::sync::OnceLock<Isa> = std::sync::OnceLock::new();
        *BEST.get_or_init(|| {
            let allowed = match std::env::var("PAIRCOVER_ISA").as_deref() {
                Ok("portable") => 1,
                Ok("avx2") => 2,
                _ => usize::MAX,
            };
            Self::available().take(allowed).last().unwrap_or(Self(Level::Portable))
        })
    }

    /// Runs `scan` compiled for this instruction set. Mark the closure `#[inline(always)]`.
    #[inline(always)]
    pub fn run<R>(self, scan: impl FnOnce() -> R) -> R {
        match self.0 {
            Level::Portable => scan(),
            // SAFETY: this level is only made after its features were detected.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { avx2::run(scan) },
            // SAFETY: this level is only made after its features were detected.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { avx512::run(scan) },
        }
    }

    /// Lowers each entry of `reach` to one more than that of any of `rows`.
    #[inline]
    pub fn lower<'r, C: Cell>(self, reach: &mut [C], rows: impl IntoIterator<Item = &'r [C]>) {
        self.run(
            #[inline(always)]
            || {
                for row in rows {
                    for (reach, &distance) in reach.iter_mut().zip(row) {
                        *reach = distance.plus(C::ONE).min(*reach);
                    }
                }
            },
        );
    }

    /// Sets `table[d]`, for `d < levels`, to the number of `t` with `d < row[t] − reach[t] < cap`,
    /// and zeroes the table from there up to index `max(levels, TABLE − 1)`.
    ///
    /// `cap` is infinite and above every slack, or no slack lies between it and `levels`. Rows are whole vectors, with at most `u16::MAX` entries
    /// that count.
    #[inline]
    pub fn count<C: Cell>(self, row: &[C], reach: &[C], cap: C, levels: usize, table: &mut [u16]) {
        if self.0 == Level::Portable || levels > MOST_LEVELS {
            return self.run(
                #[inline(always)]
                || portable::count(row, reach, cap, levels, table),
            );
        }
        match (C::as_bytes(row), C::as_bytes(reach), table.first_chunk_mut()) {
            (Some(row), Some(reach), Some(table)) if levels <= WINDOW => {
                self.count_bytes([row, reach], (cap.byte(), levels), table)
            }
            _ => self.run(
                #[inline(always)]
                || {
                    windows::count([row, reach], (cap, levels), table, |rows, limits, table| {
                        self.count_bytes(rows, limits, table)
                    })
                },
            ),
        }
    }

    /// The same for at most a window of levels.
    #[inline]
    fn count_bytes(
        self,
        [row, reach]: [&[u8]; 2],
        (cap, levels): (u8, usize),
        table: &mut [u16; TABLE],
    ) {
        match self.0 {
            Level::Portable => portable::count(row, reach, cap, levels, table),
            // SAFETY: this level is only made after its features were detected.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { avx2::count(row, reach, cap, levels, table) },
            // SAFETY: this level is only made after its features were detected.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { avx512::count(row, reach, cap, levels, table) },
        }
    }

    /// Writes each `row[t] − reach[t]` that is `wanted` to the front of `slacks`, and returns their number.
    /// Rows are whole vectors, and `slacks` is no shorter.
    #[inline]
    pub fn sift<C: Cell>(
        self,
        row: &[C],
        reach: &[C],
        wanted: Range<C>,
        slacks: &mut [C],
    ) -> usize {
        #[cfg(target_arch = "x86_64")]
        if self.0 == Level::Avx512 && size_of::<C>() >= 4 {
            // SAFETY: this level is only made after its features were detected.
            return unsafe { avx512::sift(row, reach, wanted, slacks) };
        }
        self.run(
            #[inline(always)]
            || portable::sift(row, reach, wanted, slacks),
        )
    }

    /// For each node `t` in a range of vectors, picks the threshold `p` of `node` and the threshold `q` of `t`
    /// that cost least among those with `p + q = depth(t)`, unless none beats the full cost. Each win
    /// adds to `counts[p]`.
    ///
    /// `depths` gives the depths at a position in the range: each below `2 · THRESHOLDS`, or `NO_THRESHOLD`. On a tie
    /// the smaller node takes the deeper threshold, so that the row of `t` makes the same choice.
    #[inline]
    pub fn split(
        self,
        node: usize,
        thresholds: (&[Thresholds], Range<usize>),
        counts: &mut [u16; THRESHOLDS],
        depths: impl Fn(usize) -> [u8; LANES],
    ) {
        match self.0 {
            Level::Portable => portable::split(node, thresholds, counts, depths),
            // SAFETY: this level is only made after its features were detected.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { avx2::split(node, thresholds, counts, depths) },
            // SAFETY: this level is only made after its features were detected.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { avx512::split(node, thresholds, counts, depths) },
        }
    }

    /// Adds `table[row[u]]` to `totals[u]`, for every row and its table, and every `u`.
    ///
    /// The tables lie `span` apart and are zero from index `levels` on. Their largest entries must
    /// sum to at most `u16::MAX`.
    #[inline]
    pub fn spread<C: Cell>(
        self,
        rows: &[&[C]],
        tables: &[u16],
        span: usize,
        levels: usize,
        totals: &mut [u32],
    ) {
        if self.0 == Level::Portable || levels > MOST_LEVELS {
            return self.run(
                #[inline(always)]
                || {
                    for (row, table) in rows.iter().zip(tables.chunks(span)) {
                        portable::spread(row, &table[..levels], totals);
                    }
                },
            );
        }
        if C::as_bytes(&[]).is_none() || levels > WINDOW {
            return self.run(
                #[inline(always)]
                || {
                    windows::spread(
                        (rows, tables, span),
                        levels,
                        totals,
                        |block, levels, totals| self.spread_bytes(block, levels, totals),
                    )
                },
            );
        }
        let mut block = [(&[][..], &[0; TABLE]); BLOCK];
        for ((entry, row), table) in block.iter_mut().zip(rows).zip(tables.chunks(span)) {
            *entry = C::as_bytes(row).zip(table.first_chunk()).expect("bytes and a whole table");
        }
        self.spread_bytes(&block[..rows.len()], levels, totals);
    }

    /// The same for at most a window of levels.
    #[inline]
    fn spread_bytes(self, block: &[(&[u8], &[u16; TABLE])], levels: usize, totals: &mut [u32]) {
        match self.0 {
            Level::Portable => block
                .iter()
                .for_each(|(row, table)| portable::spread(row, &table[..levels], totals)),
            // SAFETY: this level is only made after its features were detected.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { avx2::spread(block, levels, totals) },
            // SAFETY: this level is only made after its features were detected.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { avx512::spread(block, levels, totals) },
        }
    }
}

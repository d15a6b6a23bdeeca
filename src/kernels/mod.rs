//! Vector kernels, chosen at run time. All `unsafe` code of the crate is in this module.
//!
//! Four kernels are written by hand: [`Isa::count`] and [`Isa::spread`] for the gains, [`Isa::sift`] for
//! those with lengths, and [`Isa::split`] for the bound. Every other scan is a plain loop that the compiler
//! vectorises inside [`Isa::run`].
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod bits;
mod cell;
mod isa;
mod portable;
mod scans;
mod sizes;
#[cfg(all(test, feature = "proptest"))]
mod tests;
mod thresholds;
mod windows;

pub(crate) use bits::{elements_of, ones, transpose};
pub(crate) use cell::{
    Aligned, Cell, LANES, for_each_slack, mask, stamp, tally, tally_along, with_cell,
};
pub(crate) use isa::Isa;
pub(crate) use scans::{count_ones, for_each_at_least, for_each_ratio_at_least, prefetch};
pub(crate) use sizes::{BLOCK, TABLE};
pub(crate) use thresholds::{FULL_COST, NO_THRESHOLD, THRESHOLDS, Thresholds, cheapest, savings};

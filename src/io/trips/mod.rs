//! One shape of demand in each file. None of them guesses whether a file is its own.

mod builder;
pub mod table;
pub mod tntp;

pub use builder::{Trip, TripBuilder};

//! Distances with lengths, or pairs with demand. Each row lists the links by the reach that they give it.
//! A pass reads that list only as far as it lowers the reach, and a table has an entry for each link read.

mod bins;
mod build;
mod index;
mod lists;
mod rings;
mod sorted;

pub use sorted::Ranks;

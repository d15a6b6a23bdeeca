//! Distances that count hops. They are few, so a table has an entry for each, and a row is also the
//! distances from its end to every link.

mod hops;
mod tables;

pub use hops::Levels;

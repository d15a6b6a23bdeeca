//! From the names in a file to indices.

mod interner;
mod natural;

pub use interner::Interner;
pub use natural::natural_order;

//! Bounds, branch and bound, and the integer program.

mod integer_program;
mod proof;
mod queue;
mod scores;
mod synergies;
#[cfg(all(test, feature = "proptest"))]
mod tests;
mod tree;

pub use integer_program::IntegerProgram;
pub(super) use proof::{bound, prove, try_to_prove};

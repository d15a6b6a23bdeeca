//! Bounds, branch and bound, and the integer program.

mod ascent;
mod fractions;
mod integer_program;
mod knapsack;
mod lp;
mod node;
mod parts;
mod position;
mod prover;
mod queue;
mod quick;
mod relaxation;

mod scores;
mod synergies;
mod tangent;
#[cfg(all(test, feature = "proptest"))]
mod tests;
mod tree;

pub use integer_program::IntegerProgram;
pub(super) use prover::Prover;
pub(super) use quick::{bound_by_all, bound_by_limits};

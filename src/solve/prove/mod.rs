//! Bounds, branch and bound, and the integer program.

mod ascent;
mod fractions;
mod integer_program;
mod node;
mod parts;
mod position;
mod prover;
mod queue;
mod quick;
mod relaxation;

mod scores;
mod synergies;
#[cfg(all(test, feature = "proptest"))]
mod tests;
mod tree;

pub use integer_program::IntegerProgram;
pub(super) use prover::Prover;
pub(super) use quick::bound_at_once;

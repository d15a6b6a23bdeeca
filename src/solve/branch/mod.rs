//! Branch and bound.

mod node;
mod position;
mod prover;
mod tree;

pub use prover::Prover;

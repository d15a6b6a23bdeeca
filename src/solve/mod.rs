//! The algorithms, and the builder that runs them.

mod algorithm;
mod auto;
mod constraints;
mod exact;
mod greedy;
mod prove;
mod run;
mod search;
mod solution;
mod solver;

pub use algorithm::Algorithm;
pub use prove::IntegerProgram;
pub use solution::Solution;
pub use solver::Solver;

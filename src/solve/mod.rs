//! The algorithms, one to a file, and the builder that runs them.

mod algorithm;
mod auto;
mod baselines;
mod combined;
mod constraints;
mod exact;
mod greedy1;
mod greedy2;
mod guarantee;
mod integer_program;
mod lazy_greedy;
mod local_search;
mod run;
mod solution;
mod solver;

pub use algorithm::Algorithm;
pub use integer_program::IntegerProgram;
pub use solution::Solution;
pub use solver::Solver;

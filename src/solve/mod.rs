//! The algorithms, one to a file, and the builder that runs them.

mod algorithm;
mod baselines;
mod combined;
mod constraints;
mod greedy1;
mod greedy2;
pub(crate) mod guarantee;
mod lazy_greedy;
mod run;
mod solution;
mod solver;

pub use algorithm::Algorithm;
pub use solution::Solution;
pub use solver::Solver;

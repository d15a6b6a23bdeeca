//! The algorithms, and the builder that runs them.

mod algorithm;
mod approach;
mod auto;
mod constraints;
mod effort;
mod exact;
mod find;
mod greedy;
mod listed;
mod oracle_bound;
mod prove;
mod question;
mod run;
mod search;
mod solution;
mod solver;

pub use algorithm::Algorithm;
pub use prove::IntegerProgram;
pub use solution::Solution;
pub use solver::Solver;

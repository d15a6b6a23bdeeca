//! The algorithms, and the builder that runs them.

mod algorithm;
mod approach;
mod auto;
mod constraints;
mod curve;
mod dispatch;
mod effort;
mod exact;
mod find;
mod greedy;
mod limits;
mod listed;
mod oracle_bound;
mod prove;
mod question;
mod run;
mod search;
mod solution;
mod solver;
mod stages;
mod terms;
mod verdict;

pub use algorithm::Algorithm;
pub use prove::IntegerProgram;
pub use solution::{CurvePoint, Solution};
pub use solver::Solver;

//! Property tests for your own problems (feature `proptest`).
//!
//! The checks compare against brute force over the oracle: in full for about a dozen objects, and on
//! seeded samples of a larger problem. Each returns a [`Violation`], which `?` turns into a failed test case.
//!
//! ```
//! use paircover::testing::proptest::prelude::*;
//! use paircover::{Mci, testing};
//!
//! proptest!(testing::seeded(20), |(graph in testing::graphs(8), k in 0..5usize)| {
//!     let problem = Mci::new(&graph, 0)?;
//!     testing::check_oracle(&problem)?;
//!     testing::check_evaluator(&problem)?;
//!     testing::check_guarantees(&problem, k)?;
//! });
//! ```

mod answers;
mod brute_force;
mod constraints;
mod costs;
mod evaluator;
mod guarantees;
mod linear_bounds;
mod oracle;
mod relaxation;
mod sample;
mod side;
mod state;
mod strategies;
mod violation;

pub use brute_force::optimum;
pub use constraints::check_constraints;
pub use costs::check_costs;
pub use evaluator::check_evaluator;
#[cfg(test)]
pub(crate) use evaluator::check_walk;
pub use guarantees::check_guarantees;
pub use oracle::check_oracle;
pub use proptest;
use proptest::test_runner::{Config, RngSeed};
pub use side::{RandomConstraints, constraints};
pub use strategies::{RandomProblem, graphs, problems, set_covers};
pub use violation::Violation;

/// A proptest configuration that runs the same `cases` cases every time.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2019), failure_persistence: None, ..Config::default() }
}

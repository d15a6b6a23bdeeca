//! Maximum Coverage Improvement.
//!
//! Throughout, `D(s,t)` is the distance in the given graph, and the *reach* `a(s)` is the distance
//! from the target to `s` once the selected edges exist. The pair `{s,t}` is covered exactly when
//! `a(s) + a(t) ≤ D(s,t)` with a finite left side. `D(s,t) − a(t)` is the *slack* of `t` in row `s`.

mod distances;
mod divide;
mod evaluator;
mod instance;
mod ladders;
mod matrix;
mod method;
mod neighbourhoods;
mod oracle;
mod pairs;
mod pass;
mod problem;
mod relax;
#[cfg(all(test, feature = "proptest"))]
mod relax_tests;
mod sampled;
#[cfg(all(test, feature = "proptest"))]
mod tests;

pub use instance::Mci;

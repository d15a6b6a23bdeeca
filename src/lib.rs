//! Maximum Coverage with Pairs: choose `k` objects to cover the most elements, where an element may
//! need two objects together.
//!
//! Describe a problem with the [`Problem`] trait, or take a ready-made one such as [`Mci`], and hand
//! it to a [`Solver`]. The [`Solution`] says what was chosen and what is proved about it.

mod adapters;
mod context;
mod error;
mod evaluate;
mod graph;
#[cfg(feature = "io")]
pub mod io;
mod lists;
mod names;
mod problem;
mod random;
pub mod reductions;
mod solve;
#[cfg(feature = "proptest")]
pub mod testing;

pub use adapters::{Dks, Mci, SetCover};
pub use bitvec;
pub use context::{Context, Progress, Stop};
pub use error::{Error, Result};
pub use evaluate::{Covered, Estimate, Evaluator, Neighbourhoods, Pair, Selection, covered, value};
pub use graph::Graph;
pub use graph::centrality::{Centrality, Ranking};
#[cfg(feature = "petgraph")]
pub use graph::interop::FromPetgraph;
pub use names::Names;
pub use problem::{Cover, FnProblem, Problem, Table, from_fn};
pub use solve::{Algorithm, IntegerProgram, Solution, Solver};

#[cfg(doctest)]
#[doc = include_str!("../docs/problems.md")]
struct ProblemsPage;

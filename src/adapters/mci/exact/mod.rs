//! MCI on the matrix of all distances that matter.
//!
//! The [`matrix`] holds the pairs, and an [`approach`] says how near each link brings each end: by
//! [`levels`] where distances count hops, and by [`ranks`] with lengths or demand. All else is the same.

mod approach;
mod best_pair;
mod choice;
mod crossings;
mod decompose;
mod evaluator;
mod ladders;
mod levels;
mod matrix;
mod neighbourhoods;
mod ranks;
mod relax;
#[cfg(all(test, feature = "proptest"))]
mod relax_tests;
mod row;

pub(super) use choice::matrix_evaluator;

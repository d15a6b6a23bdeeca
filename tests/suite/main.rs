//! The library's tests, in one binary so that they link once.

mod adapters;
mod common;
mod greedy;
mod mci;
mod public_data;
mod reductions;

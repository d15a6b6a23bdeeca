//! The library's tests, in one binary so that they link once.

mod adapters;
mod centrality;
mod common;
mod exact;
mod formats;
mod greedy;
mod limits;
mod mci;
mod messy_files;
mod public_data;
mod reductions;
mod sampling;

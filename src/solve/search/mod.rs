//! Local search.

mod anneal;
mod cores;
mod iterated;
mod kicks;
mod moves;

pub(super) use anneal::anneal;
pub(super) use cores::{Cores, draft};
pub(super) use iterated::LocalSearch;

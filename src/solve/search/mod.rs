//! Local search.

mod anneal;
mod chain;
mod cores;
mod guided;
mod heat;
mod iterated;
mod kicks;
mod moves;
mod roam;

pub(super) use anneal::anneal;
pub(super) use cores::{Cores, draft};
pub(super) use guided::search_core;
pub(super) use iterated::{LocalSearch, PATIENCE};
pub(super) use roam::roam;

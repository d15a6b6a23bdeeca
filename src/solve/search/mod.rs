//! Local search.

mod anneal;
mod chain;
mod cores;
mod guided;
mod heat;
mod iterated;
mod kicks;
mod moves;
mod picks;
mod press;
mod roam;
mod walker;

pub(super) use anneal::anneal;
pub(super) use cores::{Cores, draft};
pub(super) use guided::{search_core, with_best};
pub(super) use iterated::{LocalSearch, PATIENCE};
pub(super) use moves::shrink;
pub(super) use press::press;
pub(super) use roam::roam;

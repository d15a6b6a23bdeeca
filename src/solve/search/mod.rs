//! Local search.

mod iterated;
mod kicks;
mod moves;

pub(super) use iterated::{LocalSearch, polish};

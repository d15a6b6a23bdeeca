//! Graphs with directions, lengths and demand, and a target's place in one.

mod distances;
mod hub;
pub(crate) mod lengths;
mod links;
mod terrain;
mod trips;
mod whole;

pub(crate) use hub::{Hub, Side};
pub use links::Links;
pub(crate) use terrain::Terrain;
pub(crate) use trips::{ByEnd, Trips};
pub use whole::Network;

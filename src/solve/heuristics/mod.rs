//! Methods that improve the incumbent, and prove nothing.

mod annealing;
mod construction;
mod cores;
mod ejection;
mod iterated;
mod mending;
mod moves;
mod perturbation;
mod rins;
mod swap;
mod tabu;
#[cfg(all(test, feature = "proptest"))]
mod tests;
mod walker;
mod weighting;

pub use annealing::Annealing;
pub use construction::{construct_from, construct_from_sample, mend};
pub use cores::CoreSearch;
pub use ejection::EjectionAnnealing;
pub use iterated::{IteratedSearch, PATIENCE};
pub use rins::Rins;
pub use swap::swap_search;
pub use tabu::TabuSearch;
pub use weighting::ElementWeighting;

use super::incumbent::Incumbent;
use super::model::Model;
use crate::{Context, Result};

pub trait Heuristic {
    /// Whether it can work on `model`.
    fn supports(&self, _model: &Model) -> bool {
        true
    }

    /// Offers the incumbent what it finds, even after a stop. The model is supported, and has open objects.
    fn improve(&mut self, incumbent: &mut Incumbent, attempt: &Attempt) -> Result<()>;
}

/// What a heuristic gets for one call.
#[derive(Clone, Copy)]
pub struct Attempt<'a> {
    pub context: &'a Context,
    /// About the most work to do.
    pub work: u64,
    /// A search in rounds also ends after this many in a row with nothing better.
    pub patience: usize,
    /// It varies the random choices.
    pub number: u64,
    /// The objects that the relaxation favours, by falling fraction. Empty if it has no say.
    pub favourites: &'a [usize],
}

impl<'a> Attempt<'a> {
    pub fn new(work: u64, patience: usize, context: &'a Context) -> Self {
        Self { context, work, patience, number: 0, favourites: &[] }
    }

    /// The favourites and the objects of the incumbent, ascending.
    fn neighbourhood(&self, incumbent: &Incumbent) -> Vec<usize> {
        let mut objects = [self.favourites, incumbent.added()].concat();
        objects.sort_unstable();
        objects.dedup();
        objects
    }
}

//! What the stages of one run share.

use std::sync::{Mutex, PoisonError};

use crate::adapters::mci::footprint::Footprint;
use crate::adapters::mci::sizes::{Role, Sizes};
use crate::evaluate::Appraisal;

/// A stage gets this share of the time that is left.
const SHARE: f64 = 0.75;

pub(super) struct Series<'p> {
    pub footprint: Footprint<'p>,
    /// Those of the last stage, unless there is a time limit.
    pub planned: Sizes,
    /// About the longest distance.
    pub longest: usize,
    /// The selection that was last assessed, ascending, with its figures and the rows of its selection sample.
    latest: Mutex<Option<(Vec<usize>, Appraisal, usize)>>,
}

fn sorted(chosen: &[usize]) -> Vec<usize> {
    let mut sorted = chosen.to_vec();
    sorted.sort_unstable();
    sorted
}

impl<'p> Series<'p> {
    pub fn new(footprint: Footprint<'p>, planned: Sizes, longest: usize) -> Self {
        Self { footprint, planned, longest, latest: Mutex::default() }
    }

    pub fn record(&self, chosen: &[usize], appraisal: Appraisal, rows: usize) {
        *self.latest.lock().unwrap_or_else(PoisonError::into_inner) =
            Some((sorted(chosen), appraisal, rows));
    }

    /// What was last recorded, if that was for `chosen`.
    pub fn recall(&self, chosen: &[usize]) -> Option<(Appraisal, usize)> {
        let latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        latest
            .as_ref()
            .filter(|latest| latest.0 == sorted(chosen))
            .map(|latest| (latest.1, latest.2))
    }

    /// The selection sample that follows one of `rows`, with so many `times` its time left. Up to the planned size, as
    /// large as the time allows; past it, twice as large while that fits.
    pub fn after(&self, rows: usize, times: Option<f64>) -> Option<usize> {
        let (planned, problem) = (self.planned.selection, self.footprint.problem);
        let Some(times) = times.filter(|_| self.planned.role == Role::Later) else {
            return (rows < planned).then_some(planned);
        };
        if rows < planned {
            // Whatever its size, a later stage takes about twice as long as a rough one.
            let next = planned.min((2.0 * rows as f64 * (times * SHARE - 2.0)) as usize);
            return (next == planned || next >= 2 * rows).then_some(next);
        }
        let next = Sizes::of(Role::Later, 2 * rows, self.planned.slots);
        let is_free = problem.sample.is_none() && next.total() < self.footprint.rows;
        (is_free && times * SHARE >= 4.0 && self.footprint.allows(next)).then_some(next.selection)
    }
}

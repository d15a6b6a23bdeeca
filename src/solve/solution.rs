//! The result of a run.

use std::fmt;
use std::time::Duration;

use crate::evaluate::Appraisal;
use crate::{Algorithm, Estimate, Stop};

/// The chosen objects, their value, and what is proved about it.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Solution {
    /// The algorithm that ran.
    pub algorithm: Algorithm,
    /// The most objects that could be chosen.
    pub k: usize,
    /// The objects, in the order chosen. None is there twice.
    pub chosen: Vec<usize>,
    /// What each object added, in that order. They sum to `value − baseline`. Empty when `value` is
    /// `None`. In a sampled run they are estimates, and need not sum to that.
    pub gains: Vec<u64>,
    /// The value with nothing chosen; `None` if the run stopped before it was known.
    pub baseline: Option<u64>,
    /// The value of `chosen`; `None` if the run stopped before it was known. `chosen` then holds only
    /// the required objects and the starting selection.
    pub value: Option<u64>,
    /// The interval around `value` if that, and `baseline`, are estimates from a sample.
    pub estimate: Option<Estimate>,
    /// The ratio that theory proves for this run: `value − baseline` is at least this share of
    /// `optimum − baseline`.
    pub guarantee: Option<f64>,
    /// A proved bound that no selection's value exceeds.
    pub upper_bound: Option<u64>,
    /// Whether it is proved that no selection is better.
    pub optimal: bool,
    /// Why the run ended.
    pub stop: Stop,
    /// Sentences for people on how the run went. The words may change between releases.
    pub notes: Vec<String>,
    /// The time that building the evaluator took, distances included.
    pub prepare_time: Duration,
    /// The time that the rest took.
    pub solve_time: Duration,
}

impl Solution {
    /// How far `value` is below the optimum at most, in percent of the optimum, and rounded up to two
    /// digits. `None` without an `upper_bound`.
    ///
    /// ```
    /// let problem = paircover::from_fn(5, 9, |i, j, out| out.insert(i + j));
    /// assert_eq!(paircover::Solver::new(3).solve(&problem)?.gap_percent(), Some(0.0));
    /// # Ok::<(), paircover::Error>(())
    /// ```
    pub fn gap_percent(&self) -> Option<f64> {
        let bound = self.upper_bound?;
        let (mut gap, mut scale) = (100 * u128::from(bound.saturating_sub(self.value?)), 1.0);
        while gap > 0 && gap < 10 * u128::from(bound) {
            (gap, scale) = (10 * gap, 10.0 * scale);
        }
        Some(gap.div_ceil(bound.max(1).into()) as f64 / scale)
    }

    /// Replaces the figures of a sampled search, which proves nothing.
    pub(super) fn revise(&mut self, appraisal: &Appraisal) {
        (self.baseline, self.value, self.estimate) =
            (Some(appraisal.baseline), Some(appraisal.value), appraisal.estimate);
        (self.guarantee, self.upper_bound, self.optimal) = (None, None, false);
    }

    /// The result of a run that stopped before any value was known.
    pub(super) fn unknown(
        algorithm: Algorithm,
        k: usize,
        chosen: Vec<usize>,
        prepare_time: Duration,
    ) -> Self {
        Self {
            algorithm,
            k,
            chosen,
            gains: Vec::new(),
            baseline: None,
            value: None,
            estimate: None,
            guarantee: None,
            upper_bound: None,
            optimal: false,
            stop: Stop::Finished,
            notes: Vec::new(),
            prepare_time,
            solve_time: Duration::ZERO,
        }
    }
}

/// One line for people. The words may change between releases.
impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { algorithm, chosen, .. } = self;
        write!(f, "{algorithm} chose {chosen:?}")?;
        match (self.value, self.estimate) {
            (None, _) => write!(f, ", of unknown value"),
            (Some(value), None) => write!(f, ", of value {value}"),
            (Some(value), Some(_)) => write!(f, ", of estimated value {value}"),
        }?;
        match self.upper_bound.zip(self.gap_percent()) {
            _ if self.optimal => write!(f, ", which is optimal"),
            Some((bound, gap)) => write!(f, ", at most {gap}% below the optimum (bound {bound})"),
            None => Ok(()),
        }?;
        match self.stop {
            Stop::Finished => Ok(()),
            Stop::TimeLimit => write!(f, " (stopped at the time limit)"),
            Stop::Cancelled => write!(f, " (cancelled)"),
        }
    }
}

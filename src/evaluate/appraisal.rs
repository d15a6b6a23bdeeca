//! The final figures of a run whose evaluator only estimates.

use crate::{Context, Result};

/// An interval around a value that was estimated from a sample.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The lower end.
    pub low: u64,
    /// The upper end.
    pub high: u64,
    /// The share of runs in which the interval should hold the true value.
    pub confidence: f64,
}

// These two are `pub` only so that `Evaluator` may mention them. Users cannot name them.

pub struct Appraisal {
    pub(crate) baseline: u64,
    pub(crate) value: u64,
    /// `None` if the figures are exact.
    pub(crate) estimate: Option<Estimate>,
}

pub trait Appraiser {
    /// The figures of `chosen`, from data that did not help to choose it.
    fn appraise(&self, chosen: &[usize], context: &Context) -> Result<Appraisal>;
}

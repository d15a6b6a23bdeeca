//! What an evaluator whose values are not exact does for itself.

use crate::{Context, Result};

/// An interval around a value that was estimated from a sample.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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

pub trait Approximation {
    /// Takes the place of local search: improves `added`, which are additions to the selection, for
    /// about `work`.
    fn refine(&self, added: &[usize], work: u64, context: &Context) -> Result<Vec<usize>>;

    /// The figures of `chosen`, from data that did not help to choose it.
    fn appraise(&self, chosen: &[usize], context: &Context) -> Result<Appraisal>;
}

//! The figures of a selection, where they may not be exact.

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

// It is `pub` only so that `Evaluator` may mention it. Users cannot name it.
#[derive(Clone, Copy)]
pub struct Appraisal {
    pub(crate) baseline: u64,
    pub(crate) value: u64,
    /// `None` if the figures are exact.
    pub(crate) estimate: Option<Estimate>,
}

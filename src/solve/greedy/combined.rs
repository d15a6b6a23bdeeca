//! The paper's Ω(1/√m) algorithm.

use super::greedy1::greedy1;
use super::greedy2::greedy2;
use super::guarantee;
use crate::solve::run::Run;
use crate::{Context, Result};

/// Runs both. The run keeps the first best selection and the larger guarantee.
pub fn combined(run: &mut Run, t: usize, context: &Context) -> Result<()> {
    greedy1(run, t, context)?;
    if run.is_optimal() && run.limits.is_count() {
        // GREEDY2 could do no better, so its ratio holds without running it.
        run.earn(guarantee::greedy2(run.places(), run.open.len()));
        return Ok(());
    }
    greedy2(run, context)
}

/// The guarantee of a whole run.
pub fn combined_ratio(run: &Run, t: usize) -> f64 {
    let (k, t) = (run.places(), t.min(run.limits.places));
    guarantee::greedy1(k, t, usize::MAX).max(guarantee::greedy2(k, run.open.len()))
}

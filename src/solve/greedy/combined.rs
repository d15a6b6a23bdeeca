//! The paper's Ω(1/√m) algorithm.

use super::greedy1::greedy1;
use super::greedy2::greedy2;
use super::guarantee;
use crate::solve::incumbent::Incumbent;
use crate::{Context, Result};

/// Runs both. The incumbent keeps the first best answer and the larger guarantee.
pub fn combined(incumbent: &mut Incumbent, t: usize, context: &Context) -> Result<()> {
    greedy1(incumbent, t, context)?;
    if incumbent.is_optimal() && incumbent.model.is_count() {
        // GREEDY2 could do no better, so its ratio holds without running it.
        incumbent
            .record_guarantee(guarantee::greedy2(incumbent.size(), incumbent.model.open.len()));
        return Ok(());
    }
    greedy2(incumbent, context)
}

/// The guarantee of a whole run.
pub fn combined_ratio(incumbent: &Incumbent, t: usize) -> f64 {
    let (k, m) = (incumbent.size(), incumbent.model.open.len());
    guarantee::greedy1(k, t, usize::MAX).max(guarantee::greedy2(k, m))
}

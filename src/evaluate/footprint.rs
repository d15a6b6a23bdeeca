//! The memory that a run needs.

use crate::{Context, Result};

/// The most copies of an evaluator that the solver holds at once.
pub(super) const LIVE_FORKS: u64 = 6;

/// The memory of a run whose evaluators share `shared` bytes and own `own` bytes each.
pub(crate) fn run_bytes(objects: usize, shared: u64, own: u64) -> u64 {
    /// The solver's own lists, such as open objects and heaps of gains.
    const SOLVER_BYTES_PER_OBJECT: u64 = 160;
    let solver = SOLVER_BYTES_PER_OBJECT.saturating_mul(objects as u64);
    own.saturating_mul(LIVE_FORKS).saturating_add(shared).saturating_add(solver)
}

/// Refuses a run of [`run_bytes`] that does not fit the budget.
pub(crate) fn require_memory(
    context: &Context,
    objects: usize,
    shared: u64,
    own: u64,
) -> Result<()> {
    context.plan.memory.require(run_bytes(objects, shared, own), "raise the budget")
}

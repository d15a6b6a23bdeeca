//! The relaxation with no search before it, which could hide a false bound.

use crate::solve::{relax_only, run};
use crate::{Error, Problem, Result, Solver};

/// Its bounds on the value and on the cost, for the question of `solver`.
pub(super) fn relaxed_bounds(solver: &Solver, problem: &dyn Problem) -> Result<(u64, u64)> {
    let mut bounds = (u64::MAX, 0);
    let outcome = run(&solver.0, problem, |incumbent, context| {
        relax_only(incumbent, context)?;
        bounds = (incumbent.bound(), incumbent.lower_bound());
        Ok(())
    });
    match outcome {
        Ok(_) | Err(Error::GoalOutOfReach { .. }) => Ok(bounds),
        Err(error) => Err(error),
    }
}

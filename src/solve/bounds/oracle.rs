//! Bounds for a user's own evaluator. That does not show its elements, so they are worked out on a listing
//! of the problem's oracle.

use crate::evaluate::plain_evaluator;
use crate::solve::incumbent::Incumbent;
use crate::solve::subproblem::{Subproblem, spare_bytes};
use crate::{Context, Error, Result};

/// An oracle that has been given an evaluator is probably slow. A call is taken to need this much work.
const CALL_WORK: u64 = 10_000;

/// Lets `bound` work on the listing, if that takes at most `work`, or a quarter of the time that is left.
pub fn on_listed_oracle(
    incumbent: &mut Incumbent,
    work: u64,
    context: &Context,
    bound: fn(&mut Incumbent, &Context) -> Result<()>,
) -> Result<()> {
    let (model, time_left) = (incumbent.model, context.watch.time_left());
    let row =
        model.problem.partners(model.open[0]).map_or(model.open.len() / 2, |list| 1 + list.len());
    let calls = (row as u64).saturating_mul(model.open.len() as u64);
    if incumbent.is_optimal() || (time_left.is_none() && calls > work / CALL_WORK) {
        return Ok(());
    }
    let mut attempt = || {
        let mut plain = plain_evaluator(model.problem, context)?;
        model.root.objects().iter().try_for_each(|&object| plain.add(object, context))?;
        let Some(oracle) = plain.capabilities().on_demand else { return Ok(()) };
        let (cost, max_bytes) = (oracle.listing_cost(&model.open, context)?, spare_bytes(context));
        if cost.bytes > max_bytes || time_left.map_or(cost.work > work, |left| cost.time > left / 4)
        {
            return Ok(());
        }
        let Some(listing) = plain.list(&model.open, max_bytes, context)? else { return Ok(()) };
        let listed = Subproblem::over(model, listing, &model.open);
        let mut inner = listed.incumbent(incumbent, context)?;
        let outcome = bound(&mut inner, context);
        incumbent.record_bounds_of(&inner, 0);
        outcome
    };
    match attempt() {
        Err(error) if !matches!(error, Error::Interrupted) => {
            context.watch.note(format!("the oracle gave no bound: {error}"));
            Ok(())
        }
        outcome => outcome,
    }
}

//! GREEDY2.

use super::baselines::extend_greedily;
use super::guarantee;
use super::lazy_greedy::lazy_greedy;
use crate::solve::run::Run;
use crate::{Context, Result};

/// Chooses hubs that could cover most with any one partner, then the partners that cover most with
/// those hubs.
pub fn greedy2(run: &mut Run, context: &Context) -> Result<()> {
    let (problem, budget, open) = (run.problem, run.budget, run.open);
    context.watch.begin("greedy2", run.places());
    run.attempt(context, |selection| {
        if budget <= 1 {
            return extend_greedily(selection, budget);
        }
        let mut hubs = lazy_greedy(problem, selection, open, budget.div_ceil(2))?;
        // What single objects cover is in every set, and the search above leaves it out. If there
        // is nothing else, all sets are equal, and the first is taken.
        if hubs.is_empty() && selection.best_addition()?.is_some() {
            hubs.push(open[0]);
        }
        selection.take(&hubs)?;
        let partners = lazy_greedy(problem, selection, &[], budget - hubs.len())?;
        selection.take(&partners)
    })?;
    run.earn(guarantee::greedy2(run.places(), open.len()));
    Ok(())
}

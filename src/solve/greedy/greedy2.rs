//! GREEDY2.

use super::guarantee;
use super::lazy_greedy::lazy_greedy;
use super::steps::{attempt, extend_greedily};
use crate::solve::limits::Limits;
use crate::solve::run::Run;
use crate::{Context, Problem, Result, Selection};

/// Chooses hubs that could cover most with any one partner, then the partners that cover most with
/// those hubs.
pub fn greedy2(run: &mut Run, context: &Context) -> Result<()> {
    let (problem, open) = (run.problem, run.open);
    context.watch.begin("greedy2", run.places());
    attempt(run, context, |selection, left| {
        if left.goal.is_none() {
            return hubs_and_partners(problem, selection, open, left);
        }
        // A goal has no budget to halve, so it gets one that doubles until it is met.
        let mut budget = open.iter().map(|&object| left.cost(object)).min().unwrap_or(0).max(1);
        while !left.is_used_up(selection) && budget < left.cost_of(open) {
            budget = budget.saturating_mul(2);
            let (count, mut part) = (selection.objects().len(), left.within(budget));
            hubs_and_partners(problem, selection, &selection.open(), &mut part)?;
            *left = left.after(&selection.objects()[count..]).unwrap_or(part);
        }
        Ok(())
    })?;
    if run.limits.is_count() {
        run.earn(guarantee::greedy2(run.places(), open.len()));
    }
    Ok(())
}

fn hubs_and_partners(
    problem: &dyn Problem,
    selection: &mut Selection,
    open: &[usize],
    left: &mut Limits,
) -> Result<()> {
    if left.places <= 1 {
        return extend_greedily(selection, left);
    }
    let half = Limits { places: left.places.div_ceil(2), budget: left.budget.div_ceil(2), ..*left };
    let mut hubs = lazy_greedy(problem, selection, open, half)?;
    // What single objects cover is in every set, and the search above leaves it out. If there
    // is nothing else, all sets are equal, and the first is taken.
    if hubs.is_empty() && left.is_count() && selection.best_addition()?.is_some() {
        hubs.push(open[0]);
    }
    left.fill(selection, &hubs)?;
    left.fill(selection, &lazy_greedy(problem, selection, &[], *left)?)
}

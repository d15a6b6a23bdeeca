//! GREEDY2.

use super::guarantee;
use super::lazy_greedy::lazy_greedy;
use super::steps::{construct, extend_greedily, largest_gain};
use crate::solve::incumbent::Incumbent;
use crate::solve::state::State;
use crate::{Context, Result};

/// Chooses hubs that could cover most with any one partner, then the partners that cover most with
/// those hubs.
pub fn greedy2(incumbent: &mut Incumbent, context: &Context) -> Result<()> {
    let model = incumbent.model;
    context.watch.begin("greedy2", incumbent.size());
    let build = if model.goal.is_none() { hubs_and_partners } else { with_doubling_budget };
    construct(incumbent, context, build)?;
    if model.is_count() {
        incumbent.record_guarantee(guarantee::greedy2(incumbent.size(), model.open.len()));
    }
    Ok(())
}

fn hubs_and_partners(state: &mut State) -> Result<()> {
    if state.slack().slots() <= 1 {
        return extend_greedily(state);
    }
    let open = state.open();
    let mut hubs = lazy_greedy(state, &open, state.slack().halved())?;
    // What single objects cover is in every set, and the search above leaves it out. If there
    // is nothing else, all sets are equal, and the first is taken.
    if hubs.is_empty() && state.model.counts_objects() && largest_gain(state)?.is_some() {
        hubs.push(open[0]);
    }
    state.fill(&hubs)?;
    state.fill(&lazy_greedy(state, &[], state.slack().clone())?)
}

/// A goal has no budget to halve, so it gets one that doubles until it is met.
fn with_doubling_budget(state: &mut State) -> Result<()> {
    let costs = || state.model.open.iter().map(|&object| state.slack().cost(object));
    let (mut budget, all) = (costs().min().unwrap_or(0).max(1), costs().sum());
    while !state.is_complete() && budget < all {
        budget = budget.saturating_mul(2);
        state.within_budget(budget, hubs_and_partners)?;
    }
    Ok(())
}

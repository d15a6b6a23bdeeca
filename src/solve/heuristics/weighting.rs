//! Element weighting, for the cheapest way to cover everything. Elements that stay uncovered weigh ever more,
//! until the search covers them. That leads it across selections that leave equally many uncovered.

use std::cmp::Reverse;

use rand::Rng;

use super::walker::Walker;
use super::{Attempt, Heuristic};
use crate::Result;
use crate::solve::incumbent::Incumbent;
use crate::solve::model::{GainRatio, Merit, Model};
use crate::solve::state::State;
use crate::solve::subproblem::spare_bytes;

/// It does nothing unless the goal is all that can be covered, and the incumbent meets it.
pub struct ElementWeighting;

impl Heuristic for ElementWeighting {
    fn supports(&self, model: &Model) -> bool {
        model.goal.is_some() && model.capabilities().reweightable.is_some()
    }

    fn improve(&mut self, incumbent: &mut Incumbent, attempt: &Attempt) -> Result<()> {
        let (model, full, context) = (incumbent.model, incumbent.ceiling(), attempt.context);
        let is_full_cover = model.goal == Some(full) && incumbent.meets_goal();
        let evaluator = model.capabilities().reweightable.filter(|_| is_full_cover);
        let Some(evaluator) = evaluator else { return Ok(()) };
        let nearby = attempt.neighbourhood(incumbent);
        let objects = if attempt.favourites.is_empty() { &model.open } else { &nearby };
        let weighted = evaluator.reweighted(objects, full, spare_bytes(context), context)?;
        let Some(weighted) = weighted else { return Ok(()) };
        context.watch.begin("element weighting", 0);
        let state = State::over(model, weighted, &context.allowing(u64::MAX));
        let stream = (1 << 37) + attempt.number;
        let mut walker = Walker::new(state, incumbent.merit(), attempt.work, stream);
        walker.add_all(incumbent.added())?;
        let outcome = search(&mut walker, full, incumbent.merit_bound());
        walker.offer_best(incumbent, &context.unwatched()).and(outcome)
    }
}

/// Each step raises the weights, adds the best object for one uncovered element, and repairs.
fn search(walker: &mut Walker, full: u64, enough: Merit) -> Result<()> {
    let mut holders = Vec::new();
    while walker.best_merit < enough && !walker.is_out_of_work() {
        walker.repair(&(3..=5))?;
        walker.step += 1;
        if walker.state.value() == full && walker.best_merit < enough {
            // Only side constraints can keep a repair from dropping anything.
            walker.state.context().spend(16)?;
            continue;
        }
        let draw = walker.rng.next_u64();
        let drawn = walker.state.ask(|weights, context| weights.raise_uncovered(draw, context))?;
        drawn.clone_into(&mut holders);
        walker.state.context().spend(16 + 8 * holders.len() as u64)?;
        let (gains, is_open, slack) = walker.state.gains()?;
        // Among equals, the one that has been out for longest.
        let rank = |&object: &usize| {
            let ratio = GainRatio { gain: gains[object], cost: slack.cost(object) };
            let until = walker.tabu_until[object];
            (until <= walker.step, ratio, Reverse(until))
        };
        let open = holders.iter().map(|&holder| holder as usize).filter(|&object| is_open[object]);
        let Some(best) = open.max_by_key(rank) else { break };
        walker.state.add(best)?;
        walker.make_tabu(best, &(2..=2));
    }
    walker.record();
    Ok(())
}

//! Simulated annealing, for objects of equal cost.

mod chain;
mod schedule;

use chain::Chain;
use schedule::Schedule;

use super::{Attempt, Heuristic};
use crate::Result;
use crate::solve::incumbent::Incumbent;
use crate::solve::model::Model;
use crate::solve::state::State;

/// Each call cools the incumbent once, in its work or the time that is left.
pub struct Annealing;

impl Heuristic for Annealing {
    fn supports(&self, model: &Model) -> bool {
        model.limits.is_count()
    }

    fn improve(&mut self, incumbent: &mut Incumbent, attempt: &Attempt) -> Result<()> {
        let Attempt { context, work, number, .. } = *attempt;
        context.watch.begin("annealing", work as usize);
        let (model, own) = (incumbent.model, &context.allowing(u64::MAX));
        // Each time that a goal is met, there is a slot less, and the rest of the work to fill them.
        while let slots @ 1.. = incumbent.slack().slots().min(model.open.len())
            && !incumbent.is_optimal()
        {
            let worth = (incumbent.value() - model.root.value()).max(1) as f64 / slots as f64;
            let rng = model.generator((1 << 32) + number);
            let state = State::with(model, incumbent.added(), own)?;
            let schedule = Schedule::new(worth, work.saturating_sub(own.spent()) / slots as u64);
            let chain = Chain::new(state, slots, schedule, rng)?;
            let (enough, mut best) =
                (model.goal.unwrap_or(u64::MAX).min(incumbent.bound()), (0, Vec::new()));
            let outcome = cool(chain, work, enough, &mut best);
            if best.0 > incumbent.cutoff().value {
                incumbent.offer_objects(&best.1, &context.unwatched())?;
            }
            if outcome.is_err() || !model.meets_goal(best.0) {
                return outcome;
            }
        }
        Ok(())
    }
}

/// Leaves in `best` the best value seen, and its objects. Ends early if that is `enough`.
fn cool(mut chain: Chain, work: u64, enough: u64, best: &mut (u64, Vec<usize>)) -> Result<()> {
    let context = chain.state.context().clone();
    let (watch, time) = (&context.watch, context.watch.time_left());
    let (mut done, mut reported) = (0.0, 0);
    for probes in (0u64..).take_while(|_| context.spent() < work) {
        if best.0 >= enough {
            break;
        }
        if probes % 16 == 0 {
            let left = time.zip(watch.time_left()).map(|(all, left)| left.div_duration_f64(all));
            done = (context.spent() as f64 / work as f64).max(1.0 - left.unwrap_or(1.0));
            let before = std::mem::replace(&mut reported, context.spent());
            watch.advance((reported - before) as usize);
        }
        let batch = chain.batch();
        // The first move is the probe: one object, taken out at random.
        for (turn, (count, tries)) in [(1, 1), batch, batch].into_iter().enumerate() {
            let before = chain.state.value();
            chain.replace(count, tries)?;
            let value = chain.state.value();
            if turn == 0 {
                chain.schedule.adjust(value < before, done);
            }
            if value > best.0 {
                best.0 = value;
                chain.state.added().clone_into(&mut best.1);
                chain.state.report();
            }
        }
    }
    Ok(())
}

//! Simulated annealing, for evaluators whose moves are cheap.

use super::chain::Chain;
use super::heat::Heat;
use crate::random::generator;
use crate::solve::run::Run;
use crate::{Context, Result};

/// Cools the run's best selection once, in about `work` or the time that is left. `round` varies the
/// random choices. It does nothing where objects differ in cost.
pub fn anneal(run: &mut Run, work: u64, round: u64, context: &Context) -> Result<()> {
    context.watch.begin("annealing", work as usize);
    let own = &context.allowing(u64::MAX);
    // Each time that a goal is met, there is a place less, and the rest of the work to fill them.
    loop {
        let ((bar, limits), mut best) = (run.to_beat(), (0, Vec::new()));
        let places = limits.places.min(run.open.len());
        if limits.costs.is_some() || places == 0 || run.is_optimal() {
            return Ok(());
        }
        let rng = generator(run.seed, (1 << 32) + round);
        let worth = (run.best.value - run.root.value()).max(1) as f64 / places as f64;
        let heat = Heat::new(worth, work.saturating_sub(own.spent()) / places as u64);
        let enough = limits.goal.unwrap_or(u64::MAX).min(run.least_bound());
        let chain = Chain::new(run, places, heat, rng, own);
        let outcome = chain.and_then(|chain| cool(chain, work, enough, &mut best, own));
        if best.0 > bar {
            run.best = run.replay(&best.1, &context.unwatched())?;
        }
        if outcome.is_err() || !limits.is_met(best.0) {
            return outcome;
        }
    }
}

/// Leaves in `best` the best value seen, and its objects. Ends early if that reaches `bound`.
fn cool(
    mut chain: Chain,
    work: u64,
    bound: u64,
    best: &mut (u64, Vec<usize>),
    context: &Context,
) -> Result<()> {
    let (watch, time) = (&context.watch, context.watch.time_left());
    let (mut done, mut reported) = (0.0, 0);
    for probes in (0u64..).take_while(|_| context.spent() < work) {
        if best.0 >= bound {
            break;
        }
        if probes % 16 == 0 {
            let left = time.zip(watch.time_left()).map(|(all, left)| left.div_duration_f64(all));
            done = (context.spent() as f64 / work as f64).max(1.0 - left.unwrap_or(1.0));
            let before = std::mem::replace(&mut reported, context.spent());
            watch.advance((reported - before) as usize);
        }
        let stride = chain.stride();
        // The first move is the probe: one object, taken out at random.
        for (turn, (count, tries)) in [(1, 1), stride, stride].into_iter().enumerate() {
            let before = chain.value();
            chain.replace(count, tries)?;
            let value = chain.value();
            if turn == 0 {
                chain.heat.steer(value < before, done);
            }
            if value > best.0 {
                best.0 = value;
                best.1.clone_from(&chain.inside);
                watch.reached(value);
            }
        }
    }
    Ok(())
}

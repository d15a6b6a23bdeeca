//! One long tabu walk, which never returns to its best. It crosses ridges that kicks do not.

use super::moves::Tenure;
use super::walker::Walker;
use crate::random::generator;
use crate::solve::run::Run;
use crate::{Context, Result};

/// Walks from the run's best selection for about `work`. `round` varies the random choices.
pub fn roam(run: &mut Run, work: u64, round: u64, context: &Context) -> Result<()> {
    context.watch.begin("local search", 0);
    let own = &context.allowing(u64::MAX);
    let rng = &mut generator(run.seed, (1 << 35) + round);
    let mut walker = Walker::new(run, run.to_beat().1, (own, work), rng);
    walker.add_all(run.added())?;
    walker.resize()?;
    let size = run.places().min(run.open.len() - run.places()).min(250) as u32;
    let tenure =
        Tenure { inside: 1 + size / 20..=2 + size / 8, outside: 2 + size / 10..=6 + size / 4 };
    let outcome = walker.wander(&tenure, usize::MAX, run.enough());
    let (merit, objects) = std::mem::take(&mut walker.record);
    drop(walker);
    if merit > run.merit() {
        run.best = run.replay(&objects, &context.unwatched())?;
    }
    outcome
}

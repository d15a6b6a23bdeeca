//! From an oracle to a search: a first answer at once, then ever more of the problem.

use super::listed::{Part, oracle_of};
use super::run::Run;
use super::search::{Cores, draft};
use crate::evaluate::Listing;
use crate::{Context, Result};

/// Unless a budget was given, a listing takes at most this much memory. With partner lists it may
/// take more, as it then grows only as the caller's own data does.
const ROOM: u64 = 320 << 20;
const ROOM_WITH_PARTNERS: u64 = 4 << 30;
/// Without a time limit, the most work for all pairs, and the work for a search that avoids them.
/// That search gets a quarter more while its rounds pay.
const LISTING_CAP: u64 = 700_000_000;
const CORES_CAP: u64 = 1_000_000_000;

/// Improves the run by cores, until all pairs are in reach. Then it hands over to `thorough`, and
/// returns `true`. A run that has no oracle to ask goes there directly.
pub(super) fn approach(
    run: &mut Run,
    context: &Context,
    thorough: impl Fn(&mut Run) -> Result<()>,
) -> Result<bool> {
    let has_a_choice = run.places() > 1 && run.budget < run.open.len();
    let Some(oracle) = oracle_of(run.root).filter(|_| has_a_choice) else {
        return thorough(run).map(|()| true);
    };
    run.bound(run.ceiling);
    draft(run, context)?;
    let has_partners = oracle.partners(run.open[0]).is_some();
    let usual = if has_partners { ROOM_WITH_PARTNERS } else { ROOM };
    let room = context.plan.memory.given.unwrap_or(usual);
    let whole = oracle.listing(run.open, context)?;
    let mut fits = whole.bytes <= room.min(whole.room);
    let in_time = |Listing { work, time, .. }: &Listing, passes: u32| match context
        .watch
        .time_left()
    {
        Some(left) => time.saturating_mul(passes) < left / 3 * 2,
        None => work.saturating_mul(passes.into()) <= LISTING_CAP || (has_partners && passes == 1),
    };

    let (mut cores, mut spent, mut cap) = (Cores::new(run, room), 0, CORES_CAP);
    while !run.is_optimal() {
        // Cores come first while they cost far less than the whole.
        let is_due = spent >= whole.work / 8 || 2 * cores.size > run.open.len();
        if fits && ((is_due && in_time(&whole, 1)) || cores.size == run.open.len()) {
            if Part::whole(run, room).search(run, context, &thorough)? {
                return Ok(true);
            }
            fits = false;
        }
        // Without a listing, each greedy step asks about all pairs again.
        if !fits && (cores.are_exhausted() || (is_due && in_time(&whole, run.places() as u32))) {
            return thorough(run).map(|()| true);
        }
        if context.watch.time_left().is_none() && spent >= cap {
            return Ok(false);
        }
        let before = run.best.value;
        spent += cores.round(run, context)?;
        cap = if run.best.value > before { CORES_CAP / 4 * 5 } else { CORES_CAP };
    }
    run.best = run.replay(run.added(), context)?;
    run.earn(1.0);
    Ok(true)
}

//! From an oracle to a search: a first answer at once, then ever more of the problem.

use super::listed::{Part, oracle_of};
use super::run::Run;
use super::search::{Cores, draft};
use crate::evaluate::{Listing, OnDemand};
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
    approach_for(CORES_CAP, run, context, thorough)
}

/// The memory for a listing of the whole run.
fn room(oracle: &dyn OnDemand, run: &Run, context: &Context) -> u64 {
    let usual = if oracle.partners(run.open[0]).is_some() { ROOM_WITH_PARTNERS } else { ROOM };
    context.plan.memory.given.unwrap_or(usual)
}

/// That memory, if the run has an oracle whose listing fits it and is worth its work.
pub(super) fn is_listable(run: &Run, context: &Context) -> Result<Option<u64>> {
    let Some(oracle) = oracle_of(run.root).filter(|_| !run.open.is_empty()) else {
        return Ok(None);
    };
    let (whole, room) = (oracle.listing(run.open, context)?, room(oracle, run, context));
    let is_quick = whole.work <= LISTING_CAP || oracle.partners(run.open[0]).is_some();
    Ok((is_quick && whole.bytes <= room.min(whole.room)).then_some(room))
}

/// As [`approach`], with this much `work` for cores where there is no time limit.
pub(super) fn approach_for(
    work: u64,
    run: &mut Run,
    context: &Context,
    thorough: impl Fn(&mut Run) -> Result<()>,
) -> Result<bool> {
    let has_a_choice = run.places() > 1 && run.has_a_choice();
    let Some(oracle) = oracle_of(run.root).filter(|_| has_a_choice) else {
        return thorough(run).map(|()| true);
    };
    run.bound(run.ceiling);
    draft(run, context)?;
    let has_partners = oracle.partners(run.open[0]).is_some();
    let room = room(oracle, run, context);
    let whole = oracle.listing(run.open, context)?;
    let mut fits = whole.bytes <= room.min(whole.room);
    let in_time = |Listing { work, time, .. }: &Listing, passes: u32| match context
        .watch
        .time_left()
    {
        Some(left) => time.saturating_mul(passes) < left / 3 * 2,
        None => work.saturating_mul(passes.into()) <= LISTING_CAP || (has_partners && passes == 1),
    };

    let (mut cores, mut spent, mut cap) = (Cores::new(run, room), 0, work);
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
        let before = run.merit();
        spent += cores.round(run, context)?;
        cap = if run.merit() > before { work / 4 * 5 } else { work };
    }
    run.best = run.replay(run.added(), context)?;
    run.earn(1.0);
    Ok(true)
}

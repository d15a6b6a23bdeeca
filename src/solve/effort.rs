//! How much counted work each phase of a search gets.

use super::run::Run;
use super::search::PATIENCE;
use crate::Context;
use crate::evaluate::Nature;

/// The most work for `combined`: a few seconds on one thread.
pub(super) const COMBINED_CAP: u64 = 3_000_000_000;
/// The same on a listing, where local search makes far better use of the time.
const LISTED_COMBINED_CAP: u64 = 500_000_000;
/// The work for the relaxation on a listing, before the search and again after it.
const LISTED_BOUND: u64 = 100_000_000;
/// With passes, a greedy run of more work than this makes the run thrifty.
const COSTLY_GREEDY: u64 = 500_000;
/// Its search ends after this many rounds with nothing better, and so many more times the square of the gap.
const THRIFTY_PATIENCE: (f64, f64) = (4.0, 400.0);
/// No phase gets less than this.
const LEAST: u64 = 4_000_000;
/// With no more objects than this, the whole tree is small.
const FEW_OBJECTS: usize = 14;

pub(super) struct Effort {
    pub combined: u64,
    /// Whether passes are so costly that each step must earn its place.
    pub is_thrifty: bool,
    /// For the first search, which also ends when it stops paying.
    pub search: u64,
    /// For the relaxation, which also ends after so many rounds.
    pub bound: u64,
    pub rounds: usize,
    pub proof: u64,
    /// For long tabu walks or annealing, where moves are cheap.
    pub deep: Option<u64>,
}

impl Effort {
    /// The effort for a run whose greedy selection took `single` work.
    pub fn of(run: &Run, single: u64, context: &Context) -> Self {
        let effort = Self::by_nature(run, single, context);
        if run.open.len() <= FEW_OBJECTS { Self { proof: u64::MAX, ..effort } } else { effort }
    }

    /// The rounds with nothing better that end the first search. The wider the gap to the bound, the more
    /// there may be to find.
    pub fn patience(&self, run: &Run) -> usize {
        let (least, more) = THRIFTY_PATIENCE;
        if self.is_thrifty {
            (least + more * (1.0 - run.proved_ratio()).powi(2)) as usize
        } else {
            PATIENCE
        }
    }

    fn by_nature(run: &Run, single: u64, context: &Context) -> Self {
        let times = |factor: u64, most| single.saturating_mul(factor).clamp(LEAST, most);
        let nature = run.root.evaluator.nature();
        if !matches!(nature, Nature::Listed) {
            let pass = single / run.places() as u64;
            let is_thrifty =
                matches!(nature, Nature::Passes) && run.limits.is_count() && single > COSTLY_GREEDY;
            return Self {
                combined: COMBINED_CAP,
                is_thrifty,
                search: in_time(
                    times(if is_thrifty { 150 } else { 200 }, 2_500_000_000),
                    2,
                    context,
                ),
                bound: in_time(pass.saturating_mul(200).max(LEAST), 3, context),
                rounds: 24,
                proof: times(80, 500_000_000),
                deep: None,
            };
        }
        let (places, objects) = (run.places() as u64, run.open.len() as u64);
        let deep = (8000 * objects).saturating_mul(places * places).clamp(LEAST, 400_000_000);
        let combined = in_time(LISTED_COMBINED_CAP, 8, context);
        Self {
            // Each of GREEDY1's steps scans all objects several times.
            combined: if (4 * places).saturating_mul(objects) > combined { 0 } else { combined },
            is_thrifty: false,
            search: in_time(times(200, 30_000_000), 16, context),
            bound: in_time(LISTED_BOUND, 8, context),
            rounds: 128,
            proof: in_time(times(80, 30_000_000), 32, context),
            deep: Some(deep),
        }
    }
}

/// `work`, or less if that would take more than one of `parts` of the time that is left.
pub(super) fn in_time(work: u64, parts: u32, context: &Context) -> u64 {
    /// A cautious figure for a unit of work.
    const NANOSECONDS: u32 = 2;
    let left = context.watch.time_left().map(|left| (left / parts / NANOSECONDS).as_nanos());
    left.map_or(work, |left| left.max(LEAST.into()).min(work.into()) as u64)
}

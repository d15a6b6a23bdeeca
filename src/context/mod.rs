//! What a run shares with the code that works for it: limits, a count of work, and progress.

mod memory;
mod plan;
mod queue;
mod share;
mod team;
mod watch;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub(crate) use memory::Memory;
pub(crate) use plan::{Guide, Plan, Workload};
pub(crate) use queue::Queue;
pub(crate) use share::{map_adaptively, share, share_among};
pub(crate) use team::Team;
pub(crate) use watch::{Controls, Watch};
pub use watch::{Progress, Stop};

use crate::{Error, Result};

/// The clock is read once in this many units of work.
const CLOCK_INTERVAL: u64 = 1 << 15;

/// The limits of a run, as an [`Evaluator`](crate::Evaluator) sees them.
///
/// The default has no time limit and the default memory budget.
#[derive(Debug, Clone)]
pub struct Context {
    pub(crate) watch: Arc<Watch>,
    pub(crate) plan: Arc<Plan>,
    pub(crate) team: Arc<Team>,
    meter: Arc<Meter>,
}

/// A count of work. When it ends, it adds to the run's total.
#[derive(Debug)]
struct Meter {
    spent: AtomicU64,
    allowance: u64,
    watch: Arc<Watch>,
}

impl Meter {
    fn start(allowance: u64, watch: &Arc<Watch>) -> Arc<Self> {
        Arc::new(Self { spent: 0.into(), allowance, watch: Arc::clone(watch) })
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        // What threads spend past the allowance depends on their timing.
        self.watch.work.fetch_add(self.allowance.min(*self.spent.get_mut()), Relaxed);
    }
}

impl Context {
    pub(crate) fn new(controls: &Controls, plan: Plan) -> Self {
        let watch = Arc::new(Watch::start(controls));
        Self {
            meter: Meter::start(u64::MAX, &watch),
            watch,
            plan: Arc::new(plan),
            team: Arc::default(),
        }
    }

    /// Reports `work` simple steps, of about a nanosecond each, and asks whether to go on.
    ///
    /// Call it at least every few milliseconds. The solver measures its effort in these units, so
    /// the count must not depend on the clock or the threads.
    ///
    /// # Errors
    /// [`Error::Interrupted`] when the work must stop. Pass it up with `?`.
    #[inline]
    pub fn spend(&self, work: u64) -> Result<()> {
        let before = self.meter.spent.fetch_add(work, Relaxed);
        let after = before.saturating_add(work);
        if after > self.meter.allowance {
            Err(Error::Interrupted)
        } else if before / CLOCK_INTERVAL == after / CLOCK_INTERVAL {
            Ok(())
        } else {
            self.watch.check()
        }
    }

    /// The bytes that the problem and its evaluators may use together.
    pub fn memory_budget(&self) -> u64 {
        self.plan.memory.budget()
    }

    /// The same run, with a new count of work that is interrupted past `allowance`.
    pub(crate) fn allowing(&self, allowance: u64) -> Self {
        Self { meter: Meter::start(allowance, &self.watch), ..self.clone() }
    }

    /// The same run, with a count of its own and the allowance that is left.
    pub(crate) fn branch(&self) -> Self {
        self.allowing(self.meter.allowance.saturating_sub(self.spent()))
    }

    /// The same plan with no limits, for the short work that turns a stopped search into an answer.
    pub(crate) fn unwatched(&self) -> Self {
        self.under(Watch::start(&Controls::default()))
    }

    fn under(&self, watch: Watch) -> Self {
        let watch = Arc::new(watch);
        Self { meter: Meter::start(u64::MAX, &watch), watch, ..self.clone() }
    }

    /// Gives `work` one of `parts` of the time that is left. Returns why it ended, and the work done.
    pub(crate) fn time_slice(
        &self,
        parts: u32,
        work: impl FnOnce(&Self) -> Result<()>,
    ) -> Result<(Stop, u64)> {
        let slice = self.under(self.watch.part(parts));
        crate::error::unless_interrupted(work(&slice))?;
        slice.watch.take_notes().into_iter().for_each(|note| self.watch.note(note));
        Ok((slice.watch.stop(), slice.total_work()))
    }

    /// The result of `work`, or `None` if it needed more than `allowance`.
    pub(crate) fn within<T>(
        &self,
        allowance: u64,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        match work(&self.allowing(allowance)) {
            Err(Error::Interrupted) if self.watch.stop() == Stop::Finished => Ok(None),
            result => result.map(Some),
        }
    }

    pub(crate) fn affords(&self, work: u64) -> bool {
        self.spent().saturating_add(work) <= self.meter.allowance
    }

    /// Its own work, and that of all the run's counts that have ended.
    pub(crate) fn total_work(&self) -> u64 {
        self.spent().saturating_add(self.watch.work.load(Relaxed))
    }

    pub(crate) fn spent(&self) -> u64 {
        self.meter.spent.load(Relaxed)
    }
}

impl Default for Context {
    fn default() -> Self {
        Self::new(&Controls::default(), Plan::default())
    }
}

//! Simulated annealing over ejection chains, for side constraints.
//!
//! A move flips one object, then all that conflicts and needs force, then a few objects that mend the rows that
//! it broke. Conflicts, needs and rows that count objects always hold between moves. Other rows may be broken at a
//! price, as few exchanges fit a tight budget exactly.

mod best;
mod chain;
mod cooling;
mod moves;
mod penalties;
mod remedies;
mod temperatures;

use cooling::Cooling;
use temperatures::Temperatures;

use super::{Attempt, Heuristic};
use crate::context::share_among;
use crate::solve::incumbent::Incumbent;
use crate::solve::model::Model;
use crate::{Context, Result};

/// Few long coolings do better than many short ones, so there are few workers.
const WORKERS: u64 = 2;
/// A worker's first coolings get one of this many parts of its first attempt.
const FIRST_PARTS: u64 = 8;
/// Later ones get one of this many parts of all its work so far.
const LATER_PARTS: u64 = 4;

/// Each call goes on with what the last one learnt. Each worker counts its own work, so the threads change
/// nothing but the time.
#[derive(Default)]
pub struct EjectionAnnealing {
    workers: Vec<Worker>,
}

struct Worker {
    temperatures: Temperatures,
    /// The random choices of its last cooling.
    stream: u64,
    shortest: u64,
    spent: u64,
}

impl Heuristic for EjectionAnnealing {
    fn supports(&self, model: &Model) -> bool {
        model.limits.rules().is_some() && model.capabilities().has_cheap_moves
    }

    fn improve(&mut self, incumbent: &mut Incumbent, attempt: &Attempt) -> Result<()> {
        let (context, work) = (attempt.context, attempt.work / WORKERS);
        context.watch.begin("annealing", attempt.work as usize);
        if self.workers.is_empty() {
            let shortest = (work / FIRST_PARTS).max(Cooling::least_work(incumbent.model));
            let worker = |index: u64| Worker {
                temperatures: Temperatures::FIRST,
                stream: (1 << 60) + ((attempt.number * WORKERS + index) << 20),
                shortest,
                spent: 0,
            };
            self.workers = (0..WORKERS).map(worker).collect();
        }
        let mut copies = vec![incumbent.clone(); self.workers.len()];
        let search = |(): &mut (), (worker, copy): (&mut Worker, &mut Incumbent)| {
            worker.search(copy, work, context)
        };
        let workers = self.workers.iter_mut().zip(&mut copies);
        let outcome = share_among(Some(&context.team), workers, WORKERS as usize, || (), search);
        for copy in &copies {
            incumbent.offer_answer_of(copy);
        }
        outcome.map(drop)
    }
}

impl Worker {
    fn search(
        &mut self,
        incumbent: &mut Incumbent,
        mut left: u64,
        context: &Context,
    ) -> Result<()> {
        while left > 0 && !incumbent.is_optimal() {
            let work = (self.spent / LATER_PARTS).max(self.shortest);
            let work = if 2 * work > left { left } else { work };
            (left, self.spent, self.stream) = (left - work, self.spent + work, self.stream + 1);
            let temperatures = self.temperatures.for_work(work / incumbent.model.open.len() as u64);
            let mut cooling = Cooling::new(incumbent, self.stream, &context.allowing(u64::MAX))?;
            let outcome = cooling.run(temperatures, work, incumbent.merit_bound());
            if outcome.is_ok() {
                self.temperatures = temperatures.after(cooling.freezing(incumbent.added())?);
            }
            cooling.offer_best(incumbent, &context.unwatched()).and(outcome)?;
        }
        Ok(())
    }
}

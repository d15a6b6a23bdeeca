//! The moves that improve a selection.

use std::ops::RangeInclusive;

use rand::RngExt;

use super::walker::Walker;
use crate::random::generator;
use crate::solve::limits::Merit;
use crate::solve::run::Run;
use crate::{Context, Result};

/// The steps for which an object that has just moved stays where it is.
pub(super) struct Tenure {
    pub inside: RangeInclusive<u32>,
    pub outside: RangeInclusive<u32>,
}

/// Offers the run the best that fits its limits of `objects`, and of what then fills their room.
pub fn shrink(run: &mut Run, objects: &[usize], context: &Context) -> Result<()> {
    let rng = &mut generator(run.seed, 1 << 36);
    let mut walker = Walker::new(run, run.limits, (context, u64::MAX), rng);
    walker.add_all(objects)?;
    walker.resize()?;
    let (_, kept) = std::mem::take(&mut walker.record);
    drop(walker);
    run.offer(run.replay(&kept, context)?);
    Ok(())
}

impl Walker<'_> {
    /// Removes greedily while the selection is over the limits. Each removal is frozen for `outside`.
    fn trim(&mut self, outside: Option<&RangeInclusive<u32>>) -> Result<()> {
        loop {
            if self.room().is_some() {
                self.note();
            }
            // Meeting the goal has lowered the budget.
            if self.room().is_some() {
                return Ok(());
            }
            let Some(leaving) = self.best_out()? else { return Ok(()) };
            self.remove(leaving)?;
            if let Some(outside) = outside {
                let steps = self.rng.random_range(outside.clone());
                self.freeze(leaving, steps);
            }
        }
    }

    /// Adds or removes greedily until the selection fits, and nothing more does.
    pub fn resize(&mut self) -> Result<()> {
        if self.room().is_none() {
            self.trim(None)?;
        }
        while let Some(room) = self.room().filter(|room| room.places > 0)
            && !self.limits.is_met(self.selection.value())
            && let Some(object) = self.best_in(room.budget)?
        {
            self.add(object)?;
        }
        self.trim(None)
    }

    /// Adds the best object and drops the worst, even at a loss, and forbids undoing either for a
    /// while. Ends after `patience` steps without a better `record`, or when that is `enough`.
    pub fn wander(&mut self, tenure: &Tenure, patience: usize, enough: Merit) -> Result<()> {
        let mut idle = 0;
        while idle < patience && self.record.0 < enough && !self.is_spent() {
            let before = self.record.0;
            self.step += 1;
            let Some(entering) = self.best_in(self.limits.budget)? else { break };
            self.add(entering)?;
            let steps = self.rng.random_range(tenure.inside.clone());
            self.freeze(entering, steps);
            self.trim(Some(&tenure.outside))?;
            idle = if self.record.0 > before { 0 } else { idle + 1 };
        }
        Ok(())
    }

    /// Wanders for a short while, and ends on the best selection seen.
    pub fn tabu_walk(&mut self, patience: usize, enough: Merit) -> Result<()> {
        // A larger selection has more ways back to where it was.
        let size = self.places.min(200) as u32;
        let outside = 2..=self.rng.random_range(2 + size / 25..=14 + size / 16);
        let inside = 1..=self.rng.random_range(1 + size / 64..=(size / 3).clamp(1, 7));
        self.wander(&Tenure { inside, outside }, patience, enough)?;
        let best = self.record.1.clone();
        let mut kept = best.clone();
        kept.sort_unstable();
        let mut strays = self.movable().to_vec();
        strays.retain(|object| kept.binary_search(object).is_err());
        strays.into_iter().rev().try_for_each(|object| self.remove(object).map(drop))?;
        self.add_all(&best)?;
        self.trim(None)
    }

    /// Swaps each object for the best other, until none helps.
    pub fn swap(&mut self) -> Result<()> {
        let mut unchanged = 0;
        while unchanged < self.movable().len() && !self.is_spent() {
            // Each object comes back at the end, so taking the first goes round them all.
            let leaving = self.movable()[0];
            self.cost -= self.limits.cost(leaving);
            let loss = self.selection.vacate(leaving)?;
            let budget = self.room().map_or(0, |room| room.budget);
            let better = self.largest_in(0, budget)?.filter(|&(_, gain)| gain > loss);
            self.add(better.map_or(leaving, |(entering, _)| entering))?;
            unchanged = if better.is_some() { 1 } else { unchanged + 1 };
            if better.is_some() && !self.limits.is_count() {
                self.resize()?;
            }
        }
        self.trim(None)
    }
}

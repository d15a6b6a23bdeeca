//! Swap search: replace each object by the best other, until none helps.

use super::walker::Walker;
use crate::Result;
use crate::solve::model::Slack;
use crate::solve::state::State;

/// The objects that `state` ends with, after at most so many `rounds` and about `work`. It compares gains and
/// never values, so it also serves where those are estimates.
pub fn swap_search(state: State, rounds: usize, work: u64) -> Result<Vec<usize>> {
    let max_work = state.context().spent().saturating_add(work);
    let mut walker = Walker::new(state, 0, max_work, 1 << 38);
    walker.swap_search(rounds).map(|()| walker.state.added().to_vec())
}

impl Walker<'_> {
    pub fn swap_search(&mut self, rounds: usize) -> Result<()> {
        let mut unchanged = 0;
        for _ in 0..rounds.saturating_mul(self.state.added().len()) {
            if unchanged >= self.state.added().len() || self.is_out_of_work() {
                break;
            }
            // Each object comes back at the end, so taking the first goes round them all.
            let leaving = self.state.added()[0];
            self.state.remove_before_gains(leaving)?;
            let best = self.largest_gain(u32::MAX, 0, Slack::is_feasible_with)?;
            let (gains, ..) = self.state.gains()?;
            let better = best.filter(|&entering| gains[entering] > gains[leaving]);
            self.state.add(better.unwrap_or(leaving))?;
            unchanged = if better.is_some() { 1 } else { unchanged + 1 };
            if better.is_some() && !self.state.model.counts_objects() {
                self.repair_and_fill()?;
            }
        }
        self.repair(&(0..=0))
    }
}

//! Which object a local search adds or drops next: by gain or loss, and with costs by that for its cost.

use rand::RngExt;

use super::walker::{Tenure, Walker};
use crate::Result;
use crate::kernels::{for_each_at_least, for_each_ratio_at_least};
use crate::solve::model::Slack;

/// Breaks ties at random: an order of the objects that changes with `salt`.
fn tie_break(object: usize, salt: u64) -> u64 {
    (object as u64 ^ salt).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl<'a> Walker<'a> {
    /// Drops the worst objects until the selection is feasible, and records it. Each is then tabu for `tenure`.
    /// Under side constraints it [mends](Self::mend) instead, which may fail.
    pub fn repair(&mut self, tenure: &Tenure) -> Result<()> {
        // Recording a selection that meets the goal lowers the budget, so the repair goes on.
        self.record();
        if self.state.slack().side().is_some() {
            return self.mend(tenure);
        }
        while !self.state.slack().is_feasible()
            && let Some(leaving) = self.worst_inside()?
        {
            self.state.remove(leaving)?;
            self.make_tabu(leaving, tenure);
            self.record();
        }
        Ok(())
    }

    /// Drops or adds greedily until the selection is feasible, and nothing more fits.
    pub fn repair_and_fill(&mut self) -> Result<()> {
        if !self.state.slack().is_feasible() {
            self.repair(&(0..=0))?;
        }
        // Side constraints may leave room for all objects, so there the fill ends with the work, or with the
        // second object in a row that gains nothing.
        let mut idle = 0;
        while !self.state.is_complete()
            && ((idle < 2 && !self.is_out_of_work()) || self.state.slack().side().is_none())
            && let Some(object) = self.best_outside(Slack::fits)?
        {
            let before = self.state.value();
            self.add_with_needs(object)?;
            idle = if self.state.value() > before { 0 } else { idle + 1 };
        }
        self.repair(&(0..=0))
    }

    /// The object to add next, of those that are not tabu and that `may_enter`.
    #[inline]
    pub fn best_outside(
        &mut self,
        may_enter: impl Fn(&Slack<'a>, usize) -> bool,
    ) -> Result<Option<usize>> {
        let Some(costs) = self.state.slack().costs else {
            return self.largest_gain(self.step, 0, may_enter);
        };
        self.record_best_fit()?;
        let (salt, mut best, mut visits) = (self.rng.random(), None, 0);
        let ((gains, is_open, slack), surcharge) = (self.state.gains()?, self.slot_multiplier);
        let (prices, tabu_until, step) = (&costs.rough, &self.tabu_until, self.step);
        for least in [1e-100, 0.0] {
            for_each_ratio_at_least(gains, prices, surcharge, least, |object, gain, least| {
                visits += 1;
                if is_open[object] && tabu_until[object] <= step && may_enter(slack, object) {
                    let ratio = gain as f64 / (prices[object] + surcharge);
                    best = best.max(Some((ratio.to_bits(), tie_break(object, salt), object)));
                    *least = least.max(0.999_999 * ratio);
                }
            });
            if best.is_some() {
                break;
            }
        }
        self.state.context().spend(4 * visits).map(|()| best.map(|(.., object)| object))
    }

    /// Ratios lead a search with costs, but the best last object is the one that gains most of those that fit.
    fn record_best_fit(&mut self) -> Result<()> {
        let (value, cutoff) = (self.state.value(), self.state.model.cutoff(self.best_merit).value);
        let least = cutoff.saturating_sub(value).saturating_add(1);
        let Some(object) = self.largest_gain(u32::MAX, least, Slack::is_feasible_with)? else {
            return Ok(());
        };
        let gain = self.state.gains()?.0[object];
        self.record_neighbour(object, value + gain);
        Ok(())
    }

    /// The object that gains most, and at least `least`, of those that are not tabu at `step` and `may_enter`.
    #[inline]
    pub fn largest_gain(
        &mut self,
        step: u32,
        least: u64,
        may_enter: impl Fn(&Slack<'a>, usize) -> bool,
    ) -> Result<Option<usize>> {
        let (salt, mut best, mut visits) = (self.rng.random(), None, 0);
        let (gains, is_open, slack) = self.state.gains()?;
        for floor in (least..=least.max(1)).rev() {
            for_each_at_least(gains, floor, |object, gain, least| {
                visits += 1;
                if is_open[object] && self.tabu_until[object] <= step && may_enter(slack, object) {
                    (best, *least) =
                        (best.max(Some((gain, tie_break(object, salt), object))), gain);
                }
            });
            if best.is_some() {
                break;
            }
        }
        self.state.context().spend(2 * visits).map(|()| best.map(|(.., object)| object))
    }

    /// The object that loses least for its cost; a tabu one only if all are.
    fn worst_inside(&mut self) -> Result<Option<usize>> {
        self.adjust_multiplier();
        let (salt, count) = (self.rng.random(), self.state.added().len());
        let (costs, mut worst) = (self.state.slack().costs, None::<(u64, u64, usize)>);
        let (value, cutoff) = (self.state.value(), self.state.model.cutoff(self.best_merit).value);
        for position in 0..count {
            let (object, surcharge) = (self.state.added()[position], self.slot_multiplier);
            let key = match costs.map(|costs| costs.rough[object] + surcharge) {
                _ if self.tabu_until[object] > self.step => u64::MAX,
                None => self.state.loss(object)?,
                Some(cost) => {
                    let (loss, slack) = (self.state.loss(object)?, self.state.slack());
                    if value.saturating_sub(loss) > cutoff && slack.is_feasible_without(object) {
                        self.record_neighbour(object, value - loss);
                    }
                    (loss as f64 / cost).to_bits()
                }
            };
            if worst.is_none_or(|(least, ..)| key <= least) {
                let entry = (key, tie_break(object, salt), object);
                worst = Some(worst.map_or(entry, |worst| entry.min(worst)));
            }
        }
        self.state.context().spend(4 * count as u64)?;
        Ok(worst.map(|(.., object)| object))
    }

    /// Raises the multiplier when the slots run out first, and lowers it when the budget does.
    fn adjust_multiplier(&mut self) {
        let slack = self.state.slack();
        match (slack.exceeds_count(), slack.exceeds_budget()) {
            (true, false) => {
                let mean = (1 + slack.spent()) as f64 / self.state.added().len() as f64;
                self.slot_multiplier = (1.25 * self.slot_multiplier + 0.05 * mean).min(1e30);
            }
            (false, true) => self.slot_multiplier *= 0.8,
            _ => {}
        }
    }
}

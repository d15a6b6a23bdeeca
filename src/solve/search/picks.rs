//! Which object a walk adds or drops next: by gain or loss, and with costs by that for its cost.

use rand::RngExt;

use super::walker::Walker;
use crate::kernels::{for_each_bargain, for_each_contender};
use crate::solve::limits::Costs;
use crate::{Result, Selection};

/// Breaks ties at random: an order of the objects that changes with `salt`.
fn luck(object: usize, salt: u64) -> u64 {
    (object as u64 ^ salt).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Walker<'_> {
    /// The open object that gains most, even if that is nothing, of those that cost at most `budget`.
    /// A frozen one must gain `exempt`.
    pub fn largest_in(&mut self, exempt: u64, budget: u64) -> Result<Option<(usize, u64)>> {
        let (salt, frozen, step, limits) =
            (self.rng.random(), &self.frozen, self.step, self.limits);
        let (gains, is_open) = self.selection.gains_and_open()?;
        let (mut best, mut visits) = (None, 0);
        for least in [1, 0] {
            for_each_contender(gains, least, |object, gain, bar| {
                visits += 1;
                let is_free = frozen[object] <= step || gain >= exempt;
                if is_open[object] && is_free && limits.cost(object) <= budget {
                    (best, *bar) = (best.max(Some((gain, luck(object, salt), object))), gain);
                }
            });
            if best.is_some() {
                break;
            }
        }
        self.selection.context.spend(2 * visits)?;
        Ok(best.map(|(gain, _, object)| (object, gain)))
    }

    /// The object to add next, of those that are not frozen and cost at most `budget`.
    pub fn best_in(&mut self, budget: u64) -> Result<Option<usize>> {
        match self.limits.costs {
            None => Ok(self.largest_in(u64::MAX, budget)?.map(|(object, _)| object)),
            Some(costs) => self.note_best_fit().and_then(|()| self.best_buy(costs, budget)),
        }
    }

    /// Ratios lead the walk, but near the limit the best selection is often one that they pass by.
    fn note_best_fit(&mut self) -> Result<()> {
        let (Some(room), value) = (self.room(), self.selection.value()) else { return Ok(()) };
        let least = self.limits.to_beat(self.record.0).0.saturating_sub(value).saturating_add(1);
        let (gains, is_open) = self.selection.gains_and_open()?;
        let (mut best, mut visits) = (None, 0);
        for_each_contender(gains, least, |object, gain, _| {
            visits += 1;
            if room.fits(object) && is_open[object] {
                best = best.max(Some((room.merit(value + gain, room.cost(object)), gain, object)));
            }
        });
        if let Some((_, gain, object)) = best {
            self.note_neighbour(Some(object), value + gain);
        }
        self.selection.context.spend(visits)
    }

    fn best_buy(&mut self, costs: &Costs, budget: u64) -> Result<Option<usize>> {
        let Self { selection, frozen, step, limits, toll, rng, .. } = self;
        let (salt, mut best, mut visits) = (rng.random(), None, 0);
        let (gains, is_open) = selection.gains_and_open()?;
        for least in [1e-100, 0.0] {
            for_each_bargain(gains, &costs.rough, *toll, least, |object, gain, rate| {
                visits += 1;
                if is_open[object] && frozen[object] <= *step && limits.cost(object) <= budget {
                    let ratio = gain as f64 / (costs.rough[object] + *toll);
                    best = best.max(Some((ratio.to_bits(), luck(object, salt), object)));
                    *rate = rate.max(0.999_999 * ratio);
                }
            });
            if best.is_some() {
                break;
            }
        }
        self.selection.context.spend(4 * visits)?;
        Ok(best.map(|(.., object)| object))
    }

    /// The movable object that loses least for its cost; a frozen one only if all are.
    pub fn best_out(&mut self) -> Result<Option<usize>> {
        let (salt, count, value) =
            (self.rng.random(), self.movable().len(), self.selection.value());
        let (mut best, mut fitting) = (None::<(u64, u64, usize)>, None);
        self.adjust_toll();
        for place in self.fixed..self.selection.objects().len() {
            let object = self.selection.objects()[place];
            let is_frozen = self.frozen[object] > self.step;
            let Selection { evaluator, context, .. } = &mut self.selection;
            let key = match self.limits.costs {
                None if is_frozen => u64::MAX,
                None => evaluator.loss(object, context)?,
                Some(costs) => {
                    let (loss, rest) =
                        (evaluator.loss(object, context)?, self.cost - self.limits.cost(object));
                    if self.limits.less(count - 1, rest).is_some() {
                        let left = value.saturating_sub(loss);
                        fitting = fitting.max(Some((self.limits.merit(left, rest), left, object)));
                    }
                    if is_frozen {
                        u64::MAX
                    } else {
                        (loss as f64 / (costs.rough[object] + self.toll)).to_bits()
                    }
                }
            };
            if best.is_none_or(|(least, ..)| key <= least) {
                let key = (key, luck(object, salt), object);
                best = Some(best.map_or(key, |best| key.min(best)));
            }
        }
        if let Some((_, left, object)) = fitting {
            self.note_neighbour(Some(object), left);
        }
        self.selection.context.spend(4 * count as u64)?;
        Ok(best.map(|(.., object)| object))
    }

    /// Raises the toll when the places run out first, and lowers it when the budget does.
    fn adjust_toll(&mut self) {
        let count = self.movable().len();
        match (count > self.limits.places, self.cost > self.limits.budget) {
            (true, false) if self.limits.costs.is_some() => {
                let mean = (1 + self.cost) as f64 / count as f64;
                self.toll = (1.25 * self.toll + 0.05 * mean).min(1e30);
            }
            (false, true) => self.toll *= 0.8,
            _ => {}
        }
    }
}

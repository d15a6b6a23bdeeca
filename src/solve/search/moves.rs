//! The moves that improve a selection.

use std::ops::RangeInclusive;

use rand::RngExt;

use crate::kernels::for_each_contender;
use crate::random::Generator;
use crate::{Result, Selection};

/// A selection on the move. Its first `fixed` objects stay.
pub(super) struct Walker<'a> {
    pub selection: Selection<'a>,
    pub places: usize,
    pub rng: &'a mut Generator,
    /// The best value of the last walk, and its movable objects.
    pub record: (u64, Vec<usize>),
    fixed: usize,
    allowance: u64,
    step: u32,
    /// The step until which each object may not be moved.
    frozen: Vec<u32>,
}

/// The steps for which an object that has just moved stays where it is.
pub(super) struct Tenure {
    pub inside: RangeInclusive<u32>,
    pub outside: RangeInclusive<u32>,
}

/// Breaks ties at random: an order of the objects that changes with `salt`.
fn luck(object: usize, salt: u64) -> u64 {
    (object as u64 ^ salt).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl<'a> Walker<'a> {
    pub fn new(
        selection: Selection<'a>,
        fixed: usize,
        places: usize,
        allowance: u64,
        rng: &'a mut Generator,
    ) -> Self {
        let frozen = vec![0; selection.universe()];
        Self { selection, places, rng, record: (0, Vec::new()), fixed, allowance, step: 0, frozen }
    }

    pub fn movable(&self) -> &[usize] {
        &self.selection.objects()[self.fixed..]
    }

    pub fn finish(self) -> (Vec<usize>, u64) {
        (self.movable().to_vec(), self.selection.value())
    }

    fn is_spent(&self) -> bool {
        self.selection.context.spent() >= self.allowance
    }

    pub fn freeze(&mut self, object: usize, steps: u32) {
        self.frozen[object] = self.step + steps;
    }

    /// Adds those of `objects` that are not selected.
    pub fn add_all(&mut self, objects: &[usize]) -> Result<()> {
        for &object in objects {
            if self.selection.is_open(object) {
                self.selection.add(object)?;
            }
        }
        Ok(())
    }

    /// The open object that gains most, even if that is nothing. A frozen one must gain `exempt`.
    pub fn best_in(&mut self, exempt: u64) -> Result<Option<(usize, u64)>> {
        let (salt, frozen, step) = (self.rng.random(), &self.frozen, self.step);
        let (gains, is_open) = self.selection.gains_and_open()?;
        let (mut best, mut visits) = (None, 0);
        for least in [1, 0] {
            for_each_contender(gains, least, |object, gain, bar| {
                visits += 1;
                if is_open[object] && (frozen[object] <= step || gain >= exempt) {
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

    /// The movable object that loses least; a frozen one only if all are.
    fn best_out(&mut self) -> Result<Option<usize>> {
        let salt = self.rng.random();
        let mut best: Option<(u64, u64, usize)> = None;
        for place in self.fixed..self.selection.objects().len() {
            let object = self.selection.objects()[place];
            let is_frozen = self.frozen[object] > self.step;
            let Selection { evaluator, context, .. } = &mut self.selection;
            let loss = if is_frozen { u64::MAX } else { evaluator.loss(object, context)? };
            if best.is_none_or(|(least, ..)| loss <= least) {
                let key = (loss, luck(object, salt), object);
                best = Some(best.map_or(key, |best| key.min(best)));
            }
        }
        self.selection.context.spend(4 * self.movable().len() as u64)?;
        Ok(best.map(|(.., object)| object))
    }

    /// Adds or removes greedily until exactly the places are filled.
    pub fn resize(&mut self) -> Result<()> {
        while self.movable().len() < self.places {
            let Some((object, _)) = self.best_in(u64::MAX)? else { break };
            self.selection.add(object)?;
        }
        while self.movable().len() > self.places {
            let Some(object) = self.best_out()? else { break };
            self.selection.remove(object)?;
        }
        Ok(())
    }

    /// Adds the best object and drops the worst, even at a loss, and forbids undoing either for a
    /// while. Ends after `patience` steps without a better selection than its `record`, or when that
    /// reaches `bound`.
    pub fn wander(&mut self, tenure: &Tenure, patience: usize, bound: u64) -> Result<()> {
        self.record = (self.selection.value(), self.movable().to_vec());
        let mut idle = 0;
        while idle < patience && self.record.0 < bound && !self.is_spent() {
            self.step += 1;
            let Some((entering, _)) = self.best_in(u64::MAX)? else { break };
            self.selection.add(entering)?;
            let steps = self.rng.random_range(tenure.inside.clone());
            self.freeze(entering, steps);
            let Some(leaving) = self.best_out()? else { break };
            self.selection.remove(leaving)?;
            let steps = self.rng.random_range(tenure.outside.clone());
            self.freeze(leaving, steps);
            let (value, (best, objects)) = (self.selection.value(), &mut self.record);
            idle = if value > *best { 0 } else { idle + 1 };
            if value >= *best {
                *best = value;
                objects.clear();
                objects.extend_from_slice(&self.selection.objects()[self.fixed..]);
            }
        }
        Ok(())
    }

    /// Wanders for a short while, and ends on the best selection seen.
    pub fn tabu_walk(&mut self, patience: usize) -> Result<()> {
        // A larger selection has more ways back to where it was.
        let size = self.places.min(200) as u32;
        let outside = 2..=self.rng.random_range(2 + size / 25..=14 + size / 16);
        let inside = 1..=self.rng.random_range(1 + size / 64..=(size / 3).clamp(1, 7));
        self.wander(&Tenure { inside, outside }, patience, u64::MAX)?;
        let best = std::mem::take(&mut self.record.1);
        let mut kept = best.clone();
        kept.sort_unstable();
        let strays: Vec<_> = self
            .movable()
            .iter()
            .rev()
            .copied()
            .filter(|object| kept.binary_search(object).is_err())
            .collect();
        strays.into_iter().try_for_each(|object| self.selection.remove(object).map(drop))?;
        self.add_all(&best)
    }

    /// Swaps each object for the best other, until none helps.
    pub fn swap(&mut self) -> Result<()> {
        let mut unchanged = 0;
        while unchanged < self.movable().len() && !self.is_spent() {
            // Each object comes back at the end, so taking the first goes round them all.
            let leaving = self.movable()[0];
            let loss = self.selection.remove(leaving)?;
            let better = self.best_in(0)?.filter(|&(_, gain)| gain > loss);
            self.selection.add(better.map_or(leaving, |(entering, _)| entering))?;
            unchanged = if better.is_some() { 1 } else { unchanged + 1 };
        }
        Ok(())
    }
}

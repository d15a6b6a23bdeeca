//! The open objects of a node, and the bound that their scores give.

use std::cmp::Reverse;

use super::knapsack::{Knapsack, least_cost};
use super::synergies::Synergies;
use crate::evaluate::Unit;
use crate::solve::limits::{Bargain, Limits};
use crate::{Result, Selection};

struct Candidate {
    object: usize,
    gain: u64,
    /// Twice the score, so that halves stay whole.
    score: u128,
}

impl Candidate {
    fn item(&self, unit: Unit, limits: &Limits) -> Bargain {
        Bargain { gain: unit.scale_halves(self.score), cost: limits.cost(self.object) }
    }
}

pub(super) struct Candidates(Vec<Candidate>, Unit);

/// Bounds on the completions of a node.
pub(super) struct Bounds {
    pub all: u64,
    /// For those that leave out the best candidate.
    pub without_best: u64,
    /// Twice the value plus the scores of all but the last place.
    all_but_one: u128,
    /// With costs: the value, and the scores within the budget.
    packed: Option<(u64, Knapsack)>,
}

fn halve(doubled: u128) -> u64 {
    (doubled / 2).try_into().unwrap_or(u64::MAX)
}

impl Candidates {
    pub fn new(open: &[usize], selection: &mut Selection, unit: Unit) -> Result<Self> {
        selection.context.spend(32 + selection.universe() as u64)?;
        let gains = selection.evaluator.gains_of(open, &selection.context)?;
        Ok(Self(
            open.iter()
                .zip(gains)
                .map(|(&object, gain)| Candidate { object, gain, score: 0 })
                .collect(),
            unit,
        ))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Scores the candidates, and puts the best first.
    pub fn score(
        &mut self,
        selection: &Selection,
        limits: &Limits,
        synergies: &Synergies,
        is_open: &[bool],
    ) -> Result<Bounds> {
        let (places, value) = (limits.most(is_open).min(self.0.len()), selection.value());
        for candidates in self.0.chunks_mut(1024) {
            selection.context.spend(32 + (candidates.len() * (8 + places.min(64))) as u64)?;
            for candidate in candidates {
                candidate.score =
                    synergies.doubled_score(candidate.object, candidate.gain, places, is_open);
            }
        }
        let order = |candidate: &Candidate| (Reverse(candidate.score), candidate.object);
        let next = if places < self.0.len() {
            self.0.select_nth_unstable_by_key(places, order).1.score
        } else {
            0
        };
        let top = &mut self.0[..places];
        top.sort_unstable_by_key(order);
        let all = 2 * u128::from(value) + top.iter().map(|candidate| candidate.score).sum::<u128>();
        let [first, last] = [top.first(), top.last()]
            .map(|candidate| candidate.map_or(0, |candidate| candidate.score));
        let packed =
            limits.costs.map(|_| (value, Knapsack::new(&mut self.items(limits), limits.budget)));
        let within = |(value, knapsack): &(u64, Knapsack)| {
            value.saturating_add(self.1.floor(knapsack.total))
        };
        Ok(Bounds {
            all: halve(all).min(packed.as_ref().map_or(u64::MAX, within)),
            without_best: halve(all - first + next),
            all_but_one: all - last,
            packed,
        })
    }

    fn items(&self, limits: &Limits) -> Vec<Bargain> {
        self.0.iter().map(|candidate| candidate.item(self.1, limits)).collect()
    }

    /// A bound on the cost of gaining `need`, by the last scores.
    pub fn least_cost(&self, need: u64, limits: &Limits) -> u64 {
        least_cost(&mut self.items(limits), self.1.scale(need))
    }

    /// Removes, and passes to `close`, each candidate that is in no completion above `best`.
    pub fn drop_hopeless(
        &mut self,
        bounds: &Bounds,
        (best, limits): (u64, &Limits),
        mut close: impl FnMut(usize),
    ) {
        let unit = self.1;
        self.0.retain(|candidate| {
            let packs = |(value, knapsack): &(u64, Knapsack)| {
                let most = unit.floor(knapsack.with(candidate.item(unit, limits)));
                limits.fits(candidate.object) && value.saturating_add(most) > best
            };
            let has_hope = halve(bounds.all_but_one + candidate.score) > best
                && bounds.packed.as_ref().is_none_or(packs);
            if !has_hope {
                close(candidate.object);
            }
            has_hope
        });
    }

    pub fn retain(&mut self, is_open: &[bool]) {
        self.0.retain(|candidate| is_open[candidate.object]);
    }

    /// Removes the candidate for whose object and gain `key` is largest.
    pub fn take_most(&mut self, key: impl Fn(usize, u64) -> f64) -> Option<usize> {
        let ranked = self.0.iter().enumerate().map(|(place, &Candidate { object, gain, .. })| {
            (key(object, gain).to_bits(), Reverse(object), place)
        });
        ranked.max().map(|(.., place)| self.0.swap_remove(place).object)
    }

    /// Removes the best candidate.
    pub fn take_best(&mut self) -> usize {
        self.0.swap_remove(0).object
    }
}

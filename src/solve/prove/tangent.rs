//! An over-estimate under limits, and the bounds that it gives. All of it is in integers.

use std::cmp::Reverse;

use super::knapsack::{Knapsack, least_cost};
use crate::evaluate::{Overestimate, Unit, WHOLE};
use crate::solve::limits::Bargain;

/// Its lists have an entry for each open object.
#[derive(Clone)]
pub(super) struct Tangent {
    /// Over the rounds so far, for the covered elements.
    pub average: Overestimate,
    /// For the paired elements.
    pub offset: Overestimate,
    /// The most objects that fit.
    pub places: usize,
    /// `None` if only the places matter.
    pub costs: Option<Vec<u64>>,
    pub budget: u64,
    pub unit: Unit,
}

impl Tangent {
    /// One that bounds nothing yet.
    pub fn new(objects: usize, unit: Unit) -> Self {
        let [average, offset] = [objects; 2].map(Overestimate::unbounded);
        Self { average, offset, places: 0, costs: None, budget: 0, unit }
    }

    /// Makes `latest` this `share` of the average, which is rounded up.
    pub fn blend(&mut self, latest: &Overestimate, share: u32) {
        let blend = |old: &mut u64, new: u64| {
            let sum =
                u128::from(*old) * u128::from(WHOLE - share) + u128::from(new) * u128::from(share);
            *old = sum.div_ceil(WHOLE.into()) as u64;
        };
        blend(&mut self.average.constant, latest.constant);
        self.average.scores.iter_mut().zip(&latest.scores).for_each(|(old, &new)| blend(old, new));
    }

    /// The scores of `covered` with the offset's.
    pub fn scores<'s>(&'s self, covered: &'s Overestimate) -> impl Iterator<Item = u64> + 's {
        let both = covered.scores.iter().zip(&self.offset.scores);
        both.map(|(&score, &more)| score.saturating_add(more))
    }

    pub fn items(&self) -> impl Iterator<Item = Bargain> {
        let costs = self.costs.iter().flatten().copied().chain(std::iter::repeat(1));
        self.scores(&self.average).zip(costs).map(|(gain, cost)| Bargain { gain, cost })
    }

    fn constant(&self) -> u128 {
        u128::from(self.average.constant) + u128::from(self.offset.constant)
    }

    /// The best scores that fill the places: the last one, and the sum of the others.
    fn by_places(&self) -> [u128; 2] {
        let mut scores: Vec<_> = self.scores(&self.average).collect();
        let Some(last) = self.places.checked_sub(1) else { return [0, 0] };
        let (better, last, _) = scores.select_nth_unstable_by_key(last, |&score| Reverse(score));
        [u128::from(*last), better.iter().copied().map(u128::from).sum()]
    }

    fn by_budget(&self) -> Option<Knapsack> {
        self.costs
            .as_ref()
            .map(|_| Knapsack::new(&mut self.items().collect::<Vec<_>>(), self.budget))
    }

    fn with_constant(&self, scores: u128) -> u64 {
        self.unit.floor(scores.saturating_add(self.constant()))
    }

    /// Whether the places give a lower bound than the budget does.
    pub fn is_held_by_places(&self) -> bool {
        self.by_budget()
            .is_none_or(|packed| self.by_places().into_iter().sum::<u128>() < packed.total)
    }

    pub fn bound(&self) -> u64 {
        let packed = self.by_budget().map_or(u128::MAX, |packed| packed.total);
        self.with_constant(packed.min(self.by_places().into_iter().sum()))
    }

    /// For each object, the bound on the selections that hold it.
    pub fn bounds(&self) -> impl Iterator<Item = u64> {
        let ([_, others], packed) = (self.by_places(), self.by_budget());
        self.items().map(move |item| {
            let packed = packed.as_ref().map_or(u128::MAX, |packed| packed.with(item));
            self.with_constant(packed.min(others + u128::from(item.gain)))
        })
    }

    /// A bound on the cost of reaching `goal`.
    pub fn cost_bound(&self, goal: u64) -> u64 {
        let need = u128::from(self.unit.scale(goal)).saturating_sub(self.constant());
        least_cost(&mut self.items().collect::<Vec<_>>(), need as u64)
    }
}

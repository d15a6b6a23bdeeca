//! What a selection may take, and what makes one better than another.
//!
//! A limit on the count, a budget and a goal are one question: pass a value within limits. With a goal,
//! the value to pass is just below it, and the budget is just below the cheapest selection so far.

use std::cmp::Ordering;

use crate::{Result, Selection};

/// What each object costs, where they differ.
pub(crate) struct Costs {
    exact: Vec<u64>,
    /// Above zero, for ratios that only steer.
    pub rough: Vec<f64>,
    /// The objects, cheapest first.
    order: Vec<usize>,
}

impl Costs {
    /// The costs add up to at most `u64::MAX`.
    pub fn new(exact: Vec<u64>) -> Self {
        let mut order: Vec<_> = (0..exact.len()).collect();
        order.sort_by_key(|&object| exact[object]);
        Self { rough: exact.iter().map(|&cost| (cost as f64).max(1e-20)).collect(), exact, order }
    }

    /// Those of `objects`, each numbered by its place.
    pub fn among(&self, objects: &[usize]) -> Self {
        Self::new(objects.iter().map(|&object| self.exact[object]).collect())
    }
}

/// Orders selections: by value, and above those all that meet the goal, by falling cost.
pub(crate) type Merit = u128;

/// What is left for objects that are yet to be added.
#[derive(Clone, Copy)]
pub(crate) struct Limits<'a> {
    /// It can exceed the number of objects.
    pub places: usize,
    pub budget: u64,
    /// With `None` each object costs 1, and the budget is the places.
    pub costs: Option<&'a Costs>,
    pub goal: Option<u64>,
}

impl Limits<'_> {
    /// Whether there is only a limit on the count, which is what the guarantees are proved for.
    pub fn is_count(&self) -> bool {
        self.costs.is_none() && self.goal.is_none()
    }

    /// The same, with at most `budget`.
    pub fn within(self, budget: u64) -> Self {
        let budget = self.budget.min(budget);
        let places = if self.costs.is_none() { budget as usize } else { self.places };
        Self { places, budget, ..self }
    }

    #[inline]
    pub fn cost(&self, object: usize) -> u64 {
        self.costs.map_or(1, |costs| costs.exact[object])
    }

    pub fn cost_of(&self, objects: &[usize]) -> u64 {
        let sum = |costs: &Costs| objects.iter().map(|&object| costs.exact[object]).sum();
        self.costs.map_or(objects.len() as u64, sum)
    }

    /// What is left beside `count` objects that cost `cost`; `None` if they do not fit.
    #[inline]
    pub fn less(self, count: usize, cost: u64) -> Option<Self> {
        let (places, budget) = (self.places.checked_sub(count)?, self.budget.checked_sub(cost)?);
        Some(Self { places, budget, ..self })
    }

    pub fn after(self, objects: &[usize]) -> Option<Self> {
        self.less(objects.len(), self.cost_of(objects))
    }

    #[inline]
    pub fn fits(&self, object: usize) -> bool {
        self.places > 0 && self.cost(object) <= self.budget
    }

    /// The most objects that fit, of those marked in `is_open`; without costs, just the places.
    pub fn most(&self, is_open: &[bool]) -> usize {
        let Some(costs) = self.costs else { return self.places };
        let cheapest = costs.order.iter().filter(|&&object| is_open[object]).take(self.places);
        affordable(cheapest.map(|&object| costs.exact[object]), self.budget)
    }

    #[inline]
    pub fn is_met(&self, value: u64) -> bool {
        self.goal.is_some_and(|goal| value >= goal)
    }

    #[inline]
    pub fn merit(&self, value: u64, cost: u64) -> Merit {
        if self.is_met(value) { Merit::MAX - Merit::from(cost) } else { value.into() }
    }

    /// The value that a selection must pass to beat one of this `merit`, and the limits that it must
    /// keep.
    #[inline]
    pub fn to_beat(self, merit: Merit) -> (u64, Self) {
        if let Ok(value) = merit.try_into() {
            return (value, self);
        }
        let (goal, cost) = (self.goal.unwrap_or(0), (Merit::MAX - merit) as u64);
        // Nothing beats a selection that is free.
        let bar = if cost == 0 { u64::MAX } else { goal.saturating_sub(1) };
        (bar, self.within(cost.saturating_sub(1)))
    }

    /// Whether a greedy algorithm is at its end.
    pub fn is_used_up(&self, selection: &Selection) -> bool {
        self.places == 0 || self.is_met(selection.value())
    }

    /// Adds those of `objects` that fit, in order, until the goal is met.
    pub fn fill(&mut self, selection: &mut Selection, objects: &[usize]) -> Result<()> {
        for &object in objects {
            if let Some(left) = self.after(&[object]).filter(|_| !self.is_used_up(selection)) {
                selection.take(&[object])?;
                *self = left;
            }
        }
        Ok(())
    }
}

/// How many of `costs`, from the first on, fit `budget` together.
pub(super) fn affordable(costs: impl Iterator<Item = u64>, budget: u64) -> usize {
    costs.scan(budget, |left, cost| left.checked_sub(cost).map(|rest| *left = rest)).count()
}

/// A gain for a cost. The better ratio is the greater, and among equals the larger gain.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Bargain {
    pub gain: u64,
    pub cost: u64,
}

impl Bargain {
    /// This ratio and that of `other`, each times both costs.
    #[inline]
    pub fn ratios(self, other: Self) -> (u128, u128) {
        let times = |a: Self, b: Self| u128::from(a.gain) * u128::from(b.cost);
        (times(self, other), times(other, self))
    }
}

impl Ord for Bargain {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let (own, theirs) = self.ratios(*other);
        own.cmp(&theirs).then(self.gain.cmp(&other.gain)).then(other.cost.cmp(&self.cost))
    }
}

impl PartialOrd for Bargain {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

//! What the best scores within a budget add up to, and what it costs to reach a sum of scores.
//!
//! For any rate, a selection's scores are at most the rate times its cost, plus all that any object
//! scores above the rate times its own. So a bound holds whichever rate is taken. The best is that of
//! the object at which the fractional knapsack is full.

use crate::solve::limits::Bargain;

pub(super) struct Knapsack {
    /// A bound on the scores that fit the budget.
    pub total: u128,
    rate: Bargain,
}

impl Knapsack {
    /// Reorders `items`.
    pub fn new(items: &mut [Bargain], budget: u64) -> Self {
        let rate = critical(items, budget.into(), |item| item.cost)
            .unwrap_or(Bargain { gain: 0, cost: 1 });
        let sum = surplus(items, rate).saturating_add(times(rate.gain, budget));
        Self { total: sum / u128::from(rate.cost), rate }
    }

    /// The same, for the selections that hold `item`.
    #[inline]
    pub fn with(&self, item: Bargain) -> u128 {
        // A total that has saturated bounds every value, and must stay so.
        if self.total >= u64::MAX.into() {
            self.total
        } else {
            self.total.saturating_sub(lead(self.rate, item) / u128::from(self.rate.cost))
        }
    }
}

/// A bound on the cost of any `items` whose scores reach `need`. Reorders them.
pub(super) fn least_cost(items: &mut [Bargain], need: u64) -> u64 {
    let Some(short) = need.checked_sub(1) else { return 0 };
    let Some(rate) = critical(items, short.into(), |item| item.gain) else { return u64::MAX };
    let rest = times(need, rate.cost).saturating_sub(surplus(items, rate));
    rest.div_ceil(rate.gain.into()).try_into().unwrap_or(u64::MAX)
}

#[inline]
fn times(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// How far the ratio of `first` is above that of `second`, times both costs.
#[inline]
fn lead(first: Bargain, second: Bargain) -> u128 {
    let (first, second) = first.ratios(second);
    first.saturating_sub(second)
}

/// All that the items score above `rate`, times its cost.
fn surplus(items: &[Bargain], rate: Bargain) -> u128 {
    items.iter().map(|&item| lead(item, rate)).fold(0, u128::saturating_add)
}

/// The first item, by falling ratio, with which their `size` exceeds `capacity`.
fn critical(
    mut items: &mut [Bargain],
    mut capacity: u128,
    size: impl Fn(&Bargain) -> u64,
) -> Option<Bargain> {
    while !items.is_empty() {
        let (better, middle, worse) =
            items.select_nth_unstable_by(items.len() / 4, |a, b| b.cmp(a));
        match capacity.checked_sub(better.iter().map(|item| u128::from(size(item))).sum()) {
            None => items = better,
            Some(left) if left < size(middle).into() => return Some(*middle),
            Some(left) => (items, capacity) = (worse, left - u128::from(size(middle))),
        }
    }
    None
}

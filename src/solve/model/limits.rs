//! The constraints on a selection, and what each has left. No other code decides what is feasible.

use std::sync::Arc;

/// What each object costs, where they differ.
pub struct Costs {
    exact: Vec<u64>,
    /// Above zero, for ratios that only guide a search.
    pub rough: Vec<f64>,
    /// The objects, cheapest first.
    order: Vec<usize>,
}

impl Costs {
    fn new(exact: Vec<u64>) -> Arc<Self> {
        let mut order: Vec<_> = (0..exact.len()).collect();
        order.sort_by_key(|&object| exact[object]);
        let rough = exact.iter().map(|&cost| (cost as f64).max(1e-20)).collect();
        Arc::new(Self { exact, rough, order })
    }
}

/// The limits on what is added to the required objects.
#[derive(Clone)]
pub struct Limits {
    /// It can exceed the number of objects.
    slots: usize,
    budget: u64,
    /// With `None` each object costs 1, and the budget equals the slots.
    costs: Option<Arc<Costs>>,
    /// What a cost of 1 stands for in the caller's terms.
    pub cost_unit: u64,
}

impl Limits {
    pub fn count(slots: usize, cost_unit: u64) -> Self {
        Self { slots, budget: slots as u64, costs: None, cost_unit }
    }

    /// The costs add up to at most `u64::MAX`.
    pub fn priced(slots: usize, budget: u64, costs: Vec<u64>) -> Self {
        Self { slots, budget, costs: Some(Costs::new(costs)), cost_unit: 1 }
    }

    /// What is left beside `kept`, which fit, with each of `objects` numbered by its position.
    pub fn restricted(&self, objects: &[usize], kept: &[usize]) -> Self {
        let slack = self.slack().after(kept);
        let among = |_| Costs::new(objects.iter().map(|&object| slack.cost(object)).collect());
        Self {
            slots: slack.slots(),
            budget: slack.budget(),
            costs: slack.costs.map(among),
            ..*self
        }
    }

    /// Whether the count is the only limit.
    pub fn is_count(&self) -> bool {
        self.costs.is_none()
    }

    /// With nothing added.
    pub fn slack(&self) -> Slack<'_> {
        let (costs, max_count, max_cost) = (self.costs.as_deref(), self.slots, self.budget);
        Slack { costs, max_count, max_cost, count: 0, spent: 0 }
    }
}

/// How some objects stand to the limits. They may exceed them.
#[derive(Clone)]
pub struct Slack<'a> {
    pub costs: Option<&'a Costs>,
    max_count: usize,
    max_cost: u64,
    count: usize,
    spent: u64,
}

impl Slack<'_> {
    #[inline]
    pub fn cost(&self, object: usize) -> u64 {
        self.costs.map_or(1, |costs| costs.exact[object])
    }

    /// What the objects cost together.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// How many more objects the count allows.
    pub fn slots(&self) -> usize {
        self.max_count.saturating_sub(self.count)
    }

    /// What more may be spent.
    pub fn budget(&self) -> u64 {
        self.max_cost.saturating_sub(self.spent)
    }

    #[inline]
    pub fn add(&mut self, object: usize) {
        (self.count, self.spent) = (self.count + 1, self.spent + self.cost(object));
    }

    #[inline]
    pub fn remove(&mut self, object: usize) {
        (self.count, self.spent) = (self.count - 1, self.spent - self.cost(object));
    }

    /// Adds `object` if it fits, and says whether it did.
    pub fn try_add(&mut self, object: usize) -> bool {
        self.fits(object).then(|| self.add(object)).is_some()
    }

    pub fn after(self, objects: &[usize]) -> Self {
        let cost: u64 = objects.iter().map(|&object| self.cost(object)).sum();
        Self { count: self.count + objects.len(), spent: self.spent + cost, ..self }
    }

    /// Lowers the limit on the total cost to `max_cost`, if it is higher.
    #[inline]
    pub fn cap_cost(&mut self, max_cost: u64) {
        self.max_cost = self.max_cost.min(max_cost);
        if self.costs.is_none() {
            self.max_count = self.max_cost as usize;
        }
    }

    /// With half of the slots and of the budget that are left, rounded up.
    pub fn halved(&self) -> Self {
        let max_count = self.count + self.slots().div_ceil(2);
        Self { max_count, max_cost: self.spent + self.budget().div_ceil(2), ..*self }
    }

    pub fn exceeds_count(&self) -> bool {
        self.count > self.max_count
    }

    pub fn exceeds_budget(&self) -> bool {
        self.spent > self.max_cost
    }

    #[inline]
    pub fn is_feasible(&self) -> bool {
        !self.exceeds_count() && !self.exceeds_budget()
    }

    /// Whether the objects are feasible with one more.
    #[inline]
    pub fn fits(&self, object: usize) -> bool {
        self.count < self.max_count && self.spent.saturating_add(self.cost(object)) <= self.max_cost
    }

    /// Whether `object` could fit, if others made way for it.
    #[inline]
    pub fn fits_alone(&self, object: usize) -> bool {
        self.cost(object) <= self.max_cost
    }

    /// Whether the objects are feasible with one of them removed.
    #[inline]
    pub fn is_feasible_without(&self, object: usize) -> bool {
        self.count - 1 <= self.max_count && self.spent - self.cost(object) <= self.max_cost
    }

    /// Whether `object` is feasible wherever `other` is, in its place and at no higher cost.
    pub fn can_replace(&self, object: usize, other: usize) -> bool {
        self.cost(object) <= self.cost(other)
    }

    /// An upper bound on how many more objects fit, of those marked in `is_open`.
    pub fn most(&self, is_open: &[bool]) -> usize {
        let Some(costs) = self.costs else { return self.slots() };
        let mut slack = self.clone();
        let cheapest = costs.order.iter().filter(|&&object| is_open[object]);
        cheapest.take_while(|&&object| slack.try_add(object)).count()
    }
}

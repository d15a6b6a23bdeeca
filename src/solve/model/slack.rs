//! What each limit has left. No code outside `model` decides what is feasible.

use super::activities::Activities;
use super::rules::{BUDGET, COUNT, Rules, UNLIMITED};

/// What each object costs, where they differ.
pub struct Costs {
    exact: Vec<u64>,
    /// Above zero, for ratios that only guide a search.
    pub rough: Vec<f64>,
    /// The objects, cheapest first.
    order: Vec<usize>,
    /// The low bits that the budget's row leaves out, so that its sum fits.
    pub shift: u32,
}

impl Costs {
    pub(super) fn new(exact: Vec<u64>) -> Self {
        let mut order: Vec<_> = (0..exact.len()).collect();
        order.sort_by_key(|&object| exact[object]);
        let rough = exact.iter().map(|&cost| (cost as f64).max(1e-20)).collect();
        let shift = 3u32.saturating_sub(exact.iter().sum::<u64>().leading_zeros());
        Self { exact, rough, order, shift }
    }

    #[inline]
    pub(super) fn of(&self, object: usize) -> u64 {
        self.exact[object]
    }

    /// A cost or a budget as a figure of that row. All that fits the budget fits the row.
    pub(super) fn in_row(&self, cost: u64) -> i64 {
        (cost >> self.shift).min(UNLIMITED.cast_unsigned()).cast_signed()
    }
}

/// How some objects stand to the limits. They may break them.
#[derive(Clone)]
pub struct Slack<'a> {
    pub costs: Option<&'a Costs>,
    max_count: usize,
    max_cost: u64,
    count: usize,
    spent: u64,
    side: Option<Box<Activities<'a>>>,
}

impl<'a> Slack<'a> {
    pub(super) fn new(
        max_count: usize,
        max_cost: u64,
        costs: Option<&'a Costs>,
        rules: Option<&'a Rules>,
    ) -> Self {
        let side = rules.map(|rules| Activities::new(rules).into());
        Self { costs, max_count, max_cost, count: 0, spent: 0, side }
    }

    /// `None` if there are no side constraints.
    #[inline]
    pub fn side(&self) -> Option<&Activities<'a>> {
        self.side.as_deref()
    }

    #[inline]
    pub fn cost(&self, object: usize) -> u64 {
        self.costs.map_or(1, |costs| costs.of(object))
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
        self.side.iter_mut().for_each(|side| side.flip(object));
    }

    #[inline]
    pub fn remove(&mut self, object: usize) {
        (self.count, self.spent) = (self.count - 1, self.spent - self.cost(object));
        self.side.iter_mut().for_each(|side| side.flip(object));
    }

    /// What is to be added for `object`, in order: what it needs and lacks, then itself.
    pub fn with_needs(&self, object: usize) -> Vec<usize> {
        let mut objects =
            self.side().map_or(vec![object], |side| side.with_needs(object, usize::MAX));
        objects.reverse();
        objects
    }

    /// Adds `object` with its needs if it [fits](Self::fits) and is not there yet. Returns what it added.
    pub fn try_add(&mut self, object: usize) -> Vec<usize> {
        let objects = if self.fits(object) { self.with_needs(object) } else { Vec::new() };
        for &object in &objects {
            self.add(object);
        }
        objects
    }

    pub fn after(mut self, objects: &[usize]) -> Self {
        for &object in objects {
            self.add(object);
        }
        self
    }

    /// Lowers the limit on the total cost to `max_cost`, if it is higher.
    #[inline]
    pub fn cap_cost(&mut self, max_cost: u64) {
        if max_cost < self.max_cost {
            self.set_limits(self.costs.map_or(max_cost as usize, |_| self.max_count), max_cost);
        }
    }

    /// With half of the slots and of the budget that are left, rounded up.
    pub fn halved(&self) -> Self {
        let (mut half, max_count) = (self.clone(), self.count + self.slots().div_ceil(2));
        half.set_limits(max_count, self.spent + self.budget().div_ceil(2));
        half
    }

    fn set_limits(&mut self, max_count: usize, max_cost: u64) {
        (self.max_count, self.max_cost) = (max_count, max_cost);
        if let Some(side) = &mut self.side {
            side.cap(COUNT, (max_count.min(side.rules.objects()) as u64).cast_signed());
            side.cap(BUDGET, self.costs.map_or(0, |costs| costs.in_row(max_cost)));
        }
    }

    pub fn exceeds_count(&self) -> bool {
        self.count > self.max_count
    }

    pub fn exceeds_budget(&self) -> bool {
        self.spent > self.max_cost
    }

    #[inline]
    pub fn is_feasible(&self) -> bool {
        !self.exceeds_count()
            && !self.exceeds_budget()
            && self.side().is_none_or(Activities::is_feasible)
    }

    /// Whether the count and the budget allow `object` as well.
    #[inline]
    pub fn affords(&self, object: usize) -> bool {
        self.count < self.max_count && self.spent.saturating_add(self.cost(object)) <= self.max_cost
    }

    /// Whether `object` can be added with all that it needs, and break no limit, nor any further.
    #[inline]
    pub fn fits(&self, object: usize) -> bool {
        self.affords(object) && self.side().is_none_or(|side| self.fits_rules(side, object))
    }

    fn fits_rules(&self, side: &Activities, object: usize) -> bool {
        if side.is_selected[object] || side.missing(object).next().is_none() {
            return !side.is_selected[object] && side.admits(object);
        }
        let most = self.slots().min(side.rules.longest_step);
        let objects = side.with_needs(object, most);
        objects.len() <= most
            && objects.iter().map(|&object| self.cost(object)).sum::<u64>() <= self.budget()
            && side.admits_all(&objects)
    }

    /// Whether `object` could fit the budget, if others made way for it.
    #[inline]
    pub fn fits_alone(&self, object: usize) -> bool {
        self.cost(object) <= self.max_cost
    }

    /// Whether the objects are feasible with just this one more.
    #[inline]
    pub fn is_feasible_with(&self, object: usize) -> bool {
        self.affords(object) && self.side().is_none_or(|side| side.is_feasible_after(object))
    }

    /// Whether the objects are feasible with one of them removed.
    #[inline]
    pub fn is_feasible_without(&self, object: usize) -> bool {
        self.count - 1 <= self.max_count
            && self.spent - self.cost(object) <= self.max_cost
            && self.side().is_none_or(|side| side.is_feasible_after(object))
    }

    /// Whether `object` is feasible wherever `other` is, in its place and at no higher cost.
    pub fn can_replace(&self, object: usize, other: usize) -> bool {
        self.cost(object) <= self.cost(other)
            && self.side().is_none_or(|side| side.rules.are_alike(object, other))
    }

    /// An upper bound on how many more objects fit, of those marked in `is_open`.
    pub fn most(&self, is_open: &[bool]) -> usize {
        let mut left = Some(self.budget());
        let by_budget = self.costs.map_or(usize::MAX, |costs| {
            let cheapest = costs.order.iter().filter(|&&object| is_open[object]);
            let is_paid = |&&object: &&usize| {
                left = left.and_then(|left| left.checked_sub(costs.of(object)));
                left.is_some()
            };
            cheapest.take(self.slots()).take_while(is_paid).count()
        });
        let by_rules = self.side().map_or(usize::MAX, |side| side.most(is_open));
        self.slots().min(by_budget).min(by_rules)
    }
}

//! The constraints on what is added to the required objects.

use std::sync::Arc;

use super::rule_builder::{Builder, Place, Source};
use super::rules::{FIRST_SIDE_ROW, Rules};
use super::slack::{Costs, Slack};
use crate::context::Guide;
use crate::evaluate::marked;

#[derive(Clone)]
pub struct Limits {
    /// It can exceed the number of objects.
    slots: usize,
    budget: u64,
    /// With `None` each object costs 1, and the budget equals the slots.
    costs: Option<Arc<Costs>>,
    /// What a cost of 1 stands for in the caller's terms.
    pub cost_unit: u64,
    /// `None` if no side constraint can be broken.
    rules: Option<Arc<Rules>>,
}

impl Limits {
    pub fn count(slots: usize, cost_unit: u64) -> Self {
        Self { slots, budget: slots as u64, costs: None, cost_unit, rules: None }
    }

    /// The costs add up to at most `u64::MAX`.
    pub fn priced(slots: usize, budget: u64, costs: Vec<u64>) -> Self {
        Self { slots, budget, costs: Some(Costs::new(costs).into()), cost_unit: 1, rules: None }
    }

    /// With the side constraints of `source` in place of its own, for adding some of `open` to `kept`.
    /// All are numbered among so many `objects`.
    pub fn subject_to(
        self,
        source: &impl Source,
        objects: usize,
        [open, kept]: [&[usize]; 2],
    ) -> Self {
        self.with_rules(source, &places(objects, open, kept, |_, object| object), objects)
    }

    /// The same limits, where only the objects marked in `is_open` may be added.
    pub fn among(self, is_open: &[bool]) -> Self {
        let Some(rules) = self.rules.clone() else { return self };
        self.subject_to(&*rules, is_open.len(), [&marked(is_open), &[]])
    }

    /// What is left beside `kept`, which fit, with each of `objects` numbered by its position.
    pub fn restricted(&self, objects: &[usize], kept: &[usize]) -> Self {
        let slack = self.slack().after(kept);
        let among =
            |_| Costs::new(objects.iter().map(|&object| slack.cost(object)).collect()).into();
        let (slots, budget, costs) = (slack.slots(), slack.budget(), slack.costs.map(among));
        let rest = Self { slots, budget, costs, cost_unit: self.cost_unit, rules: None };
        let Some(rules) = self.rules() else { return rest };
        let places = places(rules.objects(), objects, kept, |position, _| position);
        rest.with_rules(rules, &places, objects.len())
    }

    /// `places` has the new number, among so many `objects`, of each object of `source`.
    fn with_rules(self, source: &impl Source, places: &[Place], objects: usize) -> Self {
        let open = || {
            places
                .iter()
                .filter_map(|place| if let Place::Open(i) = *place { Some(i) } else { None })
        };
        let count = (open().map(|object| (object, 1)).collect(), self.slots.min(objects) as u64);
        let budget = self.costs.as_ref().map_or((Vec::new(), 0), |costs| {
            let terms = open().map(|object| (object, costs.in_row(costs.of(object as usize))));
            (terms.collect(), costs.in_row(self.budget))
        });
        let limits = [(count.0, count.1.cast_signed()), budget];
        let mut builder = Builder::new(|object| places[object], self.slots, limits);
        source.copy_to(&mut builder);
        Self { rules: builder.finish(objects).map(Arc::new), ..self }
    }

    pub fn rules(&self) -> Option<&Rules> {
        self.rules.as_deref()
    }

    /// Whether all objects cost the same, or costs do not matter.
    pub fn has_equal_costs(&self) -> bool {
        self.costs.is_none()
    }

    /// Whether the count is the only limit.
    pub fn is_count(&self) -> bool {
        self.has_equal_costs() && self.rules.is_none()
    }

    /// With nothing added.
    pub fn slack(&self) -> Slack<'_> {
        Slack::new(self.slots, self.budget, self.costs.as_deref(), self.rules())
    }
}

/// Objects that break no side constraint. While a row is broken, those that mend it come alone.
impl Guide for Limits {
    fn next_objects(&self, chosen: &[usize], objects: &[usize]) -> Vec<usize> {
        let slack = self.slack().after(chosen);
        let Some(side) = slack.side() else { return objects.to_vec() };
        let is_admitted = |&object: &usize| !side.is_selected[object] && side.admits(object);
        let admitted: Vec<_> = objects.iter().copied().filter(is_admitted).collect();
        let broken =
            side.broken_rows().iter().map(|&row| row as usize).find(|&row| row >= FIRST_SIDE_ROW);
        let mends = |&object: &usize| broken.is_some_and(|row| side.is_mended_by(row, object));
        let mending: Vec<_> = admitted.iter().copied().filter(mends).collect();
        if mending.is_empty() { admitted } else { mending }
    }
}

/// `number` gives each of `open` its new number, from its position there and its old number.
fn places(
    objects: usize,
    open: &[usize],
    kept: &[usize],
    number: fn(usize, usize) -> usize,
) -> Vec<Place> {
    let mut places = vec![Place::Out; objects];
    for (position, &object) in open.iter().enumerate() {
        places[object] = Place::Open(number(position, object) as u32);
    }
    for &object in kept {
        places[object] = Place::Kept;
    }
    places
}

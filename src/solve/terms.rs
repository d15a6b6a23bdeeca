//! The count, costs, budget and goal, as the caller gives them.

use std::cmp::Reverse;
use std::sync::Arc;

use super::limits::{Costs, Limits};
use crate::figure::Figure;
use crate::{Error, Result};

#[derive(Debug, Clone, Copy)]
pub(super) enum Goal {
    Value(u64),
    /// Of the value of all allowed objects together.
    Share(f64),
}

impl Goal {
    /// The least value that meets it, where all objects together give `most`.
    pub fn value(self, most: u64) -> u64 {
        match self {
            Self::Value(value) => value,
            // As a decimal, so that 0.07 of 100 is 7.
            Self::Share(share) => {
                share.to_string().parse().map_or(most, |share: Figure| share.of(most))
            }
        }
    }
}

#[derive(Debug, Clone)]
pub(super) struct Terms {
    pub k: usize,
    /// With `None`, each object costs 1.
    pub costs: Option<Arc<[u64]>>,
    pub budget: Option<u64>,
    pub goal: Option<Goal>,
}

/// What the objects beside the required ones cost, in the simplest form that says the same.
pub(super) struct Pricing {
    /// `None` if all cost `unit`, or if costs do not matter.
    costs: Option<Costs>,
    /// What a cost of 1 in the limits stands for.
    pub unit: u64,
    places: usize,
    budget: u64,
}

impl Terms {
    pub fn cost(&self, object: usize) -> u64 {
        self.costs.as_ref().map_or(1, |costs| costs[object])
    }

    pub fn cost_of(&self, objects: &[usize]) -> u64 {
        objects.iter().map(|&object| self.cost(object)).sum()
    }

    /// Whether they make sense for a problem of so many `objects`.
    pub fn check(&self, objects: usize, required: &[usize]) -> Result<()> {
        if let Some(costs) = &self.costs {
            if costs.len() != objects {
                let count = costs.len();
                return Err(Error::invalid(format!(
                    "there are {count} costs for {objects} objects"
                )));
            }
            let total = costs.iter().try_fold(0u64, |sum, &cost| sum.checked_add(cost));
            total.ok_or_else(|| {
                let most = u64::MAX;
                Error::invalid(format!(
                    "the costs add up to more than {most}: divide them all by a common factor"
                ))
            })?;
        }
        let cost = self.cost_of(required);
        match (self.budget, self.goal) {
            (Some(_), Some(_)) => Err(Error::invalid("give a budget or a goal, and not both")),
            (Some(budget), _) if cost > budget => Err(Error::RequiredOverBudget { cost, budget }),
            (_, Some(Goal::Share(share))) if !(0.0..=1.0).contains(&share) => {
                Err(Error::invalid(format!("the goal's share is {share}, and must be from 0 to 1")))
            }
            _ => Ok(()),
        }
    }

    /// The budget beside `required`, which fit.
    pub fn budget_beside(&self, required: &[usize]) -> u64 {
        self.budget.map_or(u64::MAX, |budget| budget - self.cost_of(required))
    }

    /// The terms for adding `open` to `required`, where those objects go by the numbers `renamed`,
    /// of `universe`.
    pub fn beside(
        &self,
        required: &[usize],
        open: &[usize],
        (renamed, universe): (&[usize], usize),
    ) -> Self {
        let costs = self.costs.as_ref().map(|costs| {
            let mut own = vec![0; universe];
            open.iter().zip(renamed).for_each(|(&object, &number)| own[number] = costs[object]);
            own.into()
        });
        let budget = self.budget.map(|_| self.budget_beside(required));
        Self { k: self.k - required.len(), costs, budget, goal: self.goal }
    }

    /// For adding some of `open` to `required`.
    pub fn price(&self, required: &[usize], open: &[usize]) -> Pricing {
        let (places, budget) = (self.k - required.len(), self.budget_beside(required));
        let count = |unit, places| Pricing { costs: None, unit, places, budget: places as u64 };
        let mut costs: Vec<_> = match (self.budget, self.goal) {
            (None, None) => Vec::new(),
            _ => open.iter().map(|&object| self.cost(object)).collect(),
        };
        costs.sort_unstable_by_key(|&cost| Reverse(cost));
        let is_ample = self.goal.is_none() && costs.iter().take(places).sum::<u64>() <= budget;
        match (&self.costs, costs.first().zip(costs.last())) {
            _ if is_ample => count(1, places),
            (_, Some((&most, &least))) if most == least && least > 0 => {
                count(least, places.min((budget / least).try_into().unwrap_or(usize::MAX)))
            }
            (Some(all), _) => {
                Pricing { costs: Some(Costs::new(all.to_vec())), unit: 1, places, budget }
            }
            (None, _) => count(1, places),
        }
    }
}

impl Pricing {
    pub fn limits(&self, goal: Option<u64>) -> Limits<'_> {
        Limits { places: self.places, budget: self.budget, costs: self.costs.as_ref(), goal }
    }
}

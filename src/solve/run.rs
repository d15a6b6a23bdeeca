//! What the algorithms of one run share: the question, the best answer, and what is proved.

use std::cmp::Reverse;

use super::limits::{Limits, Merit};
use crate::{Context, Problem, Result, Selection};

/// A selection as it will be reported.
#[derive(Clone)]
pub(crate) struct Answer {
    pub chosen: Vec<usize>,
    pub gains: Vec<u64>,
    pub value: u64,
}

impl Answer {
    /// `selection` must have been built by additions alone.
    pub fn of(selection: &Selection) -> Self {
        Self {
            chosen: selection.objects().to_vec(),
            gains: selection.increments.clone(),
            value: selection.value(),
        }
    }
}

pub(crate) struct Run<'a> {
    pub problem: &'a dyn Problem,
    /// Every attempt starts from a copy of this selection.
    pub root: &'a Selection<'a>,
    /// The objects that may be added to the root, ascending.
    pub open: &'a [usize],
    /// For what is added to the root, as they were asked.
    pub limits: Limits<'a>,
    pub seed: u64,
    /// No selection's value is above this, whatever the limits.
    pub ceiling: u64,
    pub best: Answer,
    pub guarantee: Option<f64>,
    pub upper_bound: Option<u64>,
    /// With a goal: no additions that cost less meet it.
    pub lower_bound: u64,
}

impl<'a> Run<'a> {
    /// A run that has found nothing and proved nothing.
    pub fn new(
        problem: &'a dyn Problem,
        root: &'a Selection<'a>,
        open: &'a [usize],
        limits: Limits<'a>,
        ceiling: u64,
    ) -> Self {
        let (seed, best) = (root.context.plan.seed, Answer::of(root));
        let (guarantee, upper_bound, lower_bound) = (None, None, 0);
        Self {
            problem,
            root,
            open,
            limits,
            seed,
            ceiling,
            best,
            guarantee,
            upper_bound,
            lower_bound,
        }
    }

    /// The size of a good selection: the places that can be used, or with costs or a goal, about the
    /// size of the best one.
    pub fn places(&self) -> usize {
        let size =
            if self.limits.is_count() { self.limits.places } else { self.added().len().max(2) };
        size.min(self.open.len())
    }

    /// Whether some object must be left out, or is worth leaving out.
    pub fn has_a_choice(&self) -> bool {
        self.limits.goal.is_some() || self.limits.after(self.open).is_none()
    }

    /// Lets `build` add to a copy of the root, and keeps the result if it is the best so far, even
    /// when `build` was interrupted.
    pub fn attempt(
        &mut self,
        context: &Context,
        build: impl FnOnce(&mut Selection) -> Result<()>,
    ) -> Result<()> {
        let mut selection = self.root.fork(context);
        let outcome = build(&mut selection);
        let answer = Answer::of(&selection);
        if self.added().is_empty() || self.merit_of(&answer) > self.merit() {
            self.best = answer;
        }
        outcome
    }

    /// The objects that the best answer adds to the root.
    pub fn added(&self) -> &[usize] {
        &self.best.chosen[self.root.objects().len()..]
    }

    pub fn merit_of(&self, answer: &Answer) -> Merit {
        let cost = |_| self.limits.cost_of(&answer.chosen[self.root.objects().len()..]);
        self.limits.merit(answer.value, self.limits.goal.map_or(0, cost))
    }

    /// That of the best answer.
    pub fn merit(&self) -> Merit {
        self.merit_of(&self.best)
    }

    /// No selection's merit is above this, so a search that reaches it can stop.
    pub fn enough(&self) -> Merit {
        self.limits.merit(self.least_bound(), self.lower_bound)
    }

    /// The value that a better selection passes, and the limits that it keeps.
    pub fn to_beat(&self) -> (u64, Limits<'a>) {
        self.limits.to_beat(self.merit())
    }

    /// The answer that adds `objects` to the root, less those that it does not need.
    pub fn replay(&self, objects: &[usize], context: &Context) -> Result<Answer> {
        let mut selection = self.root.fork(context);
        selection.take(objects)?;
        let mut costliest: Vec<_> = objects.iter().rev().copied().collect();
        costliest.sort_by_key(|&object| Reverse(self.limits.cost(object)));
        for object in costliest {
            let loss = selection.loss(object)?;
            if loss == 0 || self.limits.is_met(selection.value().saturating_sub(loss)) {
                selection.remove(object)?;
            }
        }
        let needed = selection.objects()[self.root.objects().len()..].to_vec();
        if needed.len() < objects.len() {
            selection = self.root.fork(context);
            selection.take(&needed)?;
        }
        Ok(Answer::of(&selection))
    }

    pub fn offer(&mut self, answer: Answer) {
        if self.merit_of(&answer) > self.merit() {
            self.best = answer;
        }
    }

    /// Records that no selection exceeds `bound`, of those that could [beat](Self::to_beat) the best.
    pub fn bound(&mut self, bound: u64) {
        if !self.limits.is_met(self.best.value) {
            self.upper_bound = Some(self.least_bound().min(bound));
        } else if !self.limits.is_met(bound) {
            self.prove_optimal();
        }
    }

    /// Records that none of those meets the goal for less than `cost`.
    pub fn bound_cost(&mut self, cost: u64) {
        let (has_met, own) =
            (self.limits.is_met(self.best.value), self.limits.cost_of(self.added()));
        self.lower_bound = self.lower_bound.max(if has_met { cost.min(own) } else { cost });
    }

    /// The best bound on the value so far, however weak.
    pub fn least_bound(&self) -> u64 {
        self.upper_bound.unwrap_or(u64::MAX)
    }

    /// The share of the best possible gain that the bound proves for the best answer.
    pub fn proved_ratio(&self) -> f64 {
        let gained = |value: u64| value.saturating_sub(self.root.value()) as f64;
        gained(self.best.value) / gained(self.least_bound()).max(1.0)
    }

    /// Records that the best answer is within `ratio` of the optimum.
    pub fn earn(&mut self, ratio: f64) {
        if ratio > self.guarantee.unwrap_or(0.0) {
            self.guarantee = Some(ratio);
        }
        if ratio >= 1.0 {
            self.prove_optimal();
        }
    }

    pub fn prove_optimal(&mut self) {
        if self.limits.is_met(self.best.value) {
            self.bound_cost(u64::MAX);
        } else {
            self.upper_bound = Some(self.best.value);
        }
    }

    pub fn is_optimal(&self) -> bool {
        if self.limits.is_met(self.best.value) {
            self.lower_bound >= self.limits.cost_of(self.added())
        } else {
            self.upper_bound == Some(self.best.value)
        }
    }
}

//! The options of a run, and their checks.

use std::sync::Arc;

use super::model::{Limits, Scope, Terms};
use super::strategy::Method;
use crate::context::{Controls, Memory, Plan, Workload};
use crate::evaluate::{marked, marks, without_repeats};
use crate::problem::total_weight;
use crate::{Algorithm, Error, Problem, Result};

/// An evaluator that is sized by the selection plans for this many objects, where a count is not given.
const USUAL_SLOTS: usize = 64;

/// Every option of a [`Solver`](crate::Solver).
#[derive(Debug, Clone)]
pub struct Options {
    pub terms: Terms,
    pub scope: Scope,
    pub start: Vec<usize>,
    pub method: Method,
    pub seed: u64,
    pub wants_curve: bool,
    pub controls: Controls,
    pub memory: Memory,
}

impl Options {
    /// The required objects, and whether each object is allowed.
    pub fn check(&self, problem: &dyn Problem) -> Result<(Vec<usize>, Vec<bool>)> {
        let (objects, k) = (problem.objects(), self.terms.k);
        total_weight(problem)?;
        Memory::default().require((objects as u64).saturating_mul(32), "use fewer objects")?;
        let allowed = self.scope.allowed(objects)?;
        let required = without_repeats(&self.scope.required, objects);
        if required.len() > k {
            return Err(Error::TooManyRequired { required: required.len(), k });
        }
        self.terms.check(objects, &required)?;
        Ok((required, allowed))
    }

    /// The required objects, then any others that the algorithm starts from.
    pub fn checked_start(&self, required: &[usize], allowed: &[bool]) -> Result<Vec<usize>> {
        let given = if self.method.algorithm.searches() { &self.start[..] } else { &[] };
        given.iter().try_for_each(|&object| Error::check_object(object, allowed.len()))?;
        let (start, k) =
            (without_repeats(required.iter().chain(given), allowed.len()), self.terms.k);
        let fault = if start.iter().any(|&object| !allowed[object]) {
            "holds an object that is excluded or not a candidate".into()
        } else if start.len() > k {
            format!("and the required objects are {}, but k is {k}", start.len())
        } else if self.terms.budget.is_some_and(|budget| self.terms.cost_of(&start) > budget) {
            "and the required objects exceed the budget".into()
        } else {
            return Ok(start);
        };
        Err(Error::invalid(format!("the starting selection {fault}")))
    }

    /// The limits, and what the evaluator is built for. Objects that are over the budget are not allowed there.
    pub fn plan(
        &self,
        required: &[usize],
        start: &[usize],
        allowed: &[bool],
    ) -> Result<(Limits, Plan)> {
        let (terms, mut open) = (&self.terms, marked(allowed));
        let (is_required, budget) = (marks(allowed.len(), required), terms.budget_beside(required));
        open.retain(|&object| !is_required[object] && terms.cost(object) <= budget);
        let limits = terms.limits(allowed.len(), required, &open);
        let mut slots = limits.slack().most(&marks(allowed.len(), &open)).min(open.len());
        self.method.check_step(slots, open.len())?;
        if terms.k == usize::MAX && (terms.goal.is_some() || limits.rules().is_some()) {
            slots = slots.min(USUAL_SLOTS);
        }
        let is_count = slots > 0 && terms.goal.is_none() && limits.is_count();
        let workload = match self.method.algorithm {
            Algorithm::Exact => Workload::Proof,
            Algorithm::Auto if is_count && !self.wants_curve => Workload::Stages,
            Algorithm::Auto => Workload::ManyPasses,
            _ => Workload::FewPasses,
        };
        let (pinned, allowed) = (start.to_vec(), marks(allowed.len(), &[required, &open].concat()));
        let guide = limits.rules().map(|_| Arc::new(limits.clone()) as _);
        Ok((
            limits,
            Plan { memory: self.memory, workload, seed: self.seed, pinned, slots, allowed, guide },
        ))
    }
}

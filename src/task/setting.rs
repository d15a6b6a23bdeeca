//! From a request to a solver, and from its solution to a report.

use std::sync::Arc;

use super::legend::Legend;
use super::{Goal, Report, Request};
use crate::text::Quoted;
use crate::{Decimals, Error, IntegerProgram, Problem, Result, Solver};

/// All of a task but what its objects cover.
#[derive(Debug, Clone)]
pub(super) struct Setting<'a> {
    pub objects: usize,
    pub legend: Legend<'a>,
    /// Those that came with the input.
    pub costs: Option<&'a Decimals>,
}

impl<'a> Setting<'a> {
    pub fn choosable(&self, request: &Request) -> Result<Vec<bool>> {
        let mut choosable = vec![false; self.legend.names.len()];
        for (object, is_allowed) in self.allowed(request)?.into_iter().enumerate() {
            choosable[self.legend.index(object)] = is_allowed;
        }
        Ok(choosable)
    }

    pub fn notes(&self, request: &Request) -> Vec<String> {
        let ignored = |flag: &str, indices: &[usize]| {
            let count = indices.len() - self.objects_among(indices).count();
            (count > 0).then(|| {
                format!("{flag}: {count} ignored, being the target, joined to it already, or given no link length")
            })
        };
        let notes = [
            ignored("--exclude", &request.exclude),
            ignored("--candidates", request.candidates.as_deref().unwrap_or_default()),
            (!request.start.is_empty() && !request.algorithm.searches())
                .then(|| "--start is ignored: only auto and exact use it".into()),
            (request.costs.is_some() && !request.is_priced())
                .then(|| "without --budget or --goal, the costs are only added up".into()),
        ];
        notes.into_iter().flatten().collect()
    }

    pub fn integer_program(
        &self,
        problem: &dyn Problem,
        request: &Request,
    ) -> Result<IntegerProgram> {
        let program = self.solver(request)?.integer_program(problem);
        let program = program.map_err(|error| self.in_units(request, error))?;
        Ok(program
            .in_units(&self.legend.weights, self.costs(request).unwrap_or(&Decimals::default())))
    }

    pub fn solve(&self, problem: &dyn Problem, request: &Request) -> Result<Report<'a>> {
        let solution = self.solver(request)?.solve(problem);
        let solution = solution.map_err(|error| self.in_units(request, error))?;
        Ok(Report::new(solution, self.legend.clone(), request, self.costs(request)))
    }

    fn costs<'c>(&'c self, request: &'c Request) -> Option<&'c Decimals> {
        request.costs.as_ref().or(self.costs.filter(|_| !request.unit_costs))
    }

    fn in_units(&self, request: &Request, error: Error) -> Error {
        match error {
            Error::GoalOutOfReach { .. } | Error::RequiredOverBudget { .. } => Error::invalid(
                self.legend
                    .weights
                    .explain(self.costs(request).unwrap_or(&Decimals::default()), &error),
            ),
            _ => error,
        }
    }

    /// The objects with these names, all of which must be objects.
    fn objects(&self, flag: &str, indices: &[usize]) -> Result<Vec<usize>> {
        let objects = indices.iter().map(|&index| self.legend.object(index));
        objects.collect::<Result<_>>().map_err(|error| Error::invalid(format!("{flag}: {error}")))
    }

    /// The objects among `indices`. The others could never be chosen anyway.
    fn objects_among(&self, indices: &[usize]) -> impl Iterator<Item = usize> {
        indices.iter().filter_map(|&index| self.legend.object(index).ok())
    }

    /// For each object, whether it may be chosen.
    fn allowed(&self, request: &Request) -> Result<Vec<bool>> {
        let (names, objects) = (self.legend.names.len(), self.objects);
        if self.legend.mci.is_none() && names != objects {
            return Err(Error::invalid(format!("there are {names} names for {objects} objects")));
        }
        let required = self.objects("--require", &request.require)?;
        let mut allowed = vec![true; objects];
        self.objects_among(&request.exclude).for_each(|object| allowed[object] = false);
        if let Some(&object) = required.iter().find(|&&object| !allowed[object]) {
            let name = Quoted(self.legend.name(object));
            return Err(Error::invalid(format!("{name} is both required and excluded")));
        }
        if let Some(candidates) = &request.candidates {
            let is_left = std::mem::replace(&mut allowed, vec![false; objects]);
            for object in self.objects_among(candidates).chain(required) {
                allowed[object] = is_left[object];
            }
        }
        Ok(allowed)
    }

    fn solver(&self, request: &Request) -> Result<Solver> {
        let (allowed, costs) = (self.allowed(request)?, self.costs(request));
        let mut solver = (request.k.map_or_else(Solver::default, Solver::new))
            .algorithm(request.algorithm)
            .seed(request.seed)
            .require(self.objects("--require", &request.require)?)
            .exclude((0..allowed.len()).filter(|&object| !allowed[object]))
            .start(self.objects("--start", &request.start)?)
            .cancel_flag(Arc::clone(&request.cancel));
        if let Some(costs) = costs.map(Decimals::units) {
            let (given, names) = (costs.len(), self.legend.names.len());
            if given != names {
                return Err(Error::invalid(format!("there are {given} costs for {names} names")));
            }
            let by_object = (0..allowed.len()).map(|object| costs[self.legend.index(object)]);
            solver = solver.costs(by_object.collect::<Vec<_>>());
        }
        if let Some(budget) = &request.budget {
            solver = solver.budget(costs.unwrap_or(&Decimals::default()).at_most(budget)?);
        }
        if let Some(bar) = request.bar.clone() {
            solver = solver.observer(bar.observer(request.time_limit, self.legend.weights.clone()));
        }
        solver = request.step.into_iter().fold(solver, Solver::step);
        solver = request.time_limit.into_iter().fold(solver, Solver::time_limit);
        solver = request.max_memory.into_iter().fold(solver, Solver::max_memory);
        solver = if request.curve { solver.curve() } else { solver };
        Ok(match &request.goal {
            Some(Goal::Value(value)) => solver.goal(self.legend.weights.at_least(value)?),
            Some(Goal::Share(share)) => solver.goal_share(*share),
            None => solver,
        })
    }
}

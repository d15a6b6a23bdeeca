//! A problem whose elements are known, from a request to a report.

use std::fmt;
use std::sync::Arc;

use super::legend::Legend;
use super::{Goal, Report, Request};
use crate::text::Quoted;
use crate::{Algorithm, Decimals, Error, IntegerProgram, Mci, Names, Problem, Result, Solver};

/// A problem, with the names and the units that users know it by.
///
/// Each constructor takes what the problem's weights are counted in, if it has any.
#[must_use]
pub struct Task<'a> {
    pub(super) problem: &'a dyn Problem,
    pub(super) legend: Legend<'a>,
    pub(super) costs: Option<&'a Decimals>,
}

impl<'a> Task<'a> {
    /// Its names are those of all nodes, though only some can be chosen.
    pub fn mci(problem: &'a Mci<'a>, demand: Option<&Decimals>) -> Self {
        let (hub, names) = (&problem.hub, problem.hub.graph.names());
        let added = if hub.is_directed() || !hub.counts_hops { "Links" } else { "Edges" };
        let heading = format!("{added} to add at {}", &names[hub.target]);
        let measure =
            if demand.is_some() { "Demand on its shortest paths" } else { "Coverage centrality" };
        let legend = Legend::new(names, demand, heading, ["node", measure]);
        Self { problem, legend: Legend { mci: Some(problem), ..legend }, costs: None }
    }

    /// For [`Dks`](crate::Dks), with a name for each node.
    pub fn dks(problem: &'a dyn Problem, names: &'a Names, weights: Option<&Decimals>) -> Self {
        let measure = if weights.is_some() { "Weight inside" } else { "Edges inside" };
        let legend = Legend::new(names, weights, "Nodes of the subgraph", ["node", measure]);
        Self { problem, legend, costs: None }
    }

    /// For [`SetCover`](crate::SetCover), with a name for each set.
    pub fn cover(problem: &'a dyn Problem, names: &'a Names, weights: Option<&Decimals>) -> Self {
        let measure = if weights.is_some() { "Weight covered" } else { "Elements covered" };
        let legend = Legend::new(names, weights, "Sets to take", ["set", measure]);
        Self { problem, legend, costs: None }
    }

    /// For any other problem, with a name for each object.
    pub fn pairs(problem: &'a dyn Problem, names: &'a Names, weights: Option<&Decimals>) -> Self {
        Self { problem, legend: Legend::of_pairs(names, weights), costs: None }
    }

    /// Sets the costs that came with the input, one for each name.
    pub fn with_costs(self, costs: Option<&'a Decimals>) -> Self {
        Self { costs, ..self }
    }

    /// The names that a [`Request`] indexes.
    pub fn names(&self) -> &'a Names {
        self.legend.names
    }

    /// The name of an object of the problem.
    ///
    /// # Panics
    /// When `object` is out of range.
    pub fn name(&self, object: usize) -> &'a str {
        self.legend.name(object)
    }

    /// For each name, whether it may be chosen, and so needs a cost.
    ///
    /// # Errors
    /// When something is required that cannot be chosen.
    pub fn choosable(&self, request: &Request) -> Result<Vec<bool>> {
        let mut choosable = vec![false; self.names().len()];
        for (object, is_allowed) in self.allowed(request)?.into_iter().enumerate() {
            choosable[self.legend.index(object)] = is_allowed;
        }
        Ok(choosable)
    }

    /// Sentences for people on the options that have no effect.
    pub fn notes(&self, request: &Request) -> Vec<String> {
        let ignored = |flag: &str, indices: &[usize]| {
            let count = indices.len() - self.objects_among(indices).count();
            (count > 0).then(|| {
                format!("{flag}: {count} ignored, being the target, joined to it already, or given no link length")
            })
        };
        let searches = matches!(request.algorithm, Algorithm::Auto | Algorithm::Exact);
        let notes = [
            ignored("--exclude", &request.exclude),
            ignored("--candidates", request.candidates.as_deref().unwrap_or_default()),
            (!request.start.is_empty() && !searches)
                .then(|| "--start is ignored: only auto and exact use it".into()),
            (request.costs.is_some() && !request.is_priced())
                .then(|| "without --budget or --goal, the costs are only added up".into()),
        ];
        notes.into_iter().flatten().collect()
    }

    /// As [`Solver::integer_program`], in users' units.
    ///
    /// # Errors
    /// As for that method.
    pub fn integer_program(&self, request: &Request) -> Result<IntegerProgram> {
        let program = self.solver(request)?.integer_program(self.problem);
        let program = program.map_err(|error| self.in_units(request, error))?;
        Ok(program
            .in_units(&self.legend.weights, self.costs(request).unwrap_or(&Decimals::default())))
    }

    /// As [`Solver::solve`].
    ///
    /// # Errors
    /// As for that method. One whose message has figures becomes [`Error::InvalidArgument`], in users' units.
    pub fn solve(&self, request: &Request) -> Result<Report<'a>> {
        let solution = self.solver(request)?.solve(self.problem);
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
        let (names, objects) = (self.names().len(), self.problem.objects());
        if self.legend.mci.is_none() && names != objects {
            return Err(Error::invalid(format!("there are {names} names for {objects} objects")));
        }
        let required = self.objects("--require", &request.require)?;
        let mut allowed = vec![true; objects];
        self.objects_among(&request.exclude).for_each(|object| allowed[object] = false);
        if let Some(&object) = required.iter().find(|&&object| !allowed[object]) {
            let name = Quoted(self.name(object));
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
            let (given, names) = (costs.len(), self.names().len());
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

impl fmt::Debug for Task<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Task").field("heading", &self.legend.heading).finish_non_exhaustive()
    }
}

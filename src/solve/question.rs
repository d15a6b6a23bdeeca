//! From the options to a solution.

use super::constraints::Constraints;
use super::curve::Curve;
use super::dispatch::Method;
use super::run::{Answer, Run};
use super::terms::Terms;
use super::verdict::{conclude, value_of_all};
use crate::context::{Controls, Demand, Memory, Plan};
use crate::error::unless_interrupted;
use crate::evaluate::{marked, marks};
use crate::problem::total_weight;
use crate::{Algorithm, Context, Error, IntegerProgram, Problem, Result, Selection, Solution};

/// An evaluator that is sized by the selection plans for this many objects, where a count is not given.
const USUAL_PLACES: usize = 64;

/// Every option of a [`Solver`](crate::Solver).
#[derive(Debug, Clone)]
pub(super) struct Question {
    pub terms: Terms,
    pub method: Method,
    pub seed: u64,
    pub wants_curve: bool,
    pub constraints: Constraints,
    pub controls: Controls,
    pub memory: Memory,
}

impl Question {
    pub fn answer(&self, problem: &dyn Problem) -> Result<Solution> {
        self.answer_by(problem, |run, context| self.method.apply(run, context))
    }

    /// The relaxation's bounds alone. No search comes first, so none can hide a false one.
    #[cfg(feature = "proptest")]
    pub fn relaxation(&self, problem: &dyn Problem) -> Result<(u64, u64)> {
        use super::oracle_bound::{bound_by_oracle, relax};
        let mut bounds = (u64::MAX, 0);
        let outcome = self.answer_by(problem, |run, context| {
            match run.root.evaluator.relaxable() {
                _ if run.open.is_empty() || run.limits.places == 0 => {}
                Some(_) => relax(run, context)?,
                None => bound_by_oracle(run, u64::MAX, context)?,
            }
            bounds = (run.least_bound(), run.lower_bound);
            Ok(())
        });
        match outcome {
            Ok(_) | Err(Error::GoalOutOfReach { .. }) => Ok(bounds),
            Err(error) => Err(error),
        }
    }

    fn answer_by(
        &self,
        problem: &dyn Problem,
        algorithm: impl FnOnce(&mut Run, &Context) -> Result<()>,
    ) -> Result<Solution> {
        let (total, required, allowed) = self.check(problem)?;
        let start = self.start(&required, &allowed)?;
        let (terms, budget) = (&self.terms, self.terms.budget_beside(&required));
        let is_required = marks(allowed.len(), &required);
        let is_open: Vec<_> = (0..allowed.len())
            .map(|i| allowed[i] && !is_required[i] && terms.cost(i) <= budget)
            .collect();
        let open = marked(&is_open);
        let allowed: Vec<_> =
            is_open.iter().zip(is_required).map(|(open, required)| open | required).collect();
        let pricing = terms.price(&required, &open);
        let mut places = pricing.limits(None).most(&is_open).min(open.len());
        self.method.check_step(places, open.len())?;
        if terms.k == usize::MAX && terms.goal.is_some() {
            places = places.min(USUAL_PLACES);
        }

        let demand =
            self.demand(places > 0 && terms.goal.is_none() && pricing.limits(None).is_count());
        let (memory, seed, pinned) = (self.memory, self.seed, start.clone());
        let plan = Plan { memory, demand, seed, pinned, places, allowed: allowed.clone() };
        let context = &Context::new(&self.controls, plan);
        context.watch.begin("preparing", 0);
        let prepared = unless_interrupted(context.watch.check().and_then(|()| {
            let mut root = Selection::of(problem, allowed, context.clone())?;
            let baseline = root.value();
            root.take(&required)?;
            let first = {
                let mut first = root.fork(context);
                first.take(&start[required.len()..])?;
                Answer::of(&first)
            };
            Ok((first, value_of_all(terms.goal, &root, &open)?, baseline, root))
        }))?;
        let mut solution =
            Solution::unknown(self.method.algorithm, terms, start, context.watch.elapsed());
        if let Some((first, most, baseline, root)) = prepared {
            let goal = terms.goal.map(|goal| goal.value(most.unwrap_or(total)));
            if let Some((goal, most)) = goal.zip(most)
                && goal > most
                && pricing.limits(None).places >= open.len()
            {
                let bound = (!root.is_sampled()).then_some(most);
                return Err(Error::GoalOutOfReach { goal, found: most, bound });
            }
            let (limits, ceiling) = (pricing.limits(goal), most.unwrap_or(total));
            let mut run = Run { best: first, ..Run::new(problem, &root, &open, limits, ceiling) };
            if self.wants_curve {
                let curve = Curve { terms, method: self.method };
                solution.curve = Some(curve.trace(&mut run, algorithm, context)?);
            } else {
                unless_interrupted(algorithm(&mut run, context))?;
            }
            let mut known = Solution { baseline: Some(baseline), ..solution.clone() };
            // A sampled run that stops early may have no value to give.
            if unless_interrupted(conclude(&mut known, &run, (terms, pricing.unit), context))?
                .is_some()
            {
                solution = known;
            }
        }
        (solution.stop, solution.notes) = (context.watch.stop(), context.watch.take_notes());
        solution.solve_time = context.watch.elapsed().saturating_sub(solution.prepare_time);
        Ok(solution)
    }

    pub fn integer_program(&self, problem: &dyn Problem) -> Result<IntegerProgram> {
        let controls = Controls { time_limit: None, ..self.controls.clone() };
        let (_, required, allowed) = self.check(problem)?;
        let plan = Plan { allowed: allowed.clone(), ..Plan::within(self.memory) };
        IntegerProgram::new(
            problem,
            &self.terms,
            required,
            &allowed,
            &Context::new(&controls, plan),
        )
    }

    /// The total weight, the required objects, and whether each object is allowed.
    fn check(&self, problem: &dyn Problem) -> Result<(u64, Vec<usize>, Vec<bool>)> {
        let total = total_weight(problem)?;
        Memory::default()
            .require((problem.objects() as u64).saturating_mul(32), "use fewer objects")?;
        let (required, allowed) = self.constraints.resolve(problem.objects(), self.terms.k)?;
        self.terms.check(problem.objects(), &required)?;
        Ok((total, required, allowed))
    }

    /// The required objects, then any others that the algorithm starts from.
    fn start(&self, required: &[usize], allowed: &[bool]) -> Result<Vec<usize>> {
        if !self.method.algorithm.searches() {
            return Ok(required.to_vec());
        }
        let start = self.constraints.start(required, allowed, self.terms.k)?;
        if self.terms.budget.is_some_and(|budget| self.terms.cost_of(&start) > budget) {
            return Err(Error::invalid(
                "the starting selection and the required objects exceed the budget",
            ));
        }
        Ok(start)
    }

    fn demand(&self, is_count: bool) -> Demand {
        match self.method.algorithm {
            Algorithm::Exact => Demand::Proof,
            Algorithm::Auto if is_count && !self.wants_curve => Demand::Stages,
            Algorithm::Auto => Demand::ManyPasses,
            _ => Demand::FewPasses,
        }
    }
}

//! From the options to a solution.

use super::constraints::Constraints;
use super::listed::on_all_pairs;
use super::run::{Answer, Run};
use super::{auto, exact, greedy};
use crate::context::{Controls, Demand, Memory, Plan};
use crate::error::unless_interrupted;
use crate::evaluate::{Nature, confirm};
use crate::problem::total_weight;
use crate::{Algorithm, Context, Error, IntegerProgram, Problem, Result, Selection, Solution};

/// Every option of a [`Solver`](crate::Solver).
#[derive(Debug, Clone)]
pub(super) struct Question {
    pub k: usize,
    pub algorithm: Algorithm,
    pub step: usize,
    pub seed: u64,
    pub constraints: Constraints,
    pub controls: Controls,
    pub memory: Memory,
}

impl Question {
    pub fn answer(&self, problem: &dyn Problem) -> Result<Solution> {
        self.answer_by(problem, |run, context| self.dispatch(run, context))
    }

    /// The relaxation's bound alone. No search comes first, so none can hide a false one.
    #[cfg(feature = "proptest")]
    pub fn relaxation(&self, problem: &dyn Problem) -> Result<Option<u64>> {
        use super::oracle_bound::{bound_by_oracle, relax};
        let solution =
            self.answer_by(problem, |run, context| match run.root.evaluator.relaxable() {
                _ if run.places() == 0 => Ok(()),
                Some(_) => relax(run, context),
                None => bound_by_oracle(run, u64::MAX, context),
            });
        Ok(solution?.upper_bound)
    }

    fn answer_by(
        &self,
        problem: &dyn Problem,
        algorithm: impl FnOnce(&mut Run, &Context) -> Result<()>,
    ) -> Result<Solution> {
        let (ceiling, required, allowed) = self.check(problem)?;
        let budget = self.k - required.len();
        let open = allowed.iter().filter(|&&allowed| allowed).count() - required.len();
        self.check_step(budget, open)?;
        let start = match self.algorithm {
            Algorithm::Auto | Algorithm::Exact => {
                self.constraints.start(&required, &allowed, self.k)?
            }
            _ => required.clone(),
        };

        let demand = match self.algorithm {
            Algorithm::Exact => Demand::Proof,
            Algorithm::Auto => Demand::ManyPasses,
            _ => Demand::FewPasses,
        };
        let (memory, seed, places) = (self.memory, self.seed, budget.min(open));
        let plan =
            Plan { memory, demand, seed, pinned: start.clone(), places, allowed: allowed.clone() };
        let context = Context::new(&self.controls, plan);
        context.watch.begin("preparing", 0);
        let prepared = unless_interrupted(context.watch.check().and_then(|()| {
            let mut root = Selection::of(problem, allowed, context.clone())?;
            let baseline = root.value();
            root.take(&required)?;
            let first = {
                let mut first = root.fork(&context);
                first.take(&start[required.len()..])?;
                Answer::of(&first)
            };
            Ok((root, baseline, first))
        }))?;
        let mut solution =
            Solution::unknown(self.algorithm, self.k, start, context.watch.elapsed());
        if let Some((root, baseline, first)) = prepared {
            let open = root.open();
            let mut run = Run { best: first, ..Run::new(problem, &root, &open, budget, ceiling) };
            unless_interrupted(algorithm(&mut run, &context))?;
            (solution.baseline, solution.value) = (Some(baseline), Some(run.best.value));
            (solution.guarantee, solution.upper_bound) = (run.guarantee, run.upper_bound);
            solution.optimal = run.is_optimal();
            (solution.chosen, solution.gains) = (run.best.chosen, run.best.gains);
            vet(&mut solution, problem, &root, &context)?;
        }
        (solution.stop, solution.notes) = (context.watch.stop(), context.watch.take_notes());
        solution.solve_time = context.watch.elapsed().saturating_sub(solution.prepare_time);
        Ok(solution)
    }

    pub fn integer_program(&self, problem: &dyn Problem) -> Result<IntegerProgram> {
        let controls = Controls { time_limit: None, ..self.controls.clone() };
        let (_, required, allowed) = self.check(problem)?;
        let plan = Plan { allowed: allowed.clone(), ..Plan::within(self.memory) };
        IntegerProgram::new(problem, self.k, required, &allowed, &Context::new(&controls, plan))
    }

    /// The total weight, the required objects, and whether each object is allowed.
    fn check(&self, problem: &dyn Problem) -> Result<(u64, Vec<usize>, Vec<bool>)> {
        let total = total_weight(problem)?;
        Memory::default()
            .require((problem.objects() as u64).saturating_mul(32), "use fewer objects")?;
        let (required, allowed) = self.constraints.resolve(problem.objects(), self.k)?;
        Ok((total, required, allowed))
    }

    fn check_step(&self, budget: usize, objects: usize) -> Result<()> {
        match self.algorithm {
            Algorithm::Auto | Algorithm::Greedy1 | Algorithm::Combined if self.step < 2 => {
                Err(Error::invalid(format!(
                    "t = {} is too small: a step takes at least 2 objects",
                    self.step
                )))
            }
            Algorithm::Auto | Algorithm::Greedy1 | Algorithm::Combined => {
                greedy::check_step(self.step.min(budget), objects)
            }
            _ => Ok(()),
        }
    }

    fn dispatch(&self, run: &mut Run, context: &Context) -> Result<()> {
        if run.places() == 0 {
            run.earn(1.0);
            return Ok(());
        }
        let t = self.step;
        match self.algorithm {
            Algorithm::Auto => auto::auto(run, t, context),
            Algorithm::Greedy1 => {
                on_all_pairs(run, context, |run| greedy::greedy1(run, t, context))
            }
            Algorithm::Greedy2 => on_all_pairs(run, context, |run| greedy::greedy2(run, context)),
            Algorithm::Combined => {
                on_all_pairs(run, context, |run| greedy::combined(run, t, context))
            }
            Algorithm::Exact => exact::exact(run, context),
            Algorithm::Single => greedy::single(run, context),
            Algorithm::Solo => greedy::solo(run, context),
            Algorithm::Random => greedy::random(run, context),
        }
    }
}

/// Gives `solution` figures that do not rest on the search's own word, where it needs them.
fn vet(
    solution: &mut Solution,
    problem: &dyn Problem,
    root: &Selection,
    context: &Context,
) -> Result<()> {
    if let Nature::Approximate(approximation) = root.evaluator.nature() {
        solution.revise(&approximation.appraise(&solution.chosen, context)?);
    } else if let (Some(baseline), Some(value)) = (solution.baseline, solution.value)
        && !context.watch.vouches_for(problem.problem_type_name())
    {
        if !confirm(problem, &solution.chosen, [baseline, value], context)? {
            context.watch.note("the value is the evaluator's own, as a recount would be costly");
        }
        let bound = solution.upper_bound.unwrap_or(u64::MAX).min(total_weight(problem)?);
        if value > bound {
            let reason = format!("it gives the value {value}, above the bound {bound}");
            return Err(Error::wrong_evaluator(reason));
        }
    }
    Ok(())
}

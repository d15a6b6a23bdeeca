//! The builder that holds every option.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::constraints::Constraints;
use super::run::{Answer, Run};
use super::{auto, exact, greedy};
use crate::context::{Controls, Exactness, Memory, Plan};
use crate::error::unless_interrupted;
use crate::problem::total_weight;
use crate::{
    Algorithm, Context, Error, IntegerProgram, Problem, Progress, Result, Selection, Solution,
};

/// Chooses up to `k` objects of any [`Problem`].
///
/// It runs on the caller's rayon pool, and prints nothing.
///
/// ```
/// use paircover::{Algorithm, Graph, Mci, Solver};
///
/// let ring = Graph::from_edges(12, (0..12).map(|node| (node, (node + 1) % 12)))?;
/// let solver = Solver::new(3).algorithm(Algorithm::Greedy1).step(3);
/// let solution = solver.solve(&Mci::new(&ring, 0)?)?;
/// assert!(solution.optimal && solution.value > solution.baseline);
/// # Ok::<(), paircover::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Solver {
    k: usize,
    algorithm: Algorithm,
    step: usize,
    seed: u64,
    constraints: Constraints,
    controls: Controls,
    memory: Memory,
}

impl Solver {
    /// A solver that chooses at most `k` objects with [`Algorithm::Auto`].
    pub fn new(k: usize) -> Self {
        Self {
            k,
            algorithm: Algorithm::Auto,
            step: 2,
            seed: 0,
            constraints: Constraints::default(),
            controls: Controls::default(),
            memory: Memory::default(),
        }
    }

    /// Sets the algorithm.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.algorithm = algorithm;
        self
    }

    /// Sets GREEDY1's step size `t`, at least 2, and 2 by default. A `t` above `k` acts as `k`.
    /// Algorithms without GREEDY1 ignore it.
    pub fn step(mut self, t: usize) -> Self {
        self.step = t;
        self
    }

    /// Sets the seed of all random choices; 0 by default. A seed means the same on every machine.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Adds objects that must be chosen. They come first, and count toward `k`.
    ///
    /// Under any constraint, guarantees and bounds compare with the optimum under the same ones.
    pub fn require(mut self, objects: impl IntoIterator<Item = usize>) -> Self {
        self.constraints.required.extend(objects);
        self
    }

    /// Adds objects that must not be chosen.
    pub fn exclude(mut self, objects: impl IntoIterator<Item = usize>) -> Self {
        self.constraints.excluded.extend(objects);
        self
    }

    /// Allows only these objects to be chosen, beside the required ones.
    pub fn candidates(mut self, objects: impl IntoIterator<Item = usize>) -> Self {
        self.constraints.candidates = Some(objects.into_iter().collect());
        self
    }

    /// Sets a selection for [`Auto`](Algorithm::Auto) and [`Exact`](Algorithm::Exact) to start from.
    /// They never return a worse one. Other algorithms ignore it.
    pub fn start(mut self, objects: impl IntoIterator<Item = usize>) -> Self {
        self.constraints.start = objects.into_iter().collect();
        self
    }

    /// Stops the run after `limit`, which includes building the evaluator.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.controls.time_limit = Some(limit);
        self
    }

    /// Stops the run soon after `flag` is set.
    pub fn cancel_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.controls.cancel = Some(flag);
        self
    }

    /// Calls `observer` about twenty times a second, from any thread. `Break` cancels the run.
    pub fn observer(
        mut self,
        observer: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        self.controls.observer = Some(Arc::new(observer));
        self
    }

    /// Sets the memory budget in bytes. The default is three quarters of what the machine, or its
    /// container, has.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.memory.given = Some(bytes);
        self
    }

    /// Runs the algorithm.
    ///
    /// # Errors
    /// When the options or the problem are inconsistent, or the run could not fit in memory or
    /// never finish. Reaching a limit is not an error: see [`Solution::stop`].
    ///
    /// # Panics
    /// When the problem's own code panics, on whichever thread.
    pub fn solve(&self, problem: &dyn Problem) -> Result<Solution> {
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

        let exactness = match self.algorithm {
            Algorithm::Exact => Exactness::Required,
            Algorithm::Auto => Exactness::IfVeryQuick,
            _ => Exactness::IfQuick,
        };
        let (memory, seed, places) = (self.memory, self.seed, budget.min(open));
        let plan = Plan {
            memory,
            exactness,
            seed,
            pinned: start.clone(),
            places,
            allowed: allowed.clone(),
        };
        let context = Context::new(&self.controls, plan);
        context.watch.begin("preparing", 0);
        let prepared = unless_interrupted(context.watch.check().and_then(|()| {
            let mut root = Selection::over(problem.evaluator(&context)?, allowed, context.clone());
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
        if let Some((root, baseline, best)) = &prepared {
            let (open, best) = (&root.open(), best.clone());
            let mut run = Run {
                problem,
                root,
                open,
                budget,
                seed,
                ceiling,
                best,
                guarantee: None,
                upper_bound: None,
            };
            unless_interrupted(self.dispatch(&mut run, &context))?;
            (solution.baseline, solution.value) = (Some(*baseline), Some(run.best.value));
            (solution.guarantee, solution.upper_bound) = (run.guarantee, run.upper_bound);
            solution.optimal = run.is_optimal();
            (solution.chosen, solution.gains) = (run.best.chosen, run.best.gains);
            if let Some(appraiser) = root.evaluator.appraiser() {
                solution.revise(&appraiser.appraise(&solution.chosen, &context)?);
            }
        }
        (solution.stop, solution.notes) = (context.watch.stop(), context.watch.take_notes());
        solution.solve_time = context.watch.elapsed().saturating_sub(solution.prepare_time);
        Ok(solution)
    }

    /// The integer program for this `k` and these constraints, from the problem's oracle. The time
    /// limit does not apply.
    ///
    /// ```
    /// let problem = paircover::from_fn(3, 5, |i, j, out| out.insert(i + j));
    /// let mut text = Vec::new();
    /// paircover::Solver::new(2).integer_program(&problem)?.write_lp(&mut text, |i| ["a", "b", "c"][i])?;
    /// assert!(String::from_utf8(text)?.contains("z_2 - x_1 - y_0_2 <= 0"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// When the options or the problem are inconsistent, the program is too large, or the work is
    /// cancelled.
    pub fn integer_program(&self, problem: &dyn Problem) -> Result<IntegerProgram> {
        let controls = Controls { time_limit: None, ..self.controls.clone() };
        let (_, required, allowed) = self.check(problem)?;
        IntegerProgram::new(
            problem,
            self.k,
            required,
            &allowed,
            &Context::new(&controls, Plan::within(self.memory)),
        )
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
        match self.algorithm {
            Algorithm::Auto => auto::auto(run, self.step, context),
            Algorithm::Greedy1 => greedy::greedy1(run, self.step, context),
            Algorithm::Greedy2 => greedy::greedy2(run, context),
            Algorithm::Combined => greedy::combined(run, self.step, context),
            Algorithm::Exact => exact::exact(run, context),
            Algorithm::Single => greedy::single(run, context),
            Algorithm::Solo => greedy::solo(run, context),
            Algorithm::Random => greedy::random(run, context),
        }
    }
}

//! The builder that holds every option.

use super::constraints::Constraints;
use super::run::{Answer, Run};
use super::{baselines, combined, greedy1, greedy2};
use crate::context::{Controls, Memory, Plan};
use crate::error::unless_interrupted;
use crate::problem::total_weight;
use crate::{Algorithm, Context, Error, Problem, Result, Selection, Solution};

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
    pub fn solve(&self, problem: &dyn Problem) -> Result<Solution> {
        let context = Context::new(&self.controls, Plan { memory: self.memory });
        total_weight(problem)?;
        self.memory.require((problem.objects() as u64).saturating_mul(32), "use fewer objects")?;
        let (required, allowed) = self.constraints.resolve(problem.objects(), self.k)?;
        let budget = self.k - required.len();
        self.check_step(
            budget,
            allowed.iter().filter(|&&allowed| allowed).count() - required.len(),
        )?;
        let mut solution = Solution {
            algorithm: self.algorithm,
            k: self.k,
            chosen: required.clone(),
            gains: Vec::new(),
            baseline: None,
            value: None,
            guarantee: None,
            upper_bound: None,
            optimal: false,
            stop: crate::Stop::Finished,
            notes: Vec::new(),
            prepare_time: std::time::Duration::ZERO,
            solve_time: std::time::Duration::ZERO,
        };
        let prepared = unless_interrupted(problem.evaluator(&context).and_then(|evaluator| {
            let mut root = Selection::over(evaluator, allowed, context.clone());
            let baseline = root.value();
            root.take(&required).map(|()| (root, baseline))
        }))?;
        solution.prepare_time = context.watch.elapsed();
        if let Some((root, baseline)) = prepared {
            let mut run = Run {
                problem,
                root: &root,
                open: &root.open(),
                budget,
                seed: self.seed,
                best: Answer::of(&root),
                guarantee: None,
                upper_bound: None,
            };
            unless_interrupted(self.dispatch(&mut run, &context))?;
            (solution.baseline, solution.value) = (Some(baseline), Some(run.best.value));
            (solution.guarantee, solution.upper_bound) = (run.guarantee, run.upper_bound);
            solution.optimal = run.is_optimal();
            (solution.chosen, solution.gains) = (run.best.chosen, run.best.gains);
        }
        (solution.stop, solution.notes) = (context.watch.stop(), context.watch.take_notes());
        solution.solve_time = context.watch.elapsed().saturating_sub(solution.prepare_time);
        Ok(solution)
    }

    fn check_step(&self, budget: usize, objects: usize) -> Result<()> {
        if !matches!(self.algorithm, Algorithm::Auto | Algorithm::Greedy1 | Algorithm::Combined) {
            return Ok(());
        }
        if self.step < 2 {
            return Err(Error::invalid(format!(
                "t = {} is too small: a step takes at least 2 objects",
                self.step
            )));
        }
        greedy1::check_step(self.step.min(budget), objects)
    }

    fn dispatch(&self, run: &mut Run, context: &Context) -> Result<()> {
        if run.places() == 0 {
            run.earn(1.0);
            return Ok(());
        }
        match self.algorithm {
            Algorithm::Greedy1 => greedy1::greedy1(run, self.step, context),
            Algorithm::Greedy2 => greedy2::greedy2(run, context),
            Algorithm::Auto | Algorithm::Combined => combined::combined(run, self.step, context),
            Algorithm::Single => baselines::single(run, context),
            Algorithm::Solo => baselines::solo(run, context),
            Algorithm::Random => baselines::random(run, context),
        }
    }
}

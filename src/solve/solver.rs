//! The builder that holds every option.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::constraints::Constraints;
use super::question::Question;
use crate::context::{Controls, Memory};
use crate::{Algorithm, Indices, IntegerProgram, Problem, Progress, Result, Solution};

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
pub struct Solver(Question);

impl Solver {
    /// A solver that chooses at most `k` objects with [`Algorithm::Auto`].
    pub fn new(k: usize) -> Self {
        Self(Question {
            k,
            algorithm: Algorithm::Auto,
            step: 2,
            seed: 0,
            constraints: Constraints::default(),
            controls: Controls::default(),
            memory: Memory::default(),
        })
    }

    /// Sets the algorithm.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.0.algorithm = algorithm;
        self
    }

    /// Sets GREEDY1's step size `t`, at least 2, and 2 by default. A `t` above `k` acts as `k`.
    /// Algorithms without GREEDY1 ignore it.
    pub fn step(mut self, t: usize) -> Self {
        self.0.step = t;
        self
    }

    /// Sets the seed of all random choices; 0 by default. A seed means the same on every machine.
    pub fn seed(mut self, seed: u64) -> Self {
        self.0.seed = seed;
        self
    }

    /// Adds objects that must be chosen. They come first, and count toward `k`.
    ///
    /// Under any constraint, guarantees and bounds compare with the optimum under the same ones.
    pub fn require<Item>(mut self, objects: impl Indices<Item>) -> Self {
        self.0.constraints.required.extend(objects.indices());
        self
    }

    /// Adds objects that must not be chosen.
    pub fn exclude<Item>(mut self, objects: impl Indices<Item>) -> Self {
        self.0.constraints.excluded.extend(objects.indices());
        self
    }

    /// Allows only these objects to be chosen, beside the required ones.
    pub fn candidates<Item>(mut self, objects: impl Indices<Item>) -> Self {
        self.0.constraints.candidates = Some(objects.indices().collect());
        self
    }

    /// Sets a selection for [`Auto`](Algorithm::Auto) and [`Exact`](Algorithm::Exact) to start from.
    /// They never return a worse one. Other algorithms ignore it.
    pub fn start<Item>(mut self, objects: impl Indices<Item>) -> Self {
        self.0.constraints.start = objects.indices().collect();
        self
    }

    /// Stops the run after `limit`, which includes building the evaluator.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.0.controls.time_limit = Some(limit);
        self
    }

    /// Stops the run soon after `flag` is set.
    pub fn cancel_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.0.controls.cancel = Some(flag);
        self
    }

    /// Calls `observer` about twenty times a second, from any thread. `Break` cancels the run.
    pub fn observer(
        mut self,
        observer: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        self.0.controls.observer = Some(Arc::new(observer));
        self
    }

    /// Sets the memory budget in bytes. The default is three quarters of what the machine, its
    /// container and `ulimit` allow.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.0.memory.given = Some(bytes);
        self
    }

    /// Runs the algorithm.
    ///
    /// # Errors
    /// When the options or the problem are inconsistent, the oracle fails, or the run could not fit
    /// in memory or never finish. A problem's own evaluator is held against the oracle where that is
    /// cheap, and must agree. Reaching a limit is not an error: see [`Solution::stop`].
    ///
    /// # Panics
    /// When the problem's own code panics, on whichever thread.
    pub fn solve(&self, problem: &dyn Problem) -> Result<Solution> {
        self.0.answer(problem)
    }

    #[cfg(feature = "proptest")]
    pub(crate) fn relaxation(&self, problem: &dyn Problem) -> Result<Option<u64>> {
        self.0.relaxation(problem)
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
        self.0.integer_program(problem)
    }
}

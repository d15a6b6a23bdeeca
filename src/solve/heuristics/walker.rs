//! A state that a local search moves, with its tabu list and the best selection that it has seen.

use std::ops::RangeInclusive;

use rand::RngExt;

use crate::random::Generator;
use crate::solve::incumbent::Incumbent;
use crate::solve::model::Merit;
use crate::solve::state::State;
use crate::{Context, Result};

/// The steps for which an object that has just moved is tabu. Each is drawn from the range.
pub(super) type Tenure = RangeInclusive<u32>;

pub(super) struct Walker<'a> {
    /// Its budget falls whenever the goal is met.
    pub state: State<'a>,
    pub rng: Generator,
    /// The best feasible selection seen, and its merit.
    pub best: Vec<usize>,
    pub best_merit: Merit,
    pub step: u32,
    /// The step until which each object may not be moved.
    pub tabu_until: Vec<u32>,
    /// What a slot costs, where both the slots and the budget can run out.
    pub slot_multiplier: f64,
    pub max_work: u64,
}

impl<'a> Walker<'a> {
    /// It looks for selections that beat `merit`, until the context of `state` has counted `max_work`. Its random
    /// choices come from the model's `stream`.
    pub fn new(mut state: State<'a>, merit: Merit, max_work: u64, stream: u64) -> Self {
        state.cap_cost(state.model.cutoff(merit).budget);
        let (rng, tabu_until) = (state.model.generator(stream), vec![0; state.is_open().len()]);
        let (best, best_merit, step, slot_multiplier) = Default::default();
        Self { state, rng, best, best_merit, step, tabu_until, slot_multiplier, max_work }
    }

    pub fn is_out_of_work(&self) -> bool {
        self.state.context().spent() >= self.max_work
    }

    pub fn make_tabu(&mut self, object: usize, tenure: &Tenure) {
        self.tabu_until[object] = self.step + self.rng.random_range(tenure.clone());
    }

    /// Adds those of `objects` that are open.
    pub fn add_all(&mut self, objects: &[usize]) -> Result<()> {
        for &object in objects {
            if self.state.is_open()[object] {
                self.state.add(object)?;
            }
        }
        Ok(())
    }

    /// Adds the open `object` with all that it needs.
    pub fn add_with_needs(&mut self, object: usize) -> Result<()> {
        match self.state.slack().side() {
            None => self.state.add(object),
            Some(_) => self.add_all(&self.state.slack().with_needs(object)),
        }
    }

    /// Keeps the selection, if it is feasible and none was better.
    pub fn record(&mut self) {
        let slack = self.state.slack();
        let merit = self.state.model.merit(self.state.value(), slack.spent());
        if slack.is_feasible() && merit >= self.best_merit {
            self.keep(merit);
        }
    }

    /// Keeps the feasible selection that adding or dropping `object` gives, if its `value` makes it the best.
    pub fn record_neighbour(&mut self, object: usize, value: u64) {
        let (slack, is_added) = (self.state.slack(), self.state.is_open()[object]);
        let (spent, cost) = (slack.spent(), slack.cost(object));
        let merit =
            self.state.model.merit(value, if is_added { spent + cost } else { spent - cost });
        if merit > self.best_merit {
            self.keep(merit);
            self.best.retain(|&other| other != object);
            self.best.extend(is_added.then_some(object));
        }
    }

    fn keep(&mut self, merit: Merit) {
        self.best_merit = merit;
        self.state.added().clone_into(&mut self.best);
        self.state.cap_cost(self.state.model.cutoff(merit).budget);
    }

    /// Offers the best selection, if that is better. `context` counts the work of checking it.
    pub fn offer_best(self, incumbent: &mut Incumbent, context: &Context) -> Result<()> {
        drop(self.state);
        if self.best_merit > incumbent.merit() {
            incumbent.offer_objects(&self.best, context)?;
        }
        Ok(())
    }
}

//! Core search, which does not ask the oracle about every pair.
//!
//! A *core* is some of the incumbent's objects together with some promising others. Its pairs are few enough
//! to list, so a search in it asks the oracle nothing. Each round draws a new core, a little larger.

use super::annealing::Annealing;
use super::construction::promising;
use super::ejection::EjectionAnnealing;
use super::iterated::IteratedSearch;
use super::{Attempt, Heuristic};
use crate::Result;
use crate::random::{Generator, draw};
use crate::solve::incumbent::Incumbent;
use crate::solve::model::Model;
use crate::solve::state::State;
use crate::solve::subproblem::Subproblem;

/// The fewest objects that are worth a round.
const SMALLEST: usize = 8;
/// With more slots than this, annealing does better in a core than iterated local search.
const FEW_SLOTS: usize = 16;
/// A core is searched for as long as it took to list, but a costly oracle is no reason to search a small one
/// for more than this much work for each object and slot.
const MOST_SEARCH: u64 = 40_000;

pub struct CoreSearch {
    /// The objects in the next core, and the most that fit the memory.
    pub size: usize,
    largest: usize,
    max_bytes: u64,
    /// The work of all rounds.
    pub spent: u64,
    /// The work that the last core took to list. The other steps of a round get theirs in proportion.
    listing_work: u64,
    rounds: u64,
    rng: Generator,
}

impl CoreSearch {
    /// No core takes more than `max_bytes`.
    pub fn new(incumbent: &Incumbent, max_bytes: u64) -> Self {
        let largest = incumbent.model.open.len().min(100 * incumbent.size());
        let (size, rng) =
            (incumbent.size().max(2 * SMALLEST).min(largest), incumbent.model.generator(1 << 34));
        Self { size, largest, max_bytes, spent: 0, listing_work: 0, rounds: 0, rng }
    }

    /// Whether even the smallest core did not fit.
    pub fn is_exhausted(&self) -> bool {
        self.largest < SMALLEST
    }

    /// The objects that complete a core of `free`: the best additions to `state` among a sample. An eighth of
    /// `free` is taken out first, which brings out objects that could replace others.
    fn newcomers(&mut self, mut state: State, free: &[usize]) -> Result<Vec<usize>> {
        state.context().watch.begin("searching cores", 0);
        let sample = draw(&state.open(), usize::MAX, &mut self.rng);
        let gap = &free[..free.len().div_ceil(8)];
        gap.iter().try_for_each(|&object| state.remove(object))?;
        let (started, mut priced) = (state.context().spent(), Vec::new());
        for objects in sample.chunks(self.size) {
            priced.extend(objects.iter().copied().zip(state.gains_of(objects)?));
            if priced.len() > self.size && state.context().spent() - started > self.listing_work / 2
            {
                break;
            }
        }
        let mut objects = promising(&state, priced, self.size - free.len(), &mut self.rng);
        objects.retain(|object| !gap.contains(object));
        Ok(objects)
    }
}

impl Heuristic for CoreSearch {
    fn supports(&self, model: &Model) -> bool {
        model.capabilities().on_demand.is_some()
    }

    /// Makes one round, whose work follows from the size of its core.
    fn improve(&mut self, incumbent: &mut Incumbent, attempt: &Attempt) -> Result<()> {
        let context = &attempt.context.allowing(u64::MAX);
        let added = draw(incumbent.added(), usize::MAX, &mut self.rng);
        let (kept, free) = added.split_at(added.len().saturating_sub(self.size / 2));
        let mut objects = self.newcomers(State::with(incumbent.model, &added, context)?, free)?;
        objects.extend(free);
        objects.sort_unstable();

        let kept = State::with(incumbent.model, kept, context)?;
        let started = context.spent();
        if let Some(pairs) = kept.evaluator().list(&objects, self.max_bytes, context)? {
            self.listing_work = context.spent() - started;
            let core = Subproblem::beside(kept.answer(), kept.model, pairs, &objects);
            core.solve(incumbent, context, |inner| {
                let most = MOST_SEARCH * (objects.len() * inner.size()) as u64;
                let work = self.listing_work.min(most);
                self.spent += work;
                let attempt = Attempt { work, number: self.rounds, favourites: &[], ..*attempt };
                if inner.size() > FEW_SLOTS && inner.model.is_count() {
                    return Annealing.improve(inner, &attempt);
                }
                // Under side constraints, each of the two is far ahead on some problems.
                let mut chains = EjectionAnnealing::default();
                if self.rounds % 2 == 1 && chains.supports(inner.model) {
                    return chains.improve(inner, &attempt);
                }
                IteratedSearch::default().improve(inner, &attempt)
            })?;
        } else {
            self.largest = objects.len() * 2 / 3;
        }
        self.size = (self.size + self.size / 5).min(self.largest);
        (self.rounds, self.spent) = (self.rounds + 1, self.spent + context.spent());
        Ok(())
    }
}

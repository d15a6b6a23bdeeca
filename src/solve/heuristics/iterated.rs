//! Iterated local search: each round perturbs a selection, and improves it by tabu search and swaps.
//!
//! A fixed number of workers search side by side, and report between epochs. Each has its own random choices and
//! counts its own work, so the threads change nothing but the time.

use std::cmp::Reverse;

use rand::RngExt;

use super::walker::Walker;
use super::{Attempt, Heuristic};
use crate::context::share_among;
use crate::evaluate::without_repeats;
use crate::solve::incumbent::Incumbent;
use crate::solve::model::{GainRatio, Merit};
use crate::solve::state::State;
use crate::{Context, Result};

/// A short search ends after this many rounds with nothing better.
pub const PATIENCE: usize = 100;
const WORKERS: usize = 4;
/// A worker's work in one epoch. It always makes at least one round.
const EPOCH: u64 = 1 << 19;
/// A worker restarts after this many rounds with nothing better.
const RESTART_PATIENCE: usize = 40;
/// In a long search with cheap moves, each tabu search waits for this many more steps for each slot.
const TABU_STEPS: usize = 5;
/// In a larger selection, swaps are kept for a round that has already improved.
const FEW_SLOTS: usize = 32;

/// Each call goes on from where the last one ended.
#[derive(Default)]
pub struct IteratedSearch {
    /// The objects that perturbations draw from, most promising first.
    ranking: Vec<usize>,
    workers: Vec<Worker>,
}

struct Worker {
    objects: Vec<usize>,
    merit: Merit,
    /// With the number of a round, it gives that round its random choices.
    stream: u64,
    rounds: usize,
    /// The rounds since it last improved.
    idle: usize,
    /// It restarts after this many of those.
    patience: usize,
    /// The least patience of its tabu searches.
    tabu_patience: usize,
}

impl IteratedSearch {
    /// One whose workers start from the incumbent and from `ranking` by turns.
    pub(super) fn new(incumbent: &Incumbent, ranking: Vec<usize>, attempt: &Attempt) -> Self {
        let starts = [incumbent.added(), &ranking[..incumbent.size().min(ranking.len())]];
        let worker = |number: usize| Worker {
            objects: starts[number % 2].to_vec(),
            merit: 0,
            stream: (attempt.number * WORKERS as u64 + 1 + number as u64) << 40,
            // The first two workers try the starts as they are.
            rounds: number / 2,
            idle: 0,
            patience: RESTART_PATIENCE,
            tabu_patience: 0,
        };
        Self { workers: (0..WORKERS).map(worker).collect(), ranking }
    }

    /// Ranks the objects as the evaluator does, or else by gain for their cost.
    fn start(incumbent: &Incumbent, attempt: &Attempt) -> Result<Self> {
        let (model, size, favourites) = (incumbent.model, incumbent.size(), attempt.favourites);
        let mut ranking = model.ranking(attempt.context)?;
        if ranking.is_empty() {
            let mut root = State::new(model, attempt.context);
            let (gains, _, slack) = root.gains()?;
            ranking.clone_from(&model.open);
            ranking.sort_by_key(|&i| Reverse(GainRatio { gain: gains[i], cost: slack.cost(i) }));
        }
        let mut search = Self::new(incumbent, ranking, attempt);
        if !favourites.is_empty() {
            // One worker starts from the favourites, and perturbations draw from them as much as from the
            // ranking. Half of the workers restart whenever a round fails.
            let Self { ranking, workers } = &mut search;
            workers[WORKERS - 1].objects = favourites[..size.min(favourites.len())].to_vec();
            workers.iter_mut().skip(1).step_by(2).for_each(|worker| worker.patience = 1);
            let by_turns = favourites.iter().zip(&*ranking).flat_map(<[_; 2]>::from);
            *ranking = without_repeats(by_turns.chain(&*ranking), model.root.universe());
        }
        Ok(search)
    }

    /// Gives each worker one epoch, and cuts its rounds short past `work`. Returns the work of all.
    fn epoch(&mut self, incumbent: &mut Incumbent, work: u64, context: &Context) -> Result<u64> {
        let mut copies = vec![incumbent.clone(); WORKERS];
        let search = |spent: &mut u64, (worker, copy): (&mut Worker, &mut Incumbent)| {
            let own = context.allowing(u64::MAX);
            while own.spent() < EPOCH.min(work) && !copy.is_optimal() {
                worker.round(copy, &self.ranking, work, &own)?;
            }
            *spent += own.spent();
            Ok(())
        };
        let workers = self.workers.iter_mut().zip(&mut copies);
        let spent = share_among(Some(&context.team), workers, WORKERS, u64::default, search);
        for copy in &copies {
            incumbent.offer_answer_of(copy);
        }
        Ok(spent?.into_iter().sum())
    }

    fn rounds(&self) -> usize {
        self.workers.iter().map(|worker| worker.rounds).sum()
    }
}

impl Heuristic for IteratedSearch {
    fn improve(&mut self, incumbent: &mut Incumbent, attempt: &Attempt) -> Result<()> {
        let Attempt { context, work, patience, .. } = *attempt;
        context.watch.begin("local search", work as usize);
        if self.workers.is_empty() {
            *self = Self::start(incumbent, attempt)?;
        }
        if patience == usize::MAX && incumbent.model.capabilities().has_cheap_moves {
            let steps = TABU_STEPS * incumbent.size();
            self.workers.iter_mut().for_each(|worker| worker.tabu_patience = steps);
        }
        let (mut left, mut idle) = (work, 0);
        while left > 0 && idle < patience && !incumbent.is_optimal() {
            let (rounds, before) = (self.rounds(), incumbent.merit());
            let spent = self.epoch(incumbent, left.div_ceil(WORKERS as u64), context)?;
            context.watch.advance(spent as usize);
            context.watch.check()?;
            left = left.saturating_sub(spent);
            idle = if incumbent.merit() > before { 0 } else { idle + self.rounds() - rounds };
        }
        Ok(())
    }
}

impl Worker {
    fn round(
        &mut self,
        incumbent: &mut Incumbent,
        ranking: &[usize],
        max_work: u64,
        context: &Context,
    ) -> Result<()> {
        let (size, restarts) = (incumbent.size(), self.idle >= self.patience);
        // A selection that met the goal is now a start for a smaller budget.
        if !incumbent.slack().after(&self.objects).is_feasible() {
            self.merit = 0;
        }
        let (state, stream) =
            (State::new(incumbent.model, context), self.stream + self.rounds as u64);
        let mut walker = Walker::new(state, incumbent.merit(), max_work, stream);
        if restarts {
            walker.add_group(ranking, size)?;
        } else {
            walker.add_all(&self.objects)?;
            if self.rounds > 0 {
                walker.perturb(ranking, size)?;
            }
        }
        walker.repair_and_fill()?;

        // Later rounds mix in ever longer tabu searches.
        let doublings = walker.rng.random_range(0..=(self.rounds / 8 + 1).ilog2().min(10));
        let patience = (size / 2).clamp(4, 16) * ((1 << doublings) - 1) + self.tabu_patience;
        // A larger selection has more ways back to where it was, so its tenures are longer.
        let (scale, rng) = (size.min(200) as u32, &mut walker.rng);
        let outside = 2..=rng.random_range(2 + scale / 25..=14 + scale / 16);
        let inside = 1..=rng.random_range(1 + scale / 64..=(scale / 3).clamp(1, 7));
        walker.tabu_search([inside, outside], patience, incumbent.merit_bound())?;
        // Swaps cost a pass for each object, and cannot help a search that fell back to where it began.
        if walker.best_merit > self.merit || (walker.best_merit < self.merit && size <= FEW_SLOTS) {
            walker.swap_search(usize::MAX)?;
        }

        let merit = walker.best_merit;
        self.idle = if restarts || merit > self.merit { 0 } else { self.idle + 1 };
        if restarts || merit >= self.merit {
            (self.objects, self.merit) = (walker.best.clone(), merit);
        }
        walker.offer_best(incumbent, context)?;
        self.rounds += 1;
        context.spend(256 + 2 * incumbent.model.open.len() as u64)
    }
}

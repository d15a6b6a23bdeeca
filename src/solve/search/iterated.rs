//! Iterated local search: kick a selection, walk it with tabu moves, and finish with swaps.
//!
//! A fixed number of lanes search side by side and meet between epochs. Each lane has its own
//! generator and counts its own work, so the threads change nothing but the time.

use std::cmp::Reverse;

use rand::RngExt;

use super::walker::Walker;
use crate::context::share_among;
use crate::random::{Generator, generator};
use crate::solve::limits::{Bargain, Merit};
use crate::solve::run::{Answer, Run};
use crate::{Context, Result};

/// A short search ends after this many rounds with nothing better.
pub const PATIENCE: usize = 100;
const LANES: usize = 4;
/// A lane's work between two meetings. It always makes at least one round.
const EPOCH: u64 = 1 << 19;
/// A lane that has not improved for this many rounds starts afresh. A large selection takes longer to
/// mature, so all lanes but one also get a round for each place.
const STALE: usize = 40;
const FEW_PLACES: usize = 32;

pub struct LocalSearch {
    lanes: Vec<Lane>,
    /// The open objects, most promising first.
    ranking: Vec<usize>,
}

struct Lane {
    /// The objects added to the root.
    objects: Vec<usize>,
    merit: Merit,
    rng: Generator,
    rounds: usize,
    stale: usize,
    /// The stale rounds after which it starts afresh.
    stamina: usize,
    /// Whether another lane has the same start, and polishes it.
    kicks_first: bool,
    /// The steps without a better selection that every walk allows.
    least_patience: usize,
    found: Option<Answer>,
}

impl LocalSearch {
    pub fn new(run: &Run, context: &Context) -> Result<Self> {
        let mut root = run.root.fork(context);
        let mut ranking = root.evaluator.ranking(context)?.unwrap_or_default();
        ranking.retain(|&object| root.is_open(object));
        if ranking.is_empty() {
            let gains = root.gains()?;
            ranking = run.open.to_vec();
            ranking.sort_by_key(|&object| {
                Reverse(Bargain { gain: gains[object], cost: run.limits.cost(object) })
            });
        }
        Ok(Self::ranked(run, ranking, run.seed))
    }

    /// Half of the lanes start from the first objects of `ranking`, and all kicks draw from it.
    pub fn ranked(run: &Run, ranking: Vec<usize>, seed: u64) -> Self {
        let lane = |number: usize| {
            let objects = if number.is_multiple_of(2) {
                run.added()
            } else {
                &ranking[..run.places().min(ranking.len())]
            };
            let rng = generator(seed, 1 + number as u64);
            Lane {
                objects: objects.to_vec(),
                merit: 0,
                rng,
                rounds: 0,
                stale: 0,
                stamina: if number == LANES - 1 { STALE } else { STALE.max(run.places()) },
                kicks_first: number >= 2,
                least_patience: 0,
                found: None,
            }
        };
        Self { lanes: (0..LANES).map(lane).collect(), ranking }
    }

    /// Sets up a search of few rounds. The last lane starts from the first objects of `core`, and the kicks
    /// draw from it as much as from the ranking. Half of the lanes start afresh whenever a round fails.
    pub fn guide(&mut self, run: &Run, core: &[usize]) {
        self.lanes[LANES - 1].objects = core[..run.places().min(core.len())].to_vec();
        self.lanes.iter_mut().skip(1).step_by(2).for_each(|lane| lane.stamina = 1);
        let mut is_new = vec![true; run.root.universe()];
        let by_turns = core.iter().zip(&self.ranking).flat_map(<[_; 2]>::from).chain(&self.ranking);
        self.ranking =
            by_turns.copied().filter(|&object| std::mem::take(&mut is_new[object])).collect();
    }

    /// Makes every later walk a long one, which pays where steps are cheap.
    pub fn lengthen_walks(&mut self, run: &Run) {
        self.lanes.iter_mut().for_each(|lane| lane.least_patience = 5 * run.places());
    }

    /// Searches on for about `work`, or until `patience` rounds in a row find nothing better.
    pub fn improve(
        &mut self,
        run: &mut Run,
        work: u64,
        patience: usize,
        context: &Context,
    ) -> Result<()> {
        context.watch.begin("local search", work as usize);
        let (mut left, mut fruitless) = (work, 0);
        while left > 0 && fruitless < patience && !run.is_optimal() {
            let mates: Vec<_> = self
                .lanes
                .iter()
                .map(|lane| lane.objects.clone())
                .chain([run.added().to_vec()])
                .collect();
            let (rounds, before) = (self.rounds(), run.merit());
            let epoch = Epoch {
                run,
                ranking: &self.ranking,
                mates: &mates,
                allowance: left.div_ceil(LANES as u64),
            };
            let spent = share_among(
                Some(&context.crew),
                self.lanes.iter_mut(),
                rayon::current_num_threads(),
                u64::default,
                |spent, lane| {
                    let own = context.allowing(u64::MAX);
                    while own.spent() < EPOCH.min(epoch.allowance) && lane.merit < run.enough() {
                        lane.round(&epoch, &own)?;
                    }
                    *spent += own.spent();
                    Ok(())
                },
            );
            self.lanes
                .iter_mut()
                .filter_map(|lane| lane.found.take())
                .for_each(|answer| run.offer(answer));
            let spent: u64 = spent?.into_iter().sum();
            context.watch.advance(spent as usize);
            context.watch.check()?;
            left = left.saturating_sub(spent);
            fruitless = if run.merit() > before { 0 } else { fruitless + self.rounds() - rounds };
        }
        Ok(())
    }

    fn rounds(&self) -> usize {
        self.lanes.iter().map(|lane| lane.rounds).sum()
    }
}

/// What the lanes read during one epoch.
struct Epoch<'a> {
    run: &'a Run<'a>,
    ranking: &'a [usize],
    /// Selections to merge with.
    mates: &'a [Vec<usize>],
    /// Past this much work a lane cuts its round short.
    allowance: u64,
}

impl Lane {
    fn round(&mut self, epoch: &Epoch, context: &Context) -> Result<()> {
        let (run, restarts) = (epoch.run, self.stale >= self.stamina);
        // The first rounds make no walk, and a long search mixes in ever longer ones.
        let stretch = self.rng.random_range(0..=(self.rounds / 8 + 1).ilog2().min(10));
        let patience = (run.places() / 2).clamp(4, 16) * ((1 << stretch) - 1) + self.least_patience;
        let best = run.merit_of(self.found.as_ref().unwrap_or(&run.best));
        let (_, limits) = run.limits.to_beat(best);
        // A selection that met the goal is now a start for a smaller budget.
        if limits.after(&self.objects).is_none() {
            self.merit = 0;
        }
        let mut walker = Walker::new(run, limits, (context, epoch.allowance), &mut self.rng);
        if restarts {
            walker.graft(epoch.ranking)?;
        } else {
            walker.add_all(&self.objects)?;
            if self.rounds > 0 || self.kicks_first {
                walker.kick(epoch.ranking, epoch.mates)?;
            }
        }
        // What a kick passed through is not where it led, unless that met the goal.
        if !limits.is_met(u64::try_from(walker.record.0).unwrap_or(u64::MAX)) {
            walker.record.0 = 0;
        }
        walker.resize()?;
        walker.tabu_walk(patience, run.enough())?;
        // Swaps cost a pass for each object. They cannot help a walk that fell back to where the lane
        // was, and in a large selection they are kept for walks that already lead.
        let walked = walker.record.0;
        if walked > self.merit || (walked < self.merit && run.places() <= FEW_PLACES) {
            walker.swap()?;
        }

        let (merit, objects) = walker.record;
        if merit > best {
            self.found = Some(run.replay(&objects, context)?);
        }
        self.stale = if restarts || merit > self.merit { 0 } else { self.stale + 1 };
        if restarts || merit >= self.merit {
            (self.objects, self.merit) = (objects, merit);
        }
        self.rounds += 1;
        context.spend(256 + 2 * run.open.len() as u64)
    }
}

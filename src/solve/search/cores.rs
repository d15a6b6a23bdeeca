//! Search without asking the oracle about every pair.
//!
//! A *core* is the best selection together with some promising objects. Its pairs are few enough to
//! list, so a search in it asks the oracle nothing. Each round draws a new core, a little larger.

use std::cmp::Reverse;

use rand::seq::IndexedRandom;

use super::anneal::anneal;
use super::iterated::{LocalSearch, PATIENCE};
use crate::random::{Generator, draw, generator};
use crate::solve::limits::{Bargain, Limits};
use crate::solve::listed::{Part, oracle_of};
use crate::solve::run::Run;
use crate::{Context, Result, Selection};

/// The fewest objects that are worth a round.
const SMALLEST: usize = 8;
/// Up to this many places, swaps settle a core sooner than annealing.
const FEW_PLACES: usize = 16;
/// An answer that takes this much work is costly.
const COSTLY: u64 = 4000;

/// Fills the limits, or meets the goal, at once: with the best of a few objects as they are alone.
pub fn draft(run: &mut Run, context: &Context) -> Result<()> {
    context.watch.begin("drafting", 0);
    let (mut left, rng) = (run.limits, &mut generator(run.seed, 1 << 33));
    let places = left.most(run.root.open_marks()).min(run.open.len());
    let sample = draw(run.open, 4 * places, rng);
    let mut root = run.root.fork(context);
    let gains = root.evaluator.gains_of(&sample, context)?;
    let count = if left.costs.is_some() { usize::MAX } else { places };
    let objects = promising(&root, &left, sample.into_iter().zip(gains).collect(), count, rng);
    run.attempt(context, |selection| left.fill(selection, &objects))?;
    if left.goal.is_some() {
        if run.added().len() == run.open.len() && !left.is_met(run.best.value) {
            run.prove_optimal();
        }
        run.offer(run.replay(run.added(), context)?);
    }
    Ok(())
}

/// Up to `count` different objects for `selection`: the best of `priced`. One that gains nothing needs
/// a partner, and brings one along.
fn promising(
    selection: &Selection,
    limits: &Limits,
    mut priced: Vec<(usize, u64)>,
    count: usize,
    rng: &mut Generator,
) -> Vec<usize> {
    let partners = |object| oracle_of(selection).and_then(|oracle| oracle.partners(object));
    priced.sort_by_key(|&(object, gain)| {
        (
            Reverse(Bargain { gain, cost: limits.cost(object) }),
            partners(object).is_some_and(<[_]>::is_empty),
        )
    });
    let mut is_open = selection.open_marks().to_vec();
    let with_partner = |(object, gain): (usize, u64)| {
        let partner = partners(object).filter(|_| gain == 0).and_then(|list| list.choose(rng));
        std::iter::once(object).chain(partner.map(|&partner| partner as usize))
    };
    let objects = priced.into_iter().flat_map(with_partner);
    objects.filter(|&object| std::mem::take(&mut is_open[object])).take(count).collect()
}

pub struct Cores {
    /// The objects in the next core, and the most that there is room for.
    pub size: usize,
    largest: usize,
    room: u64,
    /// The work that the last core took to list. The other steps of a round get theirs in proportion.
    work: u64,
    rounds: u64,
    rng: Generator,
}

impl Cores {
    /// No core takes more than `room` bytes.
    pub fn new(run: &Run, room: u64) -> Self {
        let (size, largest) =
            (run.places().max(2 * SMALLEST), run.open.len().min(100 * run.places()));
        let rng = generator(run.seed, 1 << 34);
        Self { size: size.min(largest), largest, room, work: 0, rounds: 0, rng }
    }

    /// Whether even the smallest core did not fit.
    pub fn are_exhausted(&self) -> bool {
        self.largest < SMALLEST
    }

    /// Searches one core, and returns the work.
    pub fn round(&mut self, run: &mut Run, context: &Context) -> Result<u64> {
        let context = &context.allowing(u64::MAX);
        let added = draw(run.added(), usize::MAX, &mut self.rng);
        let (kept, free) = added.split_at(added.len().saturating_sub(self.size / 2));
        let mut base = run.root.fork(context);
        base.take(kept)?;
        let mut objects = self.newcomers(&base, &run.limits, free, context)?;
        objects.extend(free);
        objects.sort_unstable();

        let (started, mut searching) = (context.spent(), 0);
        let part = Part { base: &base, objects: &objects, room: self.room };
        let fits = part.search(run, context, |core| {
            self.work = context.spent() - started;
            // A costly oracle is no reason to search a small core for longer than it can pay.
            searching = self.work.min(40_000 * (objects.len() * core.places()) as u64);
            if core.places() > FEW_PLACES && core.limits.is_count() {
                return anneal(core, searching, self.rounds, context);
            }
            LocalSearch::new(core, context)?.improve(core, searching, PATIENCE, context)
        })?;
        if !fits {
            self.largest = objects.len() * 2 / 3;
        }
        self.size = (self.size + self.size / 5).min(self.largest);
        self.rounds += 1;
        Ok(context.spent() + searching)
    }

    /// The objects that complete a core of `free`: the best of a sample, as additions to the selection
    /// with a gap in it. The gap brings out objects that could replace others.
    fn newcomers(
        &mut self,
        base: &Selection,
        limits: &Limits,
        free: &[usize],
        context: &Context,
    ) -> Result<Vec<usize>> {
        context.watch.begin("asking the oracle", 0);
        let (count, mut gaps) =
            (self.size - free.len(), free.chunks(free.len().div_ceil(8).max(1)));
        let mut most = base.fork(context);
        most.take(free)?;
        let sample = draw(&most.open(), usize::MAX, &mut self.rng);
        let mut gap = gaps.next().unwrap_or(&[]);
        gap.iter().try_for_each(|&object| most.remove(object).map(drop))?;
        let (started, mut priced) = (context.spent(), Vec::new());
        for objects in sample.chunks(self.size) {
            priced.extend(objects.iter().copied().zip(most.evaluator.gains_of(objects, context)?));
            if priced.len() > self.size && context.spent() - started > self.work / 2 {
                break;
            }
        }
        let sample = &sample[..priced.len()];
        let is_costly = (context.spent() - started) > COSTLY * (sample.len() * free.len()) as u64;
        let mut lists = vec![promising(&most, limits, priced, count, &mut self.rng)];

        // Costly answers are kept, so that every other gap can be tried for little more.
        most.context = context.allowing(u64::MAX);
        for next in gaps.filter(|_| is_costly) {
            most.take(std::mem::replace(&mut gap, next))?;
            gap.iter().try_for_each(|&object| most.remove(object).map(drop))?;
            let gains = most.evaluator.gains_of(sample, &most.context)?;
            let priced = sample.iter().copied().zip(gains).collect();
            lists.push(promising(&most, limits, priced, count, &mut self.rng));
        }
        context.spend(most.context.spent() / 16)?;
        let mut is_new = base.open_marks().to_vec();
        for &object in free {
            is_new[object] = false;
        }
        let in_turn =
            (0..count).flat_map(|rank| lists.iter().filter_map(move |list| list.get(rank)));
        Ok(in_turn.copied().filter(|&i| std::mem::take(&mut is_new[i])).take(count).collect())
    }
}

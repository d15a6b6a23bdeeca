//! Search without asking the oracle about every pair.
//!
//! A *core* is the best selection together with some promising objects. Its pairs are few enough to
//! list, so annealing in it asks the oracle nothing. Each round draws a new core, a little larger.

use std::cmp::Reverse;

use rand::seq::IndexedRandom;

use super::anneal::anneal;
use crate::random::{Generator, draw, generator};
use crate::solve::listed::{Part, oracle_of};
use crate::solve::run::Run;
use crate::{Context, Result, Selection};

/// The fewest objects that are worth a round.
const SMALLEST: usize = 8;

/// Fills every place at once, with the best of a few objects as they are alone.
pub fn draft(run: &mut Run, context: &Context) -> Result<()> {
    context.watch.begin("drafting", 0);
    let (places, rng) = (run.places(), &mut generator(run.seed, 1 << 33));
    let sample = draw(run.open, 4 * places, rng);
    let mut root = run.root.fork(context);
    let gains = root.evaluator.gains_of(&sample, context)?;
    let objects = promising(&root, sample.into_iter().zip(gains).collect(), places, rng);
    run.attempt(context, |selection| selection.take(&objects))
}

/// Up to `count` different objects for `selection`: the best of `priced`. One that gains nothing needs
/// a partner, and brings one along.
fn promising(
    selection: &Selection,
    mut priced: Vec<(usize, u64)>,
    count: usize,
    rng: &mut Generator,
) -> Vec<usize> {
    let partners = |object| oracle_of(selection).and_then(|oracle| oracle.partners(object));
    priced.sort_by_key(|&(object, gain)| {
        (Reverse(gain), partners(object).is_some_and(<[_]>::is_empty))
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
        let mut objects = self.newcomers(&base, free, context)?;
        objects.extend(free);
        objects.sort_unstable();

        let (started, mut annealing) = (context.spent(), 0);
        let part = Part { base: &base, objects: &objects, room: self.room };
        let fits = part.search(run, context, |core| {
            self.work = context.spent() - started;
            // A costly oracle is no reason to search a small core for longer than it can pay.
            annealing = self.work.min(8000 * (objects.len() * core.places()) as u64);
            anneal(core, annealing, self.rounds, context)
        })?;
        if !fits {
            self.largest = objects.len() * 2 / 3;
        }
        self.size = (self.size + self.size / 5).min(self.largest);
        self.rounds += 1;
        Ok(context.spent() + annealing)
    }

    /// The objects that complete a core of `free`: the best of a sample, as additions to most of the
    /// selection. The gaps bring out objects that could replace others.
    fn newcomers(
        &mut self,
        base: &Selection,
        free: &[usize],
        context: &Context,
    ) -> Result<Vec<usize>> {
        context.watch.begin("asking the oracle", 0);
        let mut most = base.fork(context);
        let (gaps, rest) = free.split_at(free.len().div_ceil(8));
        most.take(rest)?;
        let mut sample = draw(&most.open(), usize::MAX, &mut self.rng);
        sample.retain(|object| !gaps.contains(object));
        let (started, mut priced) = (context.spent(), Vec::new());
        for objects in sample.chunks(self.size) {
            priced.extend(objects.iter().copied().zip(most.evaluator.gains_of(objects, context)?));
            if priced.len() > self.size && context.spent() - started > self.work / 2 {
                break;
            }
        }
        let mut newcomers = promising(&most, priced, self.size - free.len(), &mut self.rng);
        newcomers.retain(|object| !gaps.contains(object));
        Ok(newcomers)
    }
}

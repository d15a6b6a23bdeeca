//! Simulated annealing, for evaluators whose moves are cheap.
//!
//! A move takes objects out and puts as many in. Each is chosen by its loss or gain plus Gumbel noise,
//! which draws it from the Boltzmann distribution, so no move is rejected. How many objects move at
//! once, and how many are weighed for removal, follows the counted work: neither a scan of all gains
//! nor a large selection comes to dominate the cost. The temperature has no scale of its own. It is
//! steered so that a falling share of objects, taken out at random, give way to a worse one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::LazyLock;

use rand::{Rng, RngExt};

use crate::kernels::for_each_contender;
use crate::random::{Generator, generator};
use crate::solve::run::Run;
use crate::{Context, Evaluator, Result};

/// That share at the start, and at the end.
const HOT: f64 = 0.55;
const COLD: f64 = 0.1;

/// Quantiles of the Gumbel distribution, in 256ths and shifted to start at zero.
static NOISE: LazyLock<[u16; 256]> = LazyLock::new(|| {
    let quantile = |place: usize| -(-((place as f64 + 0.5) / 256.0).ln()).ln();
    std::array::from_fn(|place| (256.0 * (quantile(place) - quantile(0))) as u16)
});

/// Cools the run's best selection once, in about `work` or the time that is left. `round` varies the
/// random choices.
pub fn anneal(run: &mut Run, work: u64, round: u64, context: &Context) -> Result<()> {
    context.watch.begin("annealing", work as usize);
    let (own, mut best) = (context.allowing(u64::MAX), (0, Vec::new()));
    let rng = generator(run.seed, (1 << 32) + round);
    let outcome = Chain::new(run, rng, &own).and_then(|mut chain| chain.cool(work, &mut best));
    if best.0 > run.best.value {
        run.best = run.replay(&best.1, &context.unwatched())?;
    }
    outcome
}

struct Chain<'a> {
    evaluator: Box<dyn Evaluator + 'a>,
    context: &'a Context,
    inside: Vec<usize>,
    is_open: Vec<bool>,
    places: usize,
    rng: Generator,
    heat: f64,
    shortlist: Vec<Entry>,
    /// The work of weighing an object for removal, of removing it, and of scanning the gains.
    weighing: Mean,
    removal: Mean,
    scan: Mean,
}

#[derive(Clone, Copy, Default)]
struct Mean {
    sum: u64,
    count: u64,
}

impl Mean {
    fn add(&mut self, sum: u64, count: u64) {
        *self = Self { sum: self.sum + sum, count: self.count + count };
    }

    fn get(self) -> f64 {
        (1 + self.sum) as f64 / (1 + self.count) as f64
    }
}

/// An object's gain plus noise, as the bits of a float, which sort as it does; the object; its gain.
type Entry = (u64, usize, u64);

impl<'a> Chain<'a> {
    fn new(run: &'a Run, rng: Generator, context: &'a Context) -> Result<Self> {
        let mut chain = Self {
            evaluator: run.root.evaluator.fork(),
            context,
            inside: Vec::new(),
            is_open: run.root.open_marks().to_vec(),
            places: run.places(),
            rng,
            heat: (run.best.value - run.root.value()).max(1) as f64 / (16 * run.places()) as f64,
            shortlist: Vec::new(),
            weighing: Mean::default(),
            removal: Mean::default(),
            scan: Mean::default(),
        };
        run.added().iter().try_for_each(|&object| chain.add(object))?;
        Ok(chain)
    }

    fn add(&mut self, object: usize) -> Result<()> {
        self.is_open[object] = false;
        self.inside.push(object);
        self.evaluator.add(object, self.context)
    }

    /// Leaves in `best` the best value seen, and its objects.
    fn cool(&mut self, work: u64, best: &mut (u64, Vec<usize>)) -> Result<()> {
        let (context, watch) = (self.context, &self.context.watch);
        while self.inside.len() < self.places {
            self.refill(1 + (self.places - self.inside.len()) / 8)?;
        }
        let (mut batch, mut tries, time) = (1, 2, watch.time_left());
        let (mut done, mut reported) = (0.0, 0);
        for probes in (0u64..).take_while(|_| context.spent() < work) {
            if probes % 16 == 0 {
                let left =
                    time.zip(watch.time_left()).map(|(all, left)| left.div_duration_f64(all));
                done = (context.spent() as f64 / work as f64).max(1.0 - left.unwrap_or(1.0));
                let before = std::mem::replace(&mut reported, context.spent());
                watch.advance((reported - before) as usize);
            }
            for (turn, count) in [1, batch, batch].into_iter().enumerate() {
                let before = self.evaluator.value();
                self.replace(count, if turn == 0 { 1 } else { tries })?;
                let value = self.evaluator.value();
                if turn == 0 {
                    self.steer(value < before, done, probes);
                }
                if value > best.0 {
                    best.0 = value;
                    best.1.clone_from(&self.inside);
                    watch.reached(value);
                }
            }
            let [weighing, removal, scan] = [self.weighing, self.removal, self.scan].map(Mean::get);
            batch = ((scan / removal.max(32.0)) as usize).clamp(1, 1 + self.places / 16);
            tries = (((removal + scan / batch as f64) / weighing) as usize).clamp(1, self.places);
        }
        Ok(())
    }

    /// Adjusts the heat after a probe, ever more gently, with the share `done` of the run behind it.
    fn steer(&mut self, got_worse: bool, done: f64, probes: u64) {
        let wanted = COLD + (HOT - COLD) * (1.0 - done) * (1.0 - done / 2.0);
        let pace = 0.01 + 8.0 / (32 + probes) as f64;
        let factor =
            if got_worse { 1.0 / (1.0 + pace) } else { 1.0 + pace * wanted / (1.0 - wanted) };
        self.heat = (self.heat * factor).clamp(0.01, 1e18);
    }

    /// Takes out `count` objects, each the weakest of `tries`, and fills their places.
    fn replace(&mut self, count: usize, tries: usize) -> Result<()> {
        let context = self.context;
        for _ in 0..count {
            let (started, place) = (context.spent(), self.weakest(tries)?);
            let (weighed, leaving) = (context.spent(), self.inside.swap_remove(place));
            self.is_open[leaving] = true;
            self.evaluator.remove(leaving, context)?;
            self.weighing.add(weighed - started, tries as u64);
            self.removal.add(context.spent() - weighed, 1);
        }
        while self.inside.len() < self.places {
            self.refill(self.places - self.inside.len())?;
        }
        Ok(())
    }

    /// The place of the object that loses least, with noise, among `tries` of them.
    fn weakest(&mut self, tries: usize) -> Result<usize> {
        let (count, noise) = (self.inside.len(), &*NOISE);
        let (mut place, tries) = (self.rng.random_range(0..count), tries.min(count));
        self.context.spend(16 + 6 * tries as u64)?;
        let mut weakest = (f64::INFINITY, place);
        for _ in 0..if tries > 1 { tries } else { 0 } {
            let loss = self.evaluator.loss(self.inside[place], self.context)?;
            let key = loss as f64
                - self.heat / 256.0 * f64::from(noise[self.rng.next_u64() as u8 as usize]);
            if key < weakest.0 {
                weakest = (key, place);
            }
            place = if place + 1 == count { 0 } else { place + 1 };
        }
        Ok(weakest.1)
    }

    /// Adds 1 to `count` objects from one scan of the gains.
    fn refill(&mut self, count: usize) -> Result<()> {
        let started = self.context.spent();
        self.scan(4 * count - 3)?;
        self.scan.add(self.context.spent() - started, 1);
        let floor = self.shortlist.iter().map(|entry| entry.0).min().unwrap_or(0);
        let mut heap = BinaryHeap::from(std::mem::take(&mut self.shortlist));
        let mut added = 0;
        while added < count
            && let Some((key, object, gain)) = heap.pop().filter(|entry| entry.0 >= floor)
        {
            let now = if added == 0 {
                gain
            } else {
                self.evaluator.gains_of(&[object], self.context)?[0]
            };
            if now >= gain {
                self.add(object)?;
                added += 1;
            } else {
                heap.push((
                    (f64::from_bits(key) - (gain - now) as f64).max(0.0).to_bits(),
                    object,
                    now,
                ));
            }
            self.context.spend(48)?;
        }
        self.shortlist = heap.into_vec();
        Ok(())
    }

    /// Shortlists the `size` open objects with the largest noisy gains.
    fn scan(&mut self, size: usize) -> Result<()> {
        let (noise, unit) = (&*NOISE, self.heat / 256.0);
        let (loudest, mut visits) = (unit * f64::from(noise[255]), 0);
        let mut lowest: BinaryHeap<Reverse<Entry>> = BinaryHeap::with_capacity(size);
        let gains = self.evaluator.open_gains(self.context)?;
        let mut floor = -1.0;
        for_each_contender(gains, 0, |object, gain, bar| {
            visits += 1;
            if !self.is_open[object] {
                return;
            }
            let bits = self.rng.next_u64();
            // The fraction breaks ties.
            let key = gain as f64
                + unit
                    * (f64::from(noise[bits as u8 as usize])
                        - f64::from((bits >> 8) as u16) / 65536.0
                        + 1.0);
            if key > floor {
                if lowest.len() == size {
                    lowest.pop();
                }
                lowest.push(Reverse((key.to_bits(), object, gain)));
                visits += 4;
                if let Some(Reverse(last)) = lowest.peek().filter(|_| lowest.len() == size) {
                    floor = f64::from_bits(last.0);
                    *bar = (floor - loudest - unit) as u64;
                }
            }
        });
        self.context.spend(64 + gains.len() as u64 / 4 + 6 * visits)?;
        self.shortlist.clear();
        self.shortlist.extend(lowest.into_iter().map(|entry| entry.0));
        Ok(())
    }
}

//! The moves of annealing.
//!
//! A move takes objects out and puts as many in. Each is chosen by its loss or gain plus noise, so no
//! move is rejected. It keeps its objects in no order, so that a removal costs the same for any k.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::{Rng, RngExt};

use super::heat::Heat;
use crate::kernels::for_each_contender;
use crate::random::Generator;
use crate::solve::run::Run;
use crate::{Context, Evaluator, Result};

pub(super) struct Chain<'a> {
    evaluator: Box<dyn Evaluator + 'a>,
    context: &'a Context,
    pub inside: Vec<usize>,
    is_open: Vec<bool>,
    places: usize,
    rng: Generator,
    pub heat: Heat,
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
    /// Starts from the run's best selection, with just so many `places` filled.
    pub fn new(
        run: &'a Run,
        places: usize,
        heat: Heat,
        rng: Generator,
        context: &'a Context,
    ) -> Result<Self> {
        let mut chain = Self {
            evaluator: run.root.evaluator.fork(),
            context,
            inside: Vec::new(),
            is_open: run.root.open_marks().to_vec(),
            places,
            rng,
            heat,
            shortlist: Vec::new(),
            weighing: Mean::default(),
            removal: Mean::default(),
            scan: Mean::default(),
        };
        run.added().iter().try_for_each(|&object| chain.add(object))?;
        let spare = chain.inside.len().saturating_sub(places);
        if spare > 0 {
            chain.replace(spare, chain.inside.len())?;
        }
        while chain.inside.len() < chain.places {
            chain.refill(1 + (chain.places - chain.inside.len()) / 8)?;
        }
        Ok(chain)
    }

    fn add(&mut self, object: usize) -> Result<()> {
        self.is_open[object] = false;
        self.inside.push(object);
        self.evaluator.add(object, self.context)
    }

    pub fn value(&self) -> u64 {
        self.evaluator.value()
    }

    /// How many objects to move at once, and how many to weigh for each removal, so that neither a
    /// scan of all gains nor a large selection comes to dominate the work.
    pub fn stride(&self) -> (usize, usize) {
        let [weighing, removal, scan] = [self.weighing, self.removal, self.scan].map(Mean::get);
        let count = ((scan / removal.max(32.0)) as usize).clamp(1, 1 + self.places / 16);
        (count, (((removal + scan / count as f64) / weighing) as usize).clamp(1, self.places))
    }

    /// Takes out `count` objects, each the weakest of `tries`, and fills their places.
    pub fn replace(&mut self, count: usize, tries: usize) -> Result<()> {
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
        let count = self.inside.len();
        let (mut place, tries) = (self.rng.random_range(0..count), tries.min(count));
        self.context.spend(16 + 6 * tries as u64)?;
        let mut weakest = (f64::INFINITY, place);
        for _ in 0..if tries > 1 { tries } else { 0 } {
            let loss = self.evaluator.loss(self.inside[place], self.context)?;
            let key = loss as f64 - self.heat.noise(self.rng.next_u64());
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
        let (heat, loudest, mut visits) = (self.heat, self.heat.loudest(), 0);
        let mut lowest: BinaryHeap<Reverse<Entry>> = BinaryHeap::with_capacity(size);
        let gains = self.evaluator.open_gains(self.context)?;
        let mut floor = -1.0;
        for_each_contender(gains, 0, |object, gain, bar| {
            visits += 1;
            if !self.is_open[object] {
                return;
            }
            let key = gain as f64 + heat.noise(self.rng.next_u64());
            if key > floor {
                if lowest.len() == size {
                    lowest.pop();
                }
                lowest.push(Reverse((key.to_bits(), object, gain)));
                visits += 4;
                if let Some(Reverse(last)) = lowest.peek().filter(|_| lowest.len() == size) {
                    floor = f64::from_bits(last.0);
                    *bar = (floor - loudest) as u64;
                }
            }
        });
        self.context.spend(64 + gains.len() as u64 / 4 + 6 * visits)?;
        self.shortlist.clear();
        self.shortlist.extend(lowest.into_iter().map(|entry| entry.0));
        Ok(())
    }
}

//! The moves of annealing.
//!
//! A move takes objects out and puts as many in. Each is chosen by its loss or gain plus noise, so no
//! move is rejected. It keeps its objects in no order, so that a removal costs the same for any k.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::{Rng, RngExt};

use super::schedule::Schedule;
use crate::Result;
use crate::kernels::for_each_at_least;
use crate::random::Generator;
use crate::solve::state::State;

pub(super) struct Chain<'a> {
    pub state: State<'a>,
    /// The size of the selection between moves.
    slots: usize,
    rng: Generator,
    pub schedule: Schedule,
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
    /// Starts from `state` with just so many `slots` filled.
    pub fn new(state: State<'a>, slots: usize, schedule: Schedule, rng: Generator) -> Result<Self> {
        let count = state.added().len();
        let (shortlist, weighing, removal, scan) = Default::default();
        let mut chain = Self { state, slots, rng, schedule, shortlist, weighing, removal, scan };
        if count > slots {
            chain.replace(count - slots, count)?;
        }
        while chain.free_slots() > 0 {
            chain.refill(1 + chain.free_slots() / 8)?;
        }
        Ok(chain)
    }

    fn free_slots(&self) -> usize {
        self.slots.saturating_sub(self.state.added().len())
    }

    /// How many objects to move at once, and how many to weigh for each removal, so that neither a
    /// scan of all gains nor a large selection comes to dominate the work.
    pub fn batch(&self) -> (usize, usize) {
        let [weighing, removal, scan] = [self.weighing, self.removal, self.scan].map(Mean::get);
        let count = ((scan / removal.max(32.0)) as usize).clamp(1, 1 + self.slots / 16);
        (count, (((removal + scan / count as f64) / weighing) as usize).clamp(1, self.slots))
    }

    /// Takes out `count` objects, each the weakest of `tries`, and fills their slots.
    pub fn replace(&mut self, count: usize, tries: usize) -> Result<()> {
        for _ in 0..count {
            let (started, position) = (self.spent(), self.weakest(tries)?);
            let weighed = self.spent();
            self.state.swap_remove(position)?;
            self.weighing.add(weighed - started, tries as u64);
            self.removal.add(self.spent() - weighed, 1);
        }
        while self.free_slots() > 0 {
            self.refill(self.free_slots())?;
        }
        Ok(())
    }

    fn spent(&self) -> u64 {
        self.state.context().spent()
    }

    /// The position of the object that loses least, with noise, among `tries` of them.
    fn weakest(&mut self, tries: usize) -> Result<usize> {
        let count = self.state.added().len();
        let (mut position, tries) = (self.rng.random_range(0..count), tries.min(count));
        self.state.context().spend(16 + 6 * tries as u64)?;
        let mut weakest = (f64::INFINITY, position);
        for _ in 0..if tries > 1 { tries } else { 0 } {
            let loss = self.state.loss(self.state.added()[position])?;
            let key = loss as f64 - self.schedule.noise(self.rng.next_u64());
            if key < weakest.0 {
                weakest = (key, position);
            }
            position = if position + 1 == count { 0 } else { position + 1 };
        }
        Ok(weakest.1)
    }

    /// Adds 1 to `count` objects from one scan of the gains.
    fn refill(&mut self, count: usize) -> Result<()> {
        let started = self.spent();
        self.scan(4 * count - 3)?;
        self.scan.add(self.spent() - started, 1);
        let floor = self.shortlist.iter().map(|entry| entry.0).min().unwrap_or(0);
        let mut heap = BinaryHeap::from(std::mem::take(&mut self.shortlist));
        let mut added = 0;
        while added < count
            && let Some((key, object, gain)) = heap.pop().filter(|entry| entry.0 >= floor)
        {
            let now = if added == 0 { gain } else { self.state.gains_of(&[object])?[0] };
            if now >= gain {
                self.state.add(object)?;
                added += 1;
            } else {
                let key = (f64::from_bits(key) - (gain - now) as f64).max(0.0).to_bits();
                heap.push((key, object, now));
            }
            self.state.context().spend(32)?;
        }
        self.shortlist = heap.into_vec();
        Ok(())
    }

    /// Shortlists the `size` open objects with the largest noisy gains.
    fn scan(&mut self, size: usize) -> Result<()> {
        let (schedule, max_noise, mut visits) = (self.schedule, self.schedule.max_noise(), 0);
        let mut lowest: BinaryHeap<Reverse<Entry>> = BinaryHeap::with_capacity(size);
        let (gains, is_open, _) = self.state.gains()?;
        let mut floor = -1.0;
        for_each_at_least(gains, 0, |object, gain, least| {
            visits += 1;
            if !is_open[object] {
                return;
            }
            let key = gain as f64 + schedule.noise(self.rng.next_u64());
            if key > floor {
                if lowest.len() == size {
                    lowest.pop();
                }
                lowest.push(Reverse((key.to_bits(), object, gain)));
                visits += 4;
                if let Some(Reverse(last)) = lowest.peek().filter(|_| lowest.len() == size) {
                    floor = f64::from_bits(last.0);
                    *least = (floor - max_noise) as u64;
                }
            }
        });
        self.state.context().spend(32 + 6 * visits)?;
        self.shortlist.clear();
        self.shortlist.extend(lowest.into_iter().map(|entry| entry.0));
        Ok(())
    }
}

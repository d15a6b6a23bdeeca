//! A problem's oracle behind a cache that stays within the memory budget.

use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};

use super::run_bytes;
use crate::context::map_adaptively;
use crate::kernels::{count_ones, elements_of};
use crate::lists::Lists;
use crate::problem::total_weight;
use crate::{Context, Cover, Error, Problem, Result};

const ADVICE: &str = "raise the budget, or give the problem its own evaluator";
/// What the allocator keeps beside each stored answer.
const ALLOCATION_OVERHEAD: u64 = 16;

/// One answer of the oracle, in whichever form is smaller.
enum Answer {
    Dense { words: Box<[u64]>, occupied: u32 },
    Sparse(Box<[(usize, u64)]>),
}

/// Sets that one thread works in.
pub(super) struct Scratch {
    pub union: Cover,
    asked: Cover,
    /// Work done since it was last reported.
    pub work: u64,
}

pub(super) struct Oracle<'p, P: ?Sized> {
    pub problem: &'p P,
    pub objects: usize,
    /// For each object, itself and its partners, ascending. `None`: every pair matters.
    partners: Option<Lists<usize>>,
    slots: Vec<OnceLock<Answer>>,
    /// The bytes left for answers.
    room: AtomicU64,
    workers: usize,
    spare: Mutex<Vec<Scratch>>,
}

impl<'p, P: Problem + ?Sized> Oracle<'p, P> {
    pub fn new(problem: &'p P, context: &Context) -> Result<Self> {
        total_weight(problem)?;
        let (objects, memory) = (problem.objects(), context.plan.memory);
        let set = Cover::bytes(problem.elements());
        let own = (3 * set).saturating_add((objects as u64).saturating_mul(32));
        let mut held = run_bytes(objects, 0, own);
        memory.require(held, ADVICE)?;

        let partners = partner_lists(problem, held, context)?;
        let pairs = partners.as_ref().map_or_else(
            || (objects as u64).saturating_mul(objects as u64 + 1) / 2,
            |lists| lists.total() as u64,
        );
        held += partners.as_ref().map_or(0, Lists::bytes);
        let workers = memory.workers(held, 4 * set);
        let room = memory.budget().saturating_sub(held + 2 * set * (workers as u64 - 1));
        // Slots are written at once and answers only when asked for, so slots get the lesser share.
        let slot = size_of::<OnceLock<Answer>>() as u64;
        let count = pairs.min((room / 2).min(1 << 30) / slot) as usize;
        let mut slots = Vec::with_capacity(count);
        while slots.len() < count {
            context.watch.check()?;
            slots.resize_with(count.min(slots.len() + (1 << 16)), OnceLock::new);
        }
        let room = AtomicU64::new(room - count as u64 * slot);
        Ok(Self { problem, objects, partners, slots, room, workers, spare: Mutex::default() })
    }

    /// `object` and its partners, or `None` when every pair matters.
    pub fn partners(&self, object: usize) -> Option<&[usize]> {
        self.partners.as_ref().map(|lists| &lists[object])
    }

    /// Adds to `scratch.union` what `object` covers with each of `others`, for which `is_other`
    /// holds.
    pub fn gather(
        &self,
        object: usize,
        others: &[usize],
        is_other: impl Fn(usize) -> bool,
        scratch: &mut Scratch,
        context: &Context,
    ) -> Result<()> {
        let list = self.partners(object).filter(|list| list.len() < others.len()).unwrap_or(others);
        scratch.work += list.len() as u64;
        (list.iter().filter(|&&other| is_other(other)))
            .try_for_each(|&other| self.ask(object, other, scratch, context))
    }

    /// Adds to `scratch.union` what two objects cover.
    pub fn ask(&self, a: usize, b: usize, scratch: &mut Scratch, context: &Context) -> Result<()> {
        let (i, j) = (a.min(b), a.max(b));
        let place = match &self.partners {
            None => (j.saturating_mul(j + 1) / 2).saturating_add(i),
            Some(lists) => match lists[i].binary_search(&j) {
                Ok(place) => lists.start(i) + place,
                Err(_) => return Ok(()),
            },
        };
        let (slot, Scratch { union, asked, work }) = (self.slots.get(place), scratch);
        let insert = |(index, word)| union.insert_word(index, word);
        // The work is the same whether or not the answer was cached: the budget changes no result.
        let occupied = match slot.and_then(OnceLock::get) {
            Some(Answer::Dense { words, occupied }) => {
                words.iter().copied().enumerate().for_each(insert);
                *occupied as usize
            }
            Some(Answer::Sparse(words)) => {
                words.iter().copied().for_each(insert);
                words.len()
            }
            None => {
                context.watch.check()?;
                asked.ask(self.problem, Some((i, j)))?;
                asked.words().for_each(insert);
                if let Some(slot) = slot {
                    self.store(slot, asked);
                }
                asked.words().len()
            }
        };
        *work += 16 + 3 * occupied as u64;
        Ok(())
    }

    fn store(&self, slot: &OnceLock<Answer>, asked: &Cover) {
        let (occupied, all) = (asked.words().len(), self.problem.elements().div_ceil(64));
        let bytes =
            8 * all.min(2 * occupied) as u64 + ALLOCATION_OVERHEAD * u64::from(occupied > 0);
        if self.room.fetch_update(Relaxed, Relaxed, |room| room.checked_sub(bytes)).is_ok() {
            slot.get_or_init(|| match u32::try_from(occupied) {
                Ok(count) if all < 2 * occupied => Answer::Dense {
                    words: (0..all).map(|index| asked.word(index)).collect(),
                    occupied: count,
                },
                _ => Answer::Sparse(asked.words().collect()),
            });
        }
    }

    /// Calls `map` for each object with an empty union, on several threads if that pays.
    pub fn map<T: Send>(
        &self,
        objects: &[usize],
        context: &Context,
        map: impl Fn(usize, &mut Scratch) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        map_adaptively(
            objects,
            self.workers,
            || self.scratch(),
            |scratch, object| {
                scratch.union.clear();
                let result = map(object, scratch)?;
                context.spend(std::mem::take(&mut scratch.work))?;
                Ok(result)
            },
        )
    }

    /// Scratch space with an empty union, which is kept for reuse when dropped.
    pub fn scratch(&self) -> Lease<'_> {
        let empty = || Cover::new(self.problem.elements());
        let spare = self.spare.lock().ok().and_then(|mut spare| spare.pop());
        let mut scratch =
            spare.unwrap_or_else(|| Scratch { union: empty(), asked: empty(), work: 0 });
        scratch.union.clear();
        scratch.work = 0;
        Lease { scratch: Some(scratch), home: &self.spare }
    }

    /// The weight of the elements in `words`.
    pub fn weigh(&self, words: impl Iterator<Item = (usize, u64)>) -> u64 {
        let Some(weights) = self.problem.weights() else {
            return count_ones(words.map(|(_, word)| word));
        };
        elements_of(words).map(|element| weights[element]).sum()
    }
}

pub(super) struct Lease<'a> {
    scratch: Option<Scratch>,
    home: &'a Mutex<Vec<Scratch>>,
}

impl Deref for Lease<'_> {
    type Target = Scratch;

    fn deref(&self) -> &Scratch {
        self.scratch.as_ref().expect("held until dropped")
    }
}

impl DerefMut for Lease<'_> {
    fn deref_mut(&mut self) -> &mut Scratch {
        self.scratch.as_mut().expect("held until dropped")
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        if let Ok(mut home) = self.home.lock() {
            home.extend(self.scratch.take());
        }
    }
}

/// Symmetric lists of each object and its partners, if the problem names them for all objects.
fn partner_lists(
    problem: &(impl Problem + ?Sized),
    held: u64,
    context: &Context,
) -> Result<Option<Lists<usize>>> {
    let (objects, mut pairs) = (problem.objects(), Vec::new());
    for object in 0..objects {
        context.watch.check()?;
        let Some(partners) = problem.partners(object) else { return Ok(None) };
        context.plan.memory.require(held + 48 * (pairs.len() + partners.len()) as u64, ADVICE)?;
        for partner in partners.into_iter().chain([object]) {
            Error::check_object(partner, objects)?;
            pairs.push((object, partner));
        }
    }
    let both_ways = || pairs.iter().flat_map(|&(i, j)| [(i, j), (j, i)]);
    Ok(Some(Lists::group(objects, both_ways).sorted_unique()))
}

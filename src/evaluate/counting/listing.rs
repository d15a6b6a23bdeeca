//! Asks about every pair of some objects, once, for a search that then asks nothing.
//!
//! What the selection already covers is left out, and what an object covers with the selection counts
//! as its own. Small answers are [compiled](crate::evaluate::compiled), and large ones stay bitsets.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::source::{Answers, Scratch, Source};
use super::tally::Tally;
use super::words::{Answer, weigh};
use crate::evaluate::compiled::{BYTES_PER_ROW, WORK_PER_ROW, compile};
use crate::evaluate::{Compiled, ListingCost, run_bytes};
use crate::kernels::elements_of;
use crate::problem::Partners;
use crate::random::generator;
use crate::{Context, Result};

/// Bitsets are for problems whose pairs cover more than this many elements, plus one for each word.
const FEW_ELEMENTS: f64 = 8.0;
/// A quick oracle is timed on a stretch of a row, as cold caches and the clock take longer than a call.
const QUICK: Duration = Duration::from_micros(50);
const STRETCH: usize = 32;

/// A list in either form.
pub(super) enum Listed<'p> {
    Compiled(Box<Compiled<'p>>),
    Bitsets(Tally<'p>),
}

/// Some objects of a problem, numbered by their positions.
pub(super) struct ListingPlan<'t, 'p> {
    tally: &'t Tally<'p>,
    objects: &'t [usize],
    partners: Partners,
    pub is_dense: bool,
    pub cost: ListingCost,
}

impl<'t, 'p> ListingPlan<'t, 'p> {
    /// Judges the form and the cost from a few pairs.
    pub fn new(tally: &'t Tally<'p>, objects: &'t [usize], context: &Context) -> Result<Self> {
        let (source, mut rng) =
            (&*tally.source, generator(context.plan.seed, objects.len() as u64));
        let (partners, mut lease) = (source.partners.among(objects), source.scratch());
        let (count, pairs) = (objects.len() as f64, partners.pairs(objects.len()) as f64);
        let trials = (4 + pairs as usize / 256).min(128);
        let Scratch { union, asker, work } = &mut *lease;
        let (mut alone, mut joint, mut pair_work, mut asking) = (0, 0, 0, Duration::ZERO);
        let positions: Vec<_> = (0..objects.len() as u32).collect();
        for _ in 0..trials {
            let Some(&i) = positions.choose(&mut rng) else { break };
            let row = partners.list(i as usize).unwrap_or(&positions);
            let from = &row[rng.random_range(0..row.len().max(1))..];
            let (&j, later) = from.split_first().unwrap_or((&i, &[]));
            let (i, j) = (objects[i as usize], objects[j as usize]);
            union.clear();
            union.add(source.ask((i, i), asker, work, context)?);
            alone += weigh(union.outside(&tally.covered), None, work);
            union.add(source.ask((j, j), asker, work, context)?);
            let started = Instant::now();
            let answer = source.ask((i, j), asker, &mut pair_work, context)?;
            let mut time = started.elapsed();
            let fresh = |(index, word): (usize, u64)| {
                (index, word & !tally.covered[index] & !union.word(index))
            };
            joint += weigh(answer.words().map(fresh), None, work);
            if time < QUICK && !later.is_empty() && context.watch.time_left().is_some() {
                let (started, stretch) = (Instant::now(), &later[..later.len().min(STRETCH)]);
                for &other in stretch {
                    source.ask((i, objects[other as usize]), asker, &mut 0, context)?;
                }
                time = started.elapsed() / stretch.len() as u32;
            }
            asking += time;
        }
        context.spend(*work + pair_work + 4 * (objects.len() as u64 + partners.bytes() / 4))?;

        let (answers, words, trials) = (count + pairs, source.words as f64, trials as f64);
        let rows = (count * alone as f64 + pairs * joint as f64) / trials;
        let is_dense = rows > answers * (FEW_ELEMENTS + words / 2.0)
            || source.words > (u32::MAX / 64) as usize;
        let (bytes, handling) = if is_dense {
            (8.0 * words * answers, 2.0 * words * answers)
        } else {
            (rows * BYTES_PER_ROW as f64, rows * WORK_PER_ROW as f64)
        };
        let calls = answers + count * tally.selected.len().min(source.row_length() as usize) as f64;
        let asking = asking.as_nanos() as f64 / trials * calls / source.workers as f64;
        // Elements that many pairs share are compiled to links, by scattered writes.
        let pace = if !is_dense && rows > 128.0 * words { 4.5 } else { 1.0 };
        let cost = ListingCost {
            work: (pair_work as f64 / trials * calls + handling) as u64,
            bytes: (bytes as u64).saturating_add(overhead(source, objects.len(), &partners)),
            max_bytes: source.max_bytes,
            time: Duration::from_nanos((asking + pace * handling) as u64),
        };
        Ok(Self { tally, objects, partners, is_dense, cost })
    }

    /// `None` if it takes more than `max_bytes`.
    pub fn list(self, max_bytes: u64, context: &Context) -> Result<Option<Listed<'p>>> {
        let source = &*self.tally.source;
        let overhead = overhead(source, self.objects.len(), &self.partners);
        let Some(max_bytes) = max_bytes.min(source.max_bytes).checked_sub(overhead) else {
            return Ok(None);
        };
        if self.is_dense {
            self.bitsets(max_bytes, context)
        } else {
            self.compiled(max_bytes, context)
        }
    }

    /// Calls `map` for each position, with the positions of its smaller partners.
    /// The longest rows go first, so that the threads end together.
    fn map<T: Send>(
        &self,
        context: &Context,
        map: impl Fn(usize, &mut dyn Iterator<Item = usize>, &mut Scratch) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let (source, positions) =
            (&*self.tally.source, (0..self.objects.len()).rev().collect::<Vec<_>>());
        let is_part = self.objects.len() + self.tally.selected.len() < source.members.len();
        let mut results = source.map(&positions, context, |position, scratch| {
            scratch.asker.may_keep = is_part;
            let (listed, all) =
                self.partners.list(position).map_or((&[][..], position), |list| (list, 0));
            let listed = listed.iter().map(|&other| other as usize);
            map(position, &mut listed.take_while(|&other| other < position).chain(0..all), scratch)
        })?;
        results.reverse();
        Ok(results)
    }

    fn bitsets(self, max_bytes: u64, context: &Context) -> Result<Option<Listed<'p>>> {
        let (tally, source, count) = (self.tally, &*self.tally.source, self.objects.len());
        let answers = self.partners.pairs(count).saturating_add(count as u64);
        let Some(max_bytes) =
            max_bytes.checked_sub(answers.saturating_mul(8 * source.words as u64))
        else {
            return Ok(None);
        };
        let rows = self.map(context, |position, smaller, scratch| {
            let (object, smaller) = (self.objects[position], smaller.collect::<Vec<_>>());
            let mut row = vec![0; (smaller.len() + 1) * source.words];
            for (bitset, other) in row.chunks_mut(source.words.max(1)).zip(&smaller) {
                let pair = (self.objects[*other], object);
                let answer = source.ask(pair, &mut scratch.asker, &mut scratch.work, context)?;
                answer.words().for_each(|(index, word)| bitset[index] = word);
            }
            tally.gather(object, scratch, context)?;
            let own = &mut row[smaller.len() * source.words..];
            scratch.union.words().for_each(|(index, word)| own[index] = word);
            scratch.work += 2 * row.len() as u64;
            Ok(row)
        })?;
        let source = Source {
            objects: count,
            members: (0..count).collect(),
            partners: self.partners,
            answers: Answers::Listed(rows),
            max_bytes,
            spare: Mutex::default(),
            ..*source
        };
        Ok(Some(Listed::Bitsets(Tally::new(source, tally.covered.clone()))))
    }

    fn compiled(self, max_bytes: u64, context: &Context) -> Result<Option<Listed<'p>>> {
        let (tally, source) = (self.tally, &*self.tally.source);
        // The rows that fit the memory. Once they run out, nothing more is asked.
        let (most, total) =
            ((max_bytes / BYTES_PER_ROW).min(u64::from(u32::MAX / 2)), AtomicU64::new(0));
        let is_full = |more: usize| total.fetch_add(more as u64, Relaxed) + more as u64 > most;
        let own = self.map(context, |position, _, scratch| {
            if is_full(0) {
                return Ok(Vec::new());
            }
            tally.gather(self.objects[position], scratch, context)?;
            let mut own: Vec<_> =
                scratch.union.outside(&tally.covered).filter(|word| word.1 != 0).collect();
            own.sort_unstable();
            Ok(if is_full(weigh(own.iter().copied(), None, &mut 0) as usize) {
                Vec::new()
            } else {
                own
            })
        })?;
        let rows = self.map(context, |j, smaller, Scratch { union, asker, work }| {
            let mut rows = Vec::new();
            let push = |rows: &mut Vec<_>, i: usize, word: (usize, u64)| {
                let elements = elements_of(std::iter::once(word));
                for element in elements.filter(|&e| source.weights.is_none_or(|all| all[e] > 0)) {
                    rows.push([i as u32, j as u32, element as u32]);
                }
            };
            union.add(Answer::Sparse(&own[j]));
            let left = (most + 1).saturating_sub(total.load(Relaxed));
            for i in smaller {
                if left == 0 || rows.len() as u64 > left {
                    break;
                }
                let answer =
                    source.ask((self.objects[i], self.objects[j]), asker, work, context)?;
                answer.words().for_each(|(index, word)| {
                    let alone = own[i].binary_search_by_key(&index, |word| word.0);
                    let known = tally.covered[index]
                        | union.word(index)
                        | alone.map_or(0, |at| own[i][at].1);
                    push(&mut rows, i, (index, word & !known));
                });
            }
            if !is_full(rows.len()) {
                own[j].iter().for_each(|&word| push(&mut rows, j, word));
            }
            Ok(rows)
        })?;
        if is_full(0) {
            return Ok(None);
        }
        drop(own);
        let mut all = Vec::with_capacity(rows.iter().map(Vec::len).sum());
        for rows in rows {
            all.extend(rows);
        }
        let compiled = compile(self.objects.len(), tally.value, all, source.weights, context)?;
        Ok((compiled.bytes() <= max_bytes).then(|| Listed::Compiled(Box::new(compiled))))
    }
}

/// The memory of a run on `objects` listed objects, beside their answers.
fn overhead(source: &Source, objects: usize, partners: &Partners) -> u64 {
    run_bytes(
        objects,
        partners.bytes() + 64 * objects as u64,
        (32 * objects + 8 * source.words) as u64,
    )
}

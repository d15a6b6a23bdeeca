//! All gains, kept up to date by the rows of the objects that come and go.
//!
//! An object *offers* an element once for itself if it covers it alone, and once for each selected
//! partner with which it does. It gains the uncovered elements that it offers.

use rustc_hash::FxHashMap;

use super::counters::Counters;
use super::source::{Scratch, Source};
use super::tally::Tally;
use super::words::{Answer, Stored, weigh};
use crate::evaluate::footprint::LIVE_FORKS;
use crate::evaluate::shift::shift;
use crate::kernels::{elements_of, ones};
use crate::{Context, Result};

/// The offers of one copy of an evaluator take at most this much memory.
const MOST_BYTES: u64 = 256 << 20;
/// The memory of an element's table, and the memory and work of an entry in it.
const TABLE_BYTES: u64 = 160;
const ENTRY_BYTES: u64 = 24;
const ENTRY_WORK: u64 = 30;

#[derive(Clone)]
pub(super) struct Offers {
    form: Form,
    /// The selection that is counted, which may lag behind the tally's.
    counted: Vec<usize>,
    is_counted: Vec<bool>,
    bytes: u64,
    pub gains: Vec<u64>,
}

#[derive(Clone)]
enum Form {
    /// For each element, its objects and their counts. A gain changes only where a count or the
    /// coverage does.
    Sparse { holders: FxHashMap<usize, FxHashMap<u32, u32>>, covered: Vec<u64> },
    /// Counters for each object. Gains take a scan of them.
    Dense(Vec<Counters>),
}

fn max_bytes(source: &Source) -> u64 {
    MOST_BYTES.min(source.max_bytes / LIVE_FORKS)
}

impl Offers {
    /// The offers for an empty selection, in the form that suits the row of the selected `sample`.
    /// `None` if they do not fit.
    pub fn new(tally: &Tally, sample: usize, context: &Context) -> Result<Option<Self>> {
        let source = &*tally.source;
        let row = source.row(sample);
        let trial: Vec<_> = row.iter().copied().step_by(1 + row.len() / 16).collect();
        let sizes = source.map(&trial, context, |other, Scratch { asker, work, .. }| {
            Ok(source.ask((sample, other), asker, work, context)?.len())
        })?;
        let in_row = sizes.iter().sum::<u64>() * source.row_length() / trial.len().max(1) as u64;
        let form = if ENTRY_WORK * in_row >= (source.members.len() * source.words) as u64 {
            Form::Dense(vec![Counters::new(source.words); source.objects])
        } else {
            Form::Sparse { holders: FxHashMap::default(), covered: tally.covered.clone() }
        };
        let mut offers = Self {
            form,
            counted: Vec::new(),
            is_counted: vec![false; source.objects],
            bytes: (8 * source.words + 48 * source.objects) as u64,
            gains: vec![0; source.objects],
        };
        Ok(offers.count(source, &source.members, None, true, context)?.then_some(offers))
    }

    /// The objects whose rows are still to be counted, or discounted.
    pub fn lag(&self, tally: &Tally) -> Vec<usize> {
        let gone = self.counted.iter().filter(|&&object| !tally.is_selected[object]);
        gone.chain(tally.selected.iter().filter(|&&object| !self.is_counted[object]))
            .copied()
            .collect()
    }

    /// Catches up with `tally`. Returns whether the offers still fit; if not, they are spoilt.
    pub fn update(&mut self, tally: &Tally, context: &Context) -> Result<bool> {
        let (source, lag) = (&*tally.source, self.lag(tally));
        for &object in &lag {
            let is_in = tally.is_selected[object];
            self.is_counted[object] = is_in;
            if !self.count(source, &source.row(object), Some(object), is_in, context)? {
                return Ok(false);
            }
        }
        self.counted.clone_from(&tally.selected);
        if !lag.is_empty() {
            self.settle(tally, context)?;
        }
        Ok(true)
    }

    /// Counts up or down what each of `objects` covers with `partner`, or else alone.
    fn count(
        &mut self,
        source: &Source,
        objects: &[usize],
        partner: Option<usize>,
        up: bool,
        context: &Context,
    ) -> Result<bool> {
        // A batch of answers is asked for on all threads, and takes at most a quarter of the memory.
        let batch = (max_bytes(source) / 4 / (64 + 8 * source.words as u64)).clamp(1, 1024);
        for objects in objects.chunks(batch as usize) {
            let answers = source.map(objects, context, |object, Scratch { asker, work, .. }| {
                source
                    .ask((object, partner.unwrap_or(object)), asker, work, context)
                    .map(Stored::of)
            })?;
            for (&object, answer) in objects.iter().zip(&answers) {
                if self.bytes + self.growth(source, answer.answer()) > max_bytes(source) / 4 * 3 {
                    return Ok(false);
                }
                context.spend(self.step(source, object, answer.answer(), up))?;
            }
        }
        Ok(true)
    }

    /// The most memory that counting `answer` can add.
    fn growth(&self, source: &Source, answer: Answer) -> u64 {
        match self.form {
            Form::Sparse { .. } => (TABLE_BYTES + ENTRY_BYTES) * answer.len(),
            Form::Dense(_) => 8 * source.words as u64,
        }
    }

    /// Returns the work.
    fn step(&mut self, source: &Source, object: usize, answer: Answer, up: bool) -> u64 {
        let (holders, covered) = match &mut self.form {
            Form::Sparse { holders, covered } => (holders, covered),
            Form::Dense(counters) => {
                let planes = counters[object].planes().len();
                counters[object].step(answer, up);
                self.bytes +=
                    ((counters[object].planes().len() - planes) * 8 * source.words) as u64;
                return 64 + source.words as u64;
            }
        };
        for element in elements_of(answer.words()) {
            let table = holders.entry(element).or_insert_with(|| {
                self.bytes += TABLE_BYTES;
                FxHashMap::default()
            });
            let count = table.entry(object as u32).or_default();
            let before = *count;
            *count = if up { before + 1 } else { before.saturating_sub(1) };
            let (was_offered, is_offered) = (before > 0, *count > 0);
            if !is_offered {
                table.remove(&(object as u32));
            }
            if was_offered != is_offered {
                shift(&mut self.bytes, ENTRY_BYTES, up);
                if covered[element / 64] >> (element % 64) & 1 == 0 {
                    shift(
                        &mut self.gains[object],
                        source.weights.map_or(1, |all| all[element]),
                        up,
                    );
                }
            }
        }
        64 + ENTRY_WORK * answer.len()
    }

    /// Brings the gains in line with what `tally` covers.
    fn settle(&mut self, tally: &Tally, context: &Context) -> Result<()> {
        let (source, mut work) = (&*tally.source, tally.covered.len() as u64);
        match &mut self.form {
            Form::Sparse { holders, covered } => {
                for (index, (known, &now)) in covered.iter_mut().zip(&tally.covered).enumerate() {
                    for bit in ones(std::mem::replace(known, now) ^ now) {
                        let element = 64 * index + bit;
                        let weight = source.weights.map_or(1, |weights| weights[element]);
                        for &holder in holders.get(&element).into_iter().flat_map(FxHashMap::keys) {
                            shift(&mut self.gains[holder as usize], weight, now >> bit & 1 == 0);
                            work += 4;
                        }
                    }
                }
            }
            Form::Dense(counters) => {
                let gains = source.map(
                    &source.members,
                    context,
                    |object, Scratch { union, work, .. }| {
                        counters[object].planes().for_each(|plane| union.add(plane));
                        *work += (counters[object].planes().len() * source.words / 2) as u64;
                        Ok(weigh(union.outside(&tally.covered), source.weights, work))
                    },
                )?;
                source
                    .members
                    .iter()
                    .zip(gains)
                    .for_each(|(&object, gain)| self.gains[object] = gain);
            }
        }
        context.spend(work)
    }
}

//! Calls to a problem's oracle. The clock decides what is kept and when the limits are checked, and
//! never what is answered or what work is counted.

use std::time::{Duration, Instant};

use super::cache::Cache;
use super::words::{Answer, Stored};
use crate::problem::ask;
use crate::{Context, Cover, Error, Problem, Result, Stop};

/// With at most this many pairs, every answer is worth keeping.
const FEW_PAIRS: u64 = 1 << 14;
/// Otherwise, those of an oracle that takes this long.
const SLOW: Duration = Duration::from_micros(4);
/// The most calls between two readings of the clock.
const LONGEST_STRIDE: u32 = 32;

pub(super) struct Oracle<'p> {
    problem: Box<dyn Problem + Send + 'p>,
    cache: Cache,
    has_few_pairs: bool,
}

/// One thread's means to ask.
pub(super) struct Asker {
    cover: Cover,
    answer: Stored,
    /// Whether the answers could be wanted again.
    pub may_keep: bool,
    is_slow: bool,
    /// The calls until one is timed.
    countdown: u32,
}

impl Asker {
    pub fn new(elements: usize) -> Self {
        let (cover, answer) = (Cover::new(elements), Stored::default());
        Self { cover, answer, may_keep: true, is_slow: false, countdown: 0 }
    }
}

impl<'p> Oracle<'p> {
    /// Answers are kept in up to `max_bytes`.
    pub fn new(problem: Box<dyn Problem + Send + 'p>, pairs: u64, max_bytes: u64) -> Self {
        Self { problem, cache: Cache::new(max_bytes), has_few_pairs: pairs <= FEW_PAIRS }
    }

    pub fn elements(&self) -> usize {
        self.problem.elements()
    }

    /// What `i ≤ j` cover.
    #[inline]
    pub fn ask<'a>(
        &self,
        i: usize,
        j: usize,
        asker: &'a mut Asker,
        context: &Context,
    ) -> Result<Answer<'a>> {
        if self.cache.fetch(i, j, &mut asker.answer) {
            return Ok(asker.answer.answer());
        }
        let is_timed = asker.countdown == 0 || context.watch.is_flagged();
        let started =
            is_timed.then(|| context.watch.check().map(|()| Instant::now())).transpose()?;
        ask(&*self.problem, Some((i, j)), &mut asker.cover)
            .map_err(|error| heed(error, context))?;
        if let Some(started) = started {
            asker.is_slow = started.elapsed() >= SLOW;
            asker.countdown = if asker.is_slow { 1 } else { LONGEST_STRIDE };
        }
        asker.countdown -= 1;
        asker.answer.read(&asker.cover);
        if asker.may_keep && (self.has_few_pairs || asker.is_slow) {
            self.cache.keep(i, j, &asker.answer);
        }
        Ok(asker.answer.answer())
    }
}

/// Turns an oracle's wish to stop into a cancelled run.
#[cold]
fn heed(error: Error, context: &Context) -> Error {
    match &error {
        Error::Oracle { source, .. } if source.downcast_ref() == Some(&Error::Interrupted) => {
            context.watch.halt(Stop::Cancelled);
            Error::Interrupted
        }
        _ => error,
    }
}

//! Sharing work among the threads of the caller's rayon pool.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::team::Team;
use crate::{Error, Result};

/// Hands `items` out to at most `workers` threads, each with its own state, and returns the states.
///
/// After an error or a panic no further item is started. `work` must not call users' code.
pub(crate) fn share<I: Iterator + Send, S: Send>(
    items: I,
    workers: usize,
    init: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, I::Item) -> Result<()> + Sync,
) -> Result<Vec<S>> {
    share_among(None, items, workers, init, work)
}

/// As [`share`]. With a `team`, `work` may call users' code.
pub(crate) fn share_among<I: Iterator + Send, S: Send>(
    team: Option<&Team>,
    mut items: I,
    workers: usize,
    init: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, I::Item) -> Result<()> + Sync,
) -> Result<Vec<S>> {
    /// Empties the queue when a worker leaves, for whatever reason.
    struct Leave<'a, I>(&'a Mutex<Option<I>>);
    impl<I> Drop for Leave<'_, I> {
        fn drop(&mut self) {
            if let Ok(mut queue) = self.0.lock() {
                *queue = None;
            }
        }
    }

    let workers = workers.min(items.size_hint().1.unwrap_or(usize::MAX));
    if workers <= 1 {
        let mut state = init();
        items.try_for_each(|item| work(&mut state, item))?;
        return Ok(vec![state]);
    }
    let (queue, states) = (Mutex::new(Some(items)), Mutex::new(Vec::new()));
    let next = || queue.lock().ok()?.as_mut()?.next();
    on_threads(team, workers, &|| {
        let (_leave, mut state) = (Leave(&queue), init());
        while let Some(item) = next() {
            work(&mut state, item)?;
        }
        states.lock().unwrap_or_else(PoisonError::into_inner).push(state);
        Ok(())
    })?;
    Ok(states.into_inner().unwrap_or_else(PoisonError::into_inner))
}

/// Calls `worker` up to `workers` times, side by side. A real error comes before an interruption.
///
/// It is not generic, as a copy of rayon's machinery for each caller would slow every build.
fn on_threads(
    team: Option<&Team>,
    workers: usize,
    worker: &(dyn Fn() -> Result<()> + Sync),
) -> Result<()> {
    let results = match team {
        Some(team) => team.run(workers, worker),
        None => (0..workers).into_par_iter().with_max_len(1).map(|_| worker()).collect(),
    };
    let errors = results.into_iter().filter_map(Result::err);
    errors.min_by_key(|error| matches!(error, Error::Interrupted)).map_or(Ok(()), Err)
}

/// Maps `items` in order, for users' code of unknown cost: it goes parallel only once it proves slow.
pub(crate) fn map_adaptively<T: Send, S: Send>(
    team: &Team,
    items: &[usize],
    workers: usize,
    init: impl Fn() -> S + Sync,
    map: impl Fn(&mut S, usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    const WORTH_THREADS: Duration = Duration::from_micros(100);
    let (started, mut state) = (Instant::now(), init());
    let mut results = Vec::with_capacity(items.len());
    for &item in items {
        results.push(map(&mut state, item)?);
        if workers > 1 && results.len().is_power_of_two() && started.elapsed() > WORTH_THREADS {
            break;
        }
    }
    drop(state);
    let rest = &items[results.len()..];
    if !rest.is_empty() {
        let size = rest.len().div_ceil(16 * workers);
        let mut parts: Vec<Vec<T>> = rest.chunks(size).map(|_| Vec::new()).collect();
        share_among(
            Some(team),
            rest.chunks(size).zip(&mut parts),
            workers,
            init,
            |state, (chunk, part)| {
                *part = chunk.iter().map(|&item| map(state, item)).collect::<Result<_>>()?;
                Ok(())
            },
        )?;
        results.extend(parts.into_iter().flatten());
    }
    Ok(results)
}

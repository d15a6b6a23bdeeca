//! Sharing work among the threads of the caller's rayon pool.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::crew::Crew;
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

/// As [`share`]. With a `crew`, `work` may call users' code.
pub(crate) fn share_among<I: Iterator + Send, S: Send>(
    crew: Option<&Crew>,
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
    let queue = Mutex::new(Some(items));
    let next = || queue.lock().ok()?.as_mut()?.next();
    let worker = || {
        let (_leave, mut state) = (Leave(&queue), init());
        while let Some(item) = next() {
            work(&mut state, item)?;
        }
        Ok(state)
    };
    match crew {
        Some(crew) => first_error(crew.run(workers, worker)),
        None => (0..workers).into_par_iter().with_max_len(1).map(|_| worker()).collect(),
    }
}

/// The states, or else an error: a real one before an interruption.
fn first_error<S>(mut results: Vec<Result<S>>) -> Result<Vec<S>> {
    results.sort_by_key(|result| matches!(result, Err(Error::Interrupted)));
    results.into_iter().collect()
}

/// Maps `items` in order, for users' code of unknown cost: it goes parallel only once it proves slow.
pub(crate) fn map_adaptively<T: Send, S: Send>(
    crew: &Crew,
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
            Some(crew),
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

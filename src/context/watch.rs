//! The clock, the cancel flag and the progress observer.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::{Error, Result};

const REPORT_INTERVAL: Duration = Duration::from_millis(50);

/// Why a run ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Stop {
    /// The algorithm ran to its end.
    Finished,
    /// The time limit was reached.
    TimeLimit,
    /// The cancel flag was set, or the observer asked to stop.
    Cancelled,
}

impl Stop {
    /// The graver of two reasons.
    pub(crate) fn or(self, other: Self) -> Self {
        if self == Self::Finished || other == Self::Cancelled { other } else { self }
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Finished => "finished",
            Self::TimeLimit => "time_limit",
            Self::Cancelled => "cancelled",
        })
    }
}

/// What an observer is told, about twenty times a second.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// A few words for people on what is being done. The words may change between releases.
    pub phase: &'static str,
    /// The share of this phase that is done, where its length is known.
    pub fraction: Option<f64>,
    /// The value of the best selection so far.
    pub best: Option<u64>,
    /// The time since the run began.
    pub elapsed: Duration,
}

type Observer = dyn Fn(&Progress) -> ControlFlow<()> + Send + Sync;

/// The caller's means to watch and stop a run.
#[derive(Clone, Default)]
pub(crate) struct Controls {
    pub time_limit: Option<Duration>,
    pub cancel: Option<Arc<AtomicBool>>,
    pub observer: Option<Arc<Observer>>,
}

impl fmt::Debug for Controls {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Controls").field("time_limit", &self.time_limit).finish_non_exhaustive()
    }
}

#[derive(Debug, Default)]
struct Status {
    phase: &'static str,
    done: u64,
    total: u64,
    best: Option<u64>,
    notes: Vec<String>,
}

/// The live state of one run, shared by all its threads.
#[derive(Debug)]
pub(crate) struct Watch {
    controls: Controls,
    started: Instant,
    stop: OnceLock<Stop>,
    /// Microseconds from the start until the observer is next due.
    next_report: AtomicU64,
    status: Mutex<Status>,
    /// The work of the counts that have ended.
    pub(super) work: AtomicU64,
}

impl Watch {
    pub fn start(controls: &Controls) -> Self {
        Self {
            controls: controls.clone(),
            started: Instant::now(),
            stop: OnceLock::new(),
            next_report: AtomicU64::new(0),
            status: Mutex::default(),
            work: AtomicU64::new(0),
        }
    }

    /// A watch that stops after one of `parts` of the time that is left.
    pub(super) fn part(&self, parts: u32) -> Self {
        let time_limit = self.time_left().map(|left| self.elapsed().saturating_add(left / parts));
        Self {
            started: self.started,
            ..Self::start(&Controls { time_limit, ..self.controls.clone() })
        }
    }

    /// Reads the clock and the flag, and calls the observer if it is due. A stop is final.
    pub fn check(&self) -> Result<()> {
        let elapsed = self.elapsed();
        if self.is_flagged() {
            self.halt(Stop::Cancelled);
        } else if self.controls.time_limit.is_some_and(|limit| elapsed >= limit) {
            self.halt(Stop::TimeLimit);
        } else if self.report(elapsed).is_break() {
            self.halt(Stop::Cancelled);
        }
        if self.stop.get().is_some() { Err(Error::Interrupted) } else { Ok(()) }
    }

    /// Whether the cancel flag is set. This is far cheaper than [`check`](Self::check).
    #[inline]
    pub fn is_flagged(&self) -> bool {
        self.controls.cancel.as_ref().is_some_and(|flag| flag.load(Relaxed))
    }

    fn report(&self, elapsed: Duration) -> ControlFlow<()> {
        let Some(observer) = &self.controls.observer else { return ControlFlow::Continue(()) };
        let now = elapsed.as_micros() as u64;
        let later = |due| (now >= due).then_some(now + REPORT_INTERVAL.as_micros() as u64);
        if self.next_report.fetch_update(Relaxed, Relaxed, later).is_err() {
            return ControlFlow::Continue(());
        }
        let Status { phase, done, total, best, .. } = *self.status();
        let fraction = (total > 0).then(|| (done as f64 / total as f64).min(1.0));
        observer(&Progress { phase, fraction, best, elapsed })
    }

    pub fn halt(&self, reason: Stop) {
        if reason != Stop::Finished {
            self.stop.get_or_init(|| reason);
        }
    }

    pub fn stop(&self) -> Stop {
        self.stop.get().copied().unwrap_or(Stop::Finished)
    }

    /// `None` if there is no time limit.
    pub fn time_left(&self) -> Option<Duration> {
        self.controls.time_limit.map(|limit| limit.saturating_sub(self.elapsed()))
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// Starts a phase of `total` steps; 0 means that its length is not known.
    pub fn begin(&self, phase: &'static str, total: usize) {
        let mut status = self.status();
        (status.phase, status.done, status.total) = (phase, 0, total as u64);
    }

    pub fn advance(&self, steps: usize) {
        self.status().done += steps as u64;
    }

    pub fn reached(&self, value: u64) {
        let mut status = self.status();
        status.best = status.best.max(Some(value));
    }

    pub fn note(&self, note: impl Into<String>) {
        let (note, notes) = (note.into(), &mut self.status().notes);
        if !notes.contains(&note) {
            notes.push(note);
        }
    }

    pub fn take_notes(&self) -> Vec<String> {
        std::mem::take(&mut self.status().notes)
    }

    fn status(&self) -> MutexGuard<'_, Status> {
        self.status.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

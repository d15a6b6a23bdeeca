//! Running users' code on several threads of the caller's rayon pool.
//!
//! A thread that waits inside rayon takes up other jobs. If an oracle holds a lock while it waits,
//! and the job that it takes up calls the oracle, the thread waits for itself. So a team starts no
//! work until all its jobs have found threads, and a job that comes late does nothing.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};
use std::time::Duration;

/// How long a team waits for its threads: at first, and once the pool has proved busy.
const PATIENCE: [Duration; 2] = [Duration::from_millis(20), Duration::from_micros(200)];

thread_local!(static IS_IN_TEAM: Cell<bool> = const { Cell::new(false) });

/// Marks the thread as part of a team while it lives.
struct Membership(bool);

impl Membership {
    fn start() -> Self {
        Self(IS_IN_TEAM.replace(true))
    }
}

impl Drop for Membership {
    fn drop(&mut self) {
        IS_IN_TEAM.set(self.0);
    }
}

#[derive(Debug, Default)]
pub(crate) struct Team {
    is_pool_busy: AtomicBool,
}

#[derive(Default)]
struct Gate {
    arrived: usize,
    is_open: bool,
}

impl Team {
    /// Calls `work` once on each of 1 to `workers` threads. Inside another team, on just this one.
    pub fn run<T: Send>(&self, workers: usize, work: impl Fn() -> T + Sync) -> Vec<T> {
        let workers = workers.min(rayon::current_num_threads());
        if workers <= 1 || IS_IN_TEAM.get() {
            return vec![work()];
        }
        let (gate, changed, results) =
            (Mutex::new(Gate::default()), Condvar::new(), Mutex::new(Vec::new()));
        let lock = || gate.lock().unwrap_or_else(PoisonError::into_inner);
        let serve = || {
            let _membership = Membership::start();
            let result = work();
            results.lock().unwrap_or_else(PoisonError::into_inner).push(result);
        };
        let help = || {
            let mut gate = lock();
            if !gate.is_open {
                gate.arrived += 1;
                changed.notify_all();
                drop(changed.wait_while(gate, |gate| !gate.is_open));
                serve();
            }
        };
        rayon::scope(|scope| {
            (1..workers).for_each(|_| scope.spawn(|_| help()));
            let patience = PATIENCE[usize::from(self.is_pool_busy.load(Relaxed))];
            let (mut gate, waited) = changed
                .wait_timeout_while(lock(), patience, |gate| gate.arrived + 1 < workers)
                .unwrap_or_else(PoisonError::into_inner);
            self.is_pool_busy.store(waited.timed_out(), Relaxed);
            gate.is_open = true;
            drop(gate);
            changed.notify_all();
            serve();
        });
        results.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}

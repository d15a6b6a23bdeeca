//! Tasks that make more tasks, for a fixed team of threads.

use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

pub(crate) struct Queue<T> {
    /// The waiting tasks, and the number that are being worked on.
    state: Mutex<(Vec<T>, usize)>,
    changed: Condvar,
    /// Idle threads less waiting tasks.
    idle: AtomicIsize,
}

/// Ends a task when dropped, so that a panic leaves no thread waiting.
struct Running<'q, T>(&'q Queue<T>);

impl<T> Drop for Running<'_, T> {
    fn drop(&mut self) {
        self.0.lock().1 -= 1;
        self.0.idle.fetch_add(1, Relaxed);
        self.0.changed.notify_all();
    }
}

impl<T> Queue<T> {
    pub fn starting_with(task: T) -> Self {
        Self { state: Mutex::new((vec![task], 0)), changed: Condvar::new(), idle: (-1).into() }
    }

    pub fn push(&self, task: T) {
        self.idle.fetch_sub(1, Relaxed);
        self.lock().0.push(task);
        self.changed.notify_one();
    }

    /// Whether a thread has nothing to do.
    pub fn is_wanted(&self) -> bool {
        self.idle.load(Relaxed) > 0
    }

    /// Works on tasks until none is left, and none is under way.
    pub fn serve(&self, work: impl Fn(T)) {
        self.idle.fetch_add(1, Relaxed);
        loop {
            let waited =
                self.changed.wait_while(self.lock(), |(tasks, busy)| tasks.is_empty() && *busy > 0);
            let mut state = waited.unwrap_or_else(PoisonError::into_inner);
            let Some(task) = state.0.pop() else { return };
            state.1 += 1;
            drop(state);
            let _running = Running(self);
            work(task);
        }
    }

    fn lock(&self) -> MutexGuard<'_, (Vec<T>, usize)> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

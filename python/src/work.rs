//! Running the library without the interpreter lock, while signal handlers and callbacks still run on the
//! caller's thread. No thread outlives its job, so a forked process inherits none.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use paircover::Error;
use paircover::task::Bar;
use pyo3::exceptions::PyBaseException;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

use crate::fault::Fault;

/// Signal handlers wait at most this long for a job on other threads.
const TICK: Duration = Duration::from_millis(10);

/// A job's result, and any exception that cut it short.
pub type Outcome<T> = (T, Option<Py<PyBaseException>>);

/// What a job is given.
pub struct Controls {
    pub cancel: Arc<AtomicBool>,
    pub bar: Bar,
}

/// The Python side of one job. Its first exception cancels the job.
#[derive(Default)]
pub struct Host {
    show: Option<Py<PyAny>>,
    cancel: Arc<AtomicBool>,
    raised: Mutex<Option<PyErr>>,
}

impl Host {
    pub fn new(show: Option<Py<PyAny>>) -> Arc<Self> {
        Arc::new(Self { show, ..Self::default() })
    }

    /// Runs any signal handlers and then `call`. It is for the caller's thread only.
    pub fn call<T>(&self, call: impl FnOnce(Python) -> PyResult<T>) -> paircover::Result<T> {
        if self.cancel.load(Relaxed) {
            return Err(Error::Interrupted);
        }
        Python::attach(|py| py.check_signals().and_then(|()| call(py))).map_err(|error| {
            self.cancel.store(true, Relaxed);
            *self.raised.lock().unwrap_or_else(PoisonError::into_inner) = Some(error);
            Error::Interrupted
        })
    }

    fn draw(&self, progress: Option<(f64, &str)>) {
        let shown = self.show.as_ref().zip(progress);
        _ = self.call(|py| shown.map(|(show, progress)| show.call1(py, progress)).transpose());
    }

    /// Runs `job` on so many `threads`, or with 0 on all cores. After an exception it waits for the result
    /// if the job `heeds` its flag, unless a second signal insists. A job that is given up ends by itself.
    pub fn beside<T: Send + 'static>(
        &self,
        py: Python,
        (threads, heeds): (usize, bool),
        job: impl FnOnce(Controls) -> Result<T, Fault> + Send + 'static,
    ) -> PyResult<Outcome<T>> {
        enum Message<T> {
            Progress(f64, String),
            Done(std::thread::Result<Result<T, Fault>>),
        }
        let pool = ThreadPoolBuilder::new().num_threads(threads).build().map_err(no_threads)?;
        let (sender, mut messages) = channel();
        let (progress, cancel) = (sender.clone(), Arc::clone(&self.cancel));
        let bar =
            Bar::new(move |share, line| _ = progress.send(Message::Progress(share, line.into())));
        let job = AssertUnwindSafe(|| job(Controls { cancel, bar }));
        pool.spawn(move || _ = sender.send(Message::Done(catch_unwind(job))));
        loop {
            let waiting = &mut messages;
            match py.detach(move || waiting.recv_timeout(TICK)) {
                Ok(Message::Done(result)) => {
                    return self.outcome(py, result.unwrap_or_else(|panic| resume_unwind(panic)));
                }
                _ if self.cancel.load(Relaxed) => py.check_signals()?,
                Ok(Message::Progress(share, line)) => self.draw(Some((share, &line))),
                Err(RecvTimeoutError::Timeout) => self.draw(None),
                Err(RecvTimeoutError::Disconnected) => unreachable!("a job ends with its result"),
            }
            if self.cancel.load(Relaxed) && !heeds {
                return self.outcome(py, Err(Error::Interrupted.into()));
            }
        }
    }

    /// Runs `job` on this thread alone, so that it can [call](Self::call) Python at little cost.
    pub fn here<T: Send>(
        self: &Arc<Self>,
        py: Python,
        job: impl FnOnce(Controls) -> Result<T, Fault> + Send,
    ) -> PyResult<Outcome<T>> {
        thread_local! {
            /// It makes the thread a pool of its own for good, so that rayon starts no other.
            static ALONE: Option<ThreadPool> =
                ThreadPoolBuilder::new().num_threads(1).use_current_thread().build().ok();
        }
        ALONE.with(|pool| assert!(pool.is_some(), "a Python thread belongs to no other pool"));
        let (host, cancel) = (Arc::clone(self), Arc::clone(&self.cancel));
        let bar = Bar::new(move |share, line| host.draw(Some((share, line))));
        let result = py.detach(|| job(Controls { cancel, bar }));
        self.outcome(py, result)
    }

    fn outcome<T>(&self, py: Python, result: Result<T, Fault>) -> PyResult<Outcome<T>> {
        let raised = self.raised.lock().unwrap_or_else(PoisonError::into_inner).take();
        match result {
            Ok(value) => Ok((value, raised.map(|error| error.into_value(py)))),
            Err(fault) => Err(raised.unwrap_or_else(|| fault.into())),
        }
    }
}

fn no_threads(error: ThreadPoolBuildError) -> Fault {
    Fault::from(std::io::Error::other(error)).at("threads")
}

/// The result, unless an exception cut the job short.
pub fn whole<T>(py: Python, (value, raised): Outcome<T>) -> PyResult<T> {
    raised.map_or(Ok(value), |error| Err(PyErr::from_value(error.into_bound(py).into_any())))
}

/// Runs a job that needs one thread, and has no flag to heed.
pub fn aside<T: Send + 'static>(
    py: Python,
    job: impl FnOnce() -> Result<T, Fault> + Send + 'static,
) -> PyResult<T> {
    whole(py, Host::default().beside(py, (1, false), |_| job())?)
}

/// The same for one that writes a file. It is waited for, so that it can remove its temporary file.
pub fn writing(
    py: Python,
    job: impl FnOnce(&AtomicBool) -> std::io::Result<()> + Send + 'static,
) -> PyResult<()> {
    whole(py, Host::default().beside(py, (1, true), |controls| Ok(job(&controls.cancel)?))?)
}

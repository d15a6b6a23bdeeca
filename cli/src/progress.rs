//! The progress bar, which shows only on a terminal.

use indicatif::{ProgressBar, ProgressStyle};
use paircover::task;

const STEPS: u64 = 1000;

/// Clears itself when dropped.
pub struct Bar(ProgressBar);

impl Bar {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{spinner} [{bar:24}] {wide_msg}")
            .expect("a valid template");
        Self(ProgressBar::new(STEPS).with_style(style.progress_chars("=> ")))
    }

    /// Shows that the `share` of some work is done.
    pub fn show(&self, share: f64, message: &str) {
        show(&self.0, share, message);
    }

    /// The same bar, for the library to move.
    pub fn handle(&self) -> task::Bar {
        let bar = self.0.clone();
        task::Bar::new(move |share, message| show(&bar, share, message))
    }
}

fn show(bar: &ProgressBar, share: f64, message: &str) {
    bar.set_message(crate::output::printable(message));
    bar.set_position((share * STEPS as f64) as u64);
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

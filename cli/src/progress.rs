//! The progress bar, which shows only on a terminal.

use std::ops::ControlFlow;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use paircover::{Decimals, Progress};

const STEPS: u64 = 1000;
/// Shorter runs show nothing.
const DELAY: Duration = Duration::from_millis(150);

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

    /// With a time limit the bar shows the time used, and otherwise the share of the phase.
    pub fn observer(
        &self,
        limit: Option<Duration>,
        weights: Decimals,
    ) -> impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static {
        let bar = self.0.clone();
        move |progress| {
            if progress.elapsed >= DELAY {
                let share = limit
                    .map(|limit| progress.elapsed.div_duration_f64(limit))
                    .or(progress.fraction);
                let best = progress
                    .best
                    .map_or(String::new(), |best| format!(", best so far {}", weights.show(best)));
                let message =
                    format!("{:.1} s, {}{best}", progress.elapsed.as_secs_f64(), progress.phase);
                show(&bar, share.unwrap_or(0.0), &message);
            }
            ControlFlow::Continue(())
        }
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

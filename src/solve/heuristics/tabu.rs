//! Tabu search: add the best object and drop the worst, even at a loss, and forbid undoing either for a while.

use rand::RngExt;

use super::walker::{Tenure, Walker};
use super::{Attempt, Heuristic};
use crate::Result;
use crate::solve::incumbent::Incumbent;
use crate::solve::model::{Merit, Model, Slack};
use crate::solve::state::State;

/// One long search from the incumbent. It reaches selections that no perturbation leads to.
pub struct TabuSearch;

impl Heuristic for TabuSearch {
    fn supports(&self, model: &Model) -> bool {
        model.limits.rules().is_none()
    }

    fn improve(&mut self, incumbent: &mut Incumbent, attempt: &Attempt) -> Result<()> {
        attempt.context.watch.begin("tabu search", 0);
        let (model, context) = (incumbent.model, &attempt.context.allowing(u64::MAX));
        let state = State::with(model, incumbent.added(), context)?;
        let stream = (1 << 35) + attempt.number;
        let mut walker = Walker::new(state, incumbent.merit(), attempt.work, stream);
        walker.repair_and_fill()?;
        // Long tenures keep it from coming back, as no perturbation moves it on.
        let size = incumbent.size().min(model.open.len() - incumbent.size()).min(250) as u32;
        let tenures = [1 + size / 20..=2 + size / 8, 2 + size / 10..=6 + size / 4];
        let outcome = walker.tabu_search(tenures, usize::MAX, incumbent.merit_bound());
        walker.offer_best(incumbent, &context.unwatched()).and(outcome)
    }
}

impl Walker<'_> {
    /// Ends after `patience` steps with nothing better, or at a merit that is `enough`, and returns to the
    /// best selection seen. `tabu` has the tenures of objects that have just entered, and just left.
    pub fn tabu_search(&mut self, tabu: [Tenure; 2], patience: usize, enough: Merit) -> Result<()> {
        let ([inside, outside], mut idle) = (tabu, 0);
        while idle < patience && self.best_merit < enough && !self.is_out_of_work() {
            let before = self.best_merit;
            self.step += 1;
            let slack = self.state.slack();
            if slack.side().is_some() && !slack.is_feasible() {
                // The last chain of flips gave up.
                self.state.context().spend(16)?;
                self.repair(&outside)?;
                idle += 1;
                continue;
            }
            let entering = match self.next_to_enter()? {
                Some(object) => object,
                None if self.tabu_until.iter().any(|&until| until > self.step) => continue,
                None => break,
            };
            self.add_with_needs(entering)?;
            self.make_tabu(entering, &inside);
            self.repair(&outside)?;
            idle = if self.best_merit > before { 0 } else { idle + 1 };
        }

        let (best, mut sorted) = (self.best.clone(), self.best.clone());
        sorted.sort_unstable();
        let mut others = self.state.added().to_vec();
        others.retain(|object| sorted.binary_search(object).is_err());
        others.into_iter().rev().try_for_each(|object| self.state.remove(object))?;
        self.add_all(&best)?;
        self.repair(&(0..=0))
    }

    /// The best gains often lie where a side constraint is full, so half of the steps look elsewhere first.
    fn next_to_enter(&mut self) -> Result<Option<usize>> {
        if self.state.slack().side().is_some() && self.rng.random() {
            let is_admitted = |slack: &Slack, object| {
                slack.fits_alone(object) && slack.side().is_some_and(|side| side.admits(object))
            };
            if let Some(object) = self.best_outside(is_admitted)? {
                return Ok(Some(object));
            }
        }
        self.best_outside(Slack::fits_alone)
    }
}

//! Runs the algorithm that was chosen.

use super::listed::on_all_pairs;
use super::run::Run;
use super::{auto, exact, greedy};
use crate::evaluate::Nature;
use crate::{Algorithm, Context, Error, Result};

/// An algorithm with its step size.
#[derive(Debug, Clone, Copy)]
pub(super) struct Method {
    pub algorithm: Algorithm,
    pub step: usize,
}

impl Method {
    pub fn check_step(self, places: usize, objects: usize) -> Result<()> {
        if !matches!(self.algorithm, Algorithm::Auto | Algorithm::Greedy1 | Algorithm::Combined) {
            return Ok(());
        }
        if self.step < 2 {
            let t = self.step;
            return Err(Error::invalid(format!(
                "t = {t} is too small: a step takes at least 2 objects"
            )));
        }
        greedy::check_step(self.step.min(places), objects)
    }

    pub fn apply(self, run: &mut Run, context: &Context) -> Result<()> {
        self.choose(run, context)?;
        match run.root.evaluator.nature() {
            Nature::Approximate(approximation) if run.limits.goal.is_some() => {
                greedy::top_up(run, approximation, context)
            }
            _ => Ok(()),
        }
    }

    fn choose(self, run: &mut Run, context: &Context) -> Result<()> {
        if run.open.is_empty() || run.limits.places == 0 || run.is_optimal() {
            run.earn(1.0);
            return Ok(());
        }
        let t = self.step;
        match self.algorithm {
            Algorithm::Auto => auto::auto(run, t, context),
            Algorithm::Greedy1 => {
                on_all_pairs(run, context, |run| greedy::greedy1(run, t, context))
            }
            Algorithm::Greedy2 => on_all_pairs(run, context, |run| greedy::greedy2(run, context)),
            Algorithm::Combined => {
                on_all_pairs(run, context, |run| greedy::combined(run, t, context))
            }
            Algorithm::Exact => exact::exact(run, context),
            Algorithm::Single => greedy::single(run, context),
            Algorithm::Solo => greedy::solo(run, context),
            Algorithm::Random => greedy::random(run, context),
        }
    }
}

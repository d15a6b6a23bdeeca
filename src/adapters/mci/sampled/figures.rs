//! The figures that a stage gives for a selection.

use super::holdout::Holdout;
use super::rows::ValueEstimator;
use super::sample::Sample;
use super::trip_sample::TripSample;
use crate::error::unless_interrupted;
use crate::evaluate::Appraisal;
use crate::graph::centrality::covered_pairs;
use crate::kernels::{Aligned, Cell};
use crate::random::generator;
use crate::{Context, Error, Result};

impl<C: Cell> Sample<'_, C> {
    fn reach_with(&self, chosen: &[usize], context: &Context) -> Result<Aligned<C>> {
        if chosen.iter().all(|object| self.shortlist.contains(object)) {
            return Ok(self.lowered(&self.original, |object| chosen.contains(object)));
        }
        self.problem.hub.reaches(&self.problem.nodes_of(chosen), context)
    }

    fn count(&self, chosen: &[usize], context: &Context) -> Result<Appraisal> {
        let count = |added| {
            covered_pairs(&self.problem.hub, &self.problem.nodes_of(added), self.workers, context)
        };
        Ok(Appraisal { baseline: count(&[])?, value: count(chosen)?, estimate: None })
    }

    /// See [`Sampled::assess`](crate::evaluate::Sampled::assess).
    pub fn assess(&self, chosen: &[usize], round: u32, context: &Context) -> Result<bool> {
        let (problem, hub) = (self.problem, &self.problem.hub);
        let size = self.sizes.holdout(size_of::<C>() == 1).saturating_mul(1 << round.min(31));
        if round > 0 && (problem.verify || size >= self.series.footprint.rows / 2) {
            // All rows cost little more, and a run that verifies keeps its time for them.
            if !problem.verify {
                self.series.record(chosen, self.count(chosen, context)?, self.sizes.selection);
            }
            return Ok(false);
        }
        let stream = u64::MAX / 2 - (self.sizes.selection << 5) as u64 - u64::from(round);
        let (rng, reach) =
            (&mut generator(context.plan.seed, stream), self.reach_with(chosen, context)?);
        context.watch.begin("estimating", size);
        let figures = if hub.trips.is_some() {
            let Some(trip_sample) =
                TripSample::<C>::new(problem, size, rng, self.workers, context)?
            else {
                return self
                    .count(chosen, context)
                    .map(|all| self.series.record(chosen, all, self.sizes.selection))
                    .map(|()| false);
            };
            let (value, estimate) = trip_sample.estimate(&reach, context)?;
            Appraisal {
                baseline: trip_sample.estimate(&self.original, context)?.0,
                value,
                estimate: Some(estimate),
            }
        } else {
            let holdout = Holdout {
                problem,
                screening: &self.screening,
                longest: self.series.longest,
                workers: self.workers,
            };
            holdout.appraise([&self.original, &reach], size, rng, context)?
        };
        self.series.record(chosen, figures, self.sizes.selection);
        Ok(true)
    }

    /// The figures of `chosen`: by an exact count, a holdout sample, or after a stop the reserve sample.
    pub fn appraise(&self, chosen: &[usize], context: &Context) -> Result<Appraisal> {
        let mut known = self.series.recall(chosen);
        if self.problem.verify && known.is_none_or(|known| known.0.estimate.is_some()) {
            match unless_interrupted(self.count(chosen, context))? {
                Some(exact) => self.series.record(
                    chosen,
                    exact,
                    known.map_or(self.sizes.selection, |known| known.1),
                ),
                None => context.watch.note("the run stopped before its value was verified"),
            }
        } else if known.is_none() {
            unless_interrupted(
                context.watch.check().and_then(|()| self.assess(chosen, 0, context)),
            )?;
        }
        known = self.series.recall(chosen);
        let rows = known.map_or(self.sizes.selection, |known| known.1);
        if rows != self.series.planned.selection {
            context
                .watch
                .note(format!("in the time that it had, the search came to {rows} sampled rows"));
        }
        if let Some((figures, _)) = known {
            return Ok(figures);
        }
        // This one scan is made even after a stop, as a stopped run has no other value to give.
        let (unlimited, reserve) =
            (&Context::default(), self.reserve.as_ref().ok_or(Error::Interrupted)?);
        let (value, estimate) =
            reserve.estimate(&self.reach_with(chosen, unlimited)?, unlimited)?;
        Ok(Appraisal { baseline: self.baseline.min(value), value, estimate: Some(estimate) })
    }
}

//! The figures that a stage gives for a selection.

use super::jury::Jury;
use super::rows::Referee;
use super::sample::Sample;
use super::survey::Survey;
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
        let size = self.sizes.jury(size_of::<C>() == 1).saturating_mul(1 << round.min(31));
        if round > 0 && (problem.verify || size >= self.series.footprint.rows / 2) {
            // All rows cost little more, and a run that verifies keeps its time for them.
            if !problem.verify {
                self.series.record(chosen, self.count(chosen, context)?, self.sizes.panel);
            }
            return Ok(false);
        }
        let stream = u64::MAX / 2 - (self.sizes.panel << 5) as u64 - u64::from(round);
        let (rng, reach) =
            (&mut generator(context.plan.seed, stream), self.reach_with(chosen, context)?);
        context.watch.begin("estimating", size);
        let figures = if hub.trips.is_some() {
            let Some(survey) = Survey::<C>::new(problem, size, rng, self.workers, context)? else {
                return self
                    .count(chosen, context)
                    .map(|all| self.series.record(chosen, all, self.sizes.panel))
                    .map(|()| false);
            };
            let (value, estimate) = survey.estimate(&reach, context)?;
            Appraisal {
                baseline: survey.estimate(&self.original, context)?.0,
                value,
                estimate: Some(estimate),
            }
        } else {
            let jury = Jury {
                problem,
                scouts: &self.scouts,
                longest: self.series.longest,
                workers: self.workers,
            };
            jury.appraise([&self.original, &reach], size, rng, context)?
        };
        self.series.record(chosen, figures, self.sizes.panel);
        Ok(true)
    }

    /// The figures of `chosen`: by an exact count, a jury, or after a stop the referees.
    pub fn appraise(&self, chosen: &[usize], context: &Context) -> Result<Appraisal> {
        let mut known = self.series.recall(chosen);
        if self.problem.verify && known.is_none_or(|known| known.0.estimate.is_some()) {
            match unless_interrupted(self.count(chosen, context))? {
                Some(exact) => self.series.record(
                    chosen,
                    exact,
                    known.map_or(self.sizes.panel, |known| known.1),
                ),
                None => context.watch.note("the run stopped before its value was verified"),
            }
        } else if known.is_none() {
            unless_interrupted(
                context.watch.check().and_then(|()| self.assess(chosen, 0, context)),
            )?;
        }
        known = self.series.recall(chosen);
        let rows = known.map_or(self.sizes.panel, |known| known.1);
        if rows != self.series.planned.panel {
            context
                .watch
                .note(format!("in the time that it had, the search came to {rows} sampled rows"));
        }
        if let Some((figures, _)) = known {
            return Ok(figures);
        }
        // This one scan is made even after a stop, as a stopped run has no other value to give.
        let (unlimited, referees) =
            (&Context::default(), self.referees.as_ref().ok_or(Error::Interrupted)?);
        let (value, estimate) =
            referees.estimate(&self.reach_with(chosen, unlimited)?, unlimited)?;
        Ok(Appraisal { baseline: self.baseline.min(value), value, estimate: Some(estimate) })
    }
}

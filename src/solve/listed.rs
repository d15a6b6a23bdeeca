//! Runs on a listing of an oracle's answers: of the whole problem, or of a part.

use super::limits::Limits;
use super::run::{Answer, Run};
use crate::evaluate::{Nature, OnDemand};
use crate::{Context, Result, Selection};

/// The memory for a listing that is held beside the run's own evaluator.
pub(super) fn spare_room(context: &Context) -> u64 {
    context.plan.memory.given.map_or(128 << 20, |budget| budget / 16)
}

/// The oracle behind `selection`, if that has one.
pub(super) fn oracle_of<'s>(selection: &'s Selection) -> Option<&'s dyn OnDemand> {
    match selection.evaluator.nature() {
        Nature::OnDemand(oracle) => Some(oracle),
        _ => None,
    }
}

/// The choice among `objects` of what to add to `base`.
pub(super) struct Part<'a> {
    /// The run's root, with objects added to it.
    pub base: &'a Selection<'a>,
    /// Ascending. They hold every object of the run's best that is not in `base`.
    pub objects: &'a [usize],
    /// The most memory for the listing.
    pub room: u64,
}

impl<'a> Part<'a> {
    pub fn whole(run: &Run<'a>, room: u64) -> Self {
        Self { base: run.root, objects: run.open, room }
    }

    /// Lists the part and lets `work` search it, from the run's best. The run keeps what is found,
    /// even after a stop. Returns `false`, without a call to `work`, if there is no listing.
    pub fn search(
        &self,
        run: &mut Run,
        context: &Context,
        work: impl FnOnce(&mut Run) -> Result<()>,
    ) -> Result<bool> {
        let Self { base, objects, room } = *self;
        context.watch.begin("listing pairs", 0);
        let Some(evaluator) = base.evaluator.list(objects, room, context)? else {
            return Ok(false);
        };
        let root = Selection::over(evaluator, vec![true; objects.len()], context.clone());
        let kept = &base.objects()[run.root.objects().len()..];
        let (open, costs) = (root.open(), run.limits.costs.map(|costs| costs.among(objects)));
        let Some(left) = run.limits.after(kept) else { return Ok(false) };
        let limits = Limits { costs: costs.as_ref(), ..left };
        let is_whole = kept.is_empty() && objects.len() == run.open.len();
        let mut inner = Run::new(run.problem, &root, &open, limits, run.ceiling);
        inner.upper_bound = run.upper_bound;
        inner.lower_bound = run.lower_bound.saturating_sub(run.limits.cost_of(kept));
        let start: Vec<_> =
            run.added().iter().filter_map(|object| objects.binary_search(object).ok()).collect();
        inner.attempt(context, |selection| selection.take(&start))?;

        let outcome = work(&mut inner);
        let found = inner.best.chosen.iter().map(|&place| objects[place]);
        let answer = Answer {
            chosen: base.objects().iter().copied().chain(found).collect(),
            gains: [&base.increments[..], &inner.best.gains].concat(),
            value: inner.best.value,
        };
        if is_whole {
            (run.best, run.upper_bound) = (answer, inner.upper_bound);
            run.lower_bound = inner.lower_bound;
            run.earn(inner.guarantee.unwrap_or(0.0));
        } else {
            run.offer(answer);
        }
        outcome.map(|()| true)
    }
}

/// Runs an `algorithm` that looks at every pair: on a listing, if the budget has room for one.
pub(super) fn on_all_pairs(
    run: &mut Run,
    context: &Context,
    algorithm: impl Fn(&mut Run) -> Result<()>,
) -> Result<()> {
    if let Some(oracle) = oracle_of(run.root).filter(|_| run.places() > 1) {
        let listing = oracle.listing(run.open, context)?;
        if listing.bytes <= listing.room
            && Part::whole(run, u64::MAX).search(run, context, &algorithm)?
        {
            return Ok(());
        }
    }
    algorithm(run)
}

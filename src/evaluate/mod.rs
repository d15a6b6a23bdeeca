//! Evaluators: how the algorithms see a problem.

mod appraisal;
mod bitset;
mod bitset_neighbourhoods;
mod inspect;
mod listed;
mod oracle;
pub(crate) mod pair;
mod selection;
pub(crate) mod sparse;

pub use appraisal::Estimate;
pub(crate) use appraisal::{Appraisal, Appraiser};
pub(crate) use bitset::BitsetEvaluator;
pub use inspect::{Covered, covered, value};
pub(crate) use listed::ListedNeighbourhoods;
pub use pair::Pair;
pub use selection::Selection;

use crate::{Context, Result};

/// The most copies of an evaluator that the solver holds at once, for memory estimates.
const LIVE_FORKS: u64 = 6;

/// A selection of objects, with fast answers about what changing it would do.
///
/// Every algorithm runs on this trait. Implement it, and return it from
/// [`Problem::evaluator`](crate::Problem::evaluator), when you can compute gains faster than the
/// oracle can. Five methods are required; the others only make it faster. To call an evaluator,
/// use a [`Selection`], which checks the arguments.
///
/// # Errors
/// Methods pass on the errors of [`Context::spend`]. After an error the evaluator is dropped, so it
/// need not be consistent.
#[expect(clippy::missing_errors_doc, reason = "stated once, above")]
pub trait Evaluator: Send + Sync {
    /// The weight that the selection covers, the baseline included.
    fn value(&self) -> u64;

    /// Selects `object`, which is not selected.
    fn add(&mut self, object: usize, context: &Context) -> Result<()>;

    /// Deselects `object`, which is selected. It is often, but not always, the last one added.
    fn remove(&mut self, object: usize, context: &Context) -> Result<()>;

    /// What adding each object would add to the value; 0 for selected objects.
    fn gains(&mut self, context: &Context) -> Result<&[u64]>;

    /// An independent copy with the same selection. Share large tables between copies.
    fn fork(&self) -> Box<dyn Evaluator + '_>;

    /// The gains of some objects that are not selected.
    fn gains_of(&mut self, objects: &[usize], context: &Context) -> Result<Vec<u64>> {
        let gains = self.gains(context)?;
        Ok(objects.iter().map(|&object| gains[object]).collect())
    }

    /// What removing the selected `object` would take from the value.
    fn loss(&mut self, object: usize, context: &Context) -> Result<u64> {
        let before = self.value();
        self.remove(object, context)?;
        let loss = before.saturating_sub(self.value());
        self.add(object, context)?;
        Ok(loss)
    }

    /// Upper bounds on the *synergy* of the unselected `object` with other unselected objects: the
    /// weight that two objects would newly cover together, and neither would alone.
    ///
    /// Each object is listed at most once, and one that is not listed has no synergy.
    fn synergies(&mut self, object: usize, context: &Context) -> Result<Vec<(usize, u64)>> {
        self.add(object, context)?;
        let bounds = positive(self.gains(context)?);
        self.remove(object, context)?;
        Ok(bounds)
    }

    /// An upper bound on all synergies of `object` that costs no time.
    fn synergy_limit(&self, object: usize) -> u64 {
        let _ = object;
        u64::MAX
    }

    /// The two of the `open` objects, which ascend, that gain most together, if they gain at least
    /// `floor`. Among equals, the lexicographically smallest.
    fn best_pair(&mut self, open: &[usize], floor: u64, context: &Context) -> Result<Option<Pair>> {
        pair::best_pair(self, open, floor, context)
    }

    /// A hint for local search: objects by how likely they are to be in a good selection, best
    /// first. With `None`, the default, they are ranked by gain.
    fn ranking(&self, context: &Context) -> Result<Option<Vec<usize>>> {
        let _ = context;
        Ok(None)
    }

    /// The ordinary coverage problem in which an object covers all that it would cover with the
    /// selection and any one of `partners`, which ascend.
    ///
    /// What the selection covers with one partner is in every such set, so it starts as covered.
    /// With `None`, the default, the solver works the sets out from the oracle.
    fn neighbourhoods(
        &self,
        partners: &[usize],
        context: &Context,
    ) -> Result<Option<Box<dyn Neighbourhoods + '_>>> {
        let _ = (partners, context);
        Ok(None)
    }

    /// Present if this evaluator only estimates.
    #[doc(hidden)]
    fn appraiser(&self) -> Option<&dyn Appraiser> {
        None
    }
}

/// An ordinary maximum coverage problem with one set for each object, as GREEDY2 needs it.
///
/// See [`Evaluator::neighbourhoods`].
///
/// # Errors
/// As for [`Evaluator`].
#[expect(clippy::missing_errors_doc, reason = "stated once, above")]
pub trait Neighbourhoods {
    /// The weight in the set of `object` that is not yet covered.
    fn gain(&mut self, object: usize, context: &Context) -> Result<u64>;

    /// Covers the set of `object`.
    fn add(&mut self, object: usize, context: &Context) -> Result<()>;

    /// Upper bounds on the gains of all objects, where that is cheaper than asking one by one.
    fn bounds(&mut self, context: &Context) -> Result<Option<Vec<u64>>> {
        let _ = context;
        Ok(None)
    }
}

/// The entries that are not zero, each with its index.
pub(crate) fn positive(values: &[u64]) -> Vec<(usize, u64)> {
    values.iter().copied().enumerate().filter(|&(_, value)| value > 0).collect()
}

/// For each of `count` indices, whether it is in `members`.
pub(crate) fn marks(count: usize, members: &[usize]) -> Vec<bool> {
    let mut marks = vec![false; count];
    for &member in members {
        marks[member] = true;
    }
    marks
}

/// The memory of a run whose evaluators share `shared` bytes and own `own` bytes each.
pub(crate) fn run_bytes(objects: usize, shared: u64, own: u64) -> u64 {
    /// The solver's own lists, such as open objects and heaps of gains.
    const SOLVER_BYTES_PER_OBJECT: u64 = 160;
    let solver = SOLVER_BYTES_PER_OBJECT.saturating_mul(objects as u64);
    own.saturating_mul(LIVE_FORKS).saturating_add(shared).saturating_add(solver)
}

/// Refuses a run of [`run_bytes`] that does not fit the budget.
pub(crate) fn require_memory(
    context: &Context,
    objects: usize,
    shared: u64,
    own: u64,
) -> Result<()> {
    context.plan.memory.require(run_bytes(objects, shared, own), "raise the budget")
}

//! The trait that describes a problem.

mod closure;
mod cover;
mod table;

pub use closure::{FnProblem, from_fn};
pub use cover::Cover;
pub use table::Table;

use crate::evaluate::BitsetEvaluator;
use crate::{Context, Error, Evaluator, Result};

/// An instance of Maximum Coverage with Pairs.
///
/// Objects are numbered `0..objects()` and elements `0..elements()`. A selection covers the
/// baseline, and `cover(i, j)` for all selected `i ≤ j`. Its value is the weight of what it covers.
///
/// ```
/// use paircover::{Cover, Problem, Solver};
///
/// /// Which marks on a ruler measure the most different lengths?
/// struct Ruler;
///
/// impl Problem for Ruler {
///     fn objects(&self) -> usize { 7 }
///     fn elements(&self) -> usize { 7 }
///     fn cover(&self, i: usize, j: usize, out: &mut Cover) {
///         if i < j {
///             out.insert(j - i);
///         }
///     }
/// }
///
/// assert_eq!(Solver::new(3).solve(&Ruler)?.value, Some(3));
/// # Ok::<(), paircover::Error>(())
/// ```
pub trait Problem: Sync {
    /// The number of objects.
    fn objects(&self) -> usize;

    /// The number of elements.
    fn elements(&self) -> usize;

    /// The oracle: puts in `out` what objects `i ≤ j` cover together, or what `i` covers alone when
    /// `i == j`.
    ///
    /// It must give the same answer every time. It may repeat or leave out what `i` and `j` cover
    /// alone, and what the baseline covers.
    fn cover(&self, i: usize, j: usize, out: &mut Cover);

    /// Puts in `out` what is covered whatever is chosen. By default, nothing.
    fn baseline(&self, out: &mut Cover) {
        let _ = out;
    }

    /// The weight of each element. By default `None`: each weighs 1.
    fn weights(&self) -> Option<&[u64]> {
        None
    }

    /// The other objects with which `object` may cover more than the two do alone. By default
    /// `None`: any of them.
    ///
    /// With lists for all objects, the oracle is never asked about other pairs. If `j` is a partner
    /// of `i`, then `i` must be a partner of `j`.
    fn partners(&self, object: usize) -> Option<Vec<usize>> {
        let _ = object;
        None
    }

    /// An evaluator with nothing selected.
    ///
    /// The default works on bitsets over the oracle. It asks about each pair once while the answers
    /// fit the memory budget, and again each time beyond it.
    ///
    /// # Errors
    /// When the problem is inconsistent or does not fit the budget, or the run is interrupted.
    fn evaluator(&self, context: &Context) -> Result<Box<dyn Evaluator + '_>> {
        Ok(Box::new(BitsetEvaluator::new(self, context)?))
    }
}

/// The weight of all elements, after checking that the weights are usable.
pub(crate) fn total_weight(problem: &(impl Problem + ?Sized)) -> Result<u64> {
    let elements = problem.elements();
    let Some(weights) = problem.weights() else { return Ok(elements as u64) };
    if weights.len() != elements {
        return Err(Error::WeightCount { weights: weights.len(), elements });
    }
    weights
        .iter()
        .try_fold(0u64, |sum, &weight| sum.checked_add(weight))
        .ok_or(Error::WeightOverflow)
}

//! Asking a problem, and checking what it says.

use crate::context::Memory;
use crate::{Cover, Error, Problem, Result};

/// What objects `i` and `j`, in either order, cover together by the problem's oracle, ascending.
/// Use it to test your own [`Problem::cover`].
///
/// ```
/// let problem = paircover::from_fn(5, 9, |i, j, out| out.extend([i + j, j - i]));
/// assert_eq!(paircover::cover_of(&problem, 1, 4)?, [3, 5]);
/// # Ok::<(), paircover::Error>(())
/// ```
///
/// # Errors
/// When an object or an element is out of range, or the oracle fails.
pub fn cover_of(problem: &dyn Problem, i: usize, j: usize) -> Result<Vec<usize>> {
    Error::check_object(i.max(j), problem.objects())?;
    Memory::default().require(Cover::bytes(problem.elements()), "use fewer elements")?;
    let mut out = Cover::new(problem.elements());
    ask(problem, Some((i.min(j), i.max(j))), &mut out)?;
    let mut elements: Vec<_> = out.elements().collect();
    elements.sort_unstable();
    Ok(elements)
}

/// A pair of objects, or `None` for the baseline.
pub(crate) type Asked = Option<(usize, usize)>;

/// Replaces `out` by what `pair` covers, or by the baseline.
#[inline]
pub(crate) fn ask(problem: &dyn Problem, pair: Asked, out: &mut Cover) -> Result<()> {
    out.clear();
    match pair {
        Some((i, j)) => problem.cover(i, j, out),
        None => problem.baseline(out),
    }
    out.check(pair)
}

/// The weight of all elements, after checking that the weights are usable.
pub(crate) fn total_weight(problem: &dyn Problem) -> Result<u64> {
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

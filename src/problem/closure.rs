//! A problem from a closure.

use std::fmt;

use crate::{Cover, Problem};

/// A problem whose oracle is a closure. See [`from_fn`].
#[derive(Clone)]
#[must_use]
pub struct FnProblem<F> {
    objects: usize,
    elements: usize,
    cover: F,
    weights: Option<Vec<u64>>,
    baseline: Vec<usize>,
}

/// A problem whose oracle is `cover`, which acts as [`Problem::cover`].
///
/// The closure is called only when a solver needs its answer. For named objects and elements, see
/// [`Table::from_fn`](crate::Table::from_fn).
///
/// ```
/// // Which four numbers below 10 have the most different sums?
/// let problem = paircover::from_fn(10, 19, |i, j, out| out.insert(i + j));
/// assert_eq!(paircover::Solver::new(4).solve(&problem)?.value, Some(10));
/// # Ok::<(), paircover::Error>(())
/// ```
pub fn from_fn<F: Fn(usize, usize, &mut Cover) + Sync>(
    objects: usize,
    elements: usize,
    cover: F,
) -> FnProblem<F> {
    FnProblem { objects, elements, cover, weights: None, baseline: Vec::new() }
}

impl<F> FnProblem<F> {
    /// Sets the weight of each element. They are checked when the problem is solved.
    pub fn with_weights(self, weights: Vec<u64>) -> Self {
        Self { weights: Some(weights), ..self }
    }

    /// Sets the elements that are covered whatever is chosen.
    pub fn with_baseline(self, elements: impl IntoIterator<Item = usize>) -> Self {
        Self { baseline: elements.into_iter().collect(), ..self }
    }
}

impl<F: Fn(usize, usize, &mut Cover) + Sync> Problem for FnProblem<F> {
    fn objects(&self) -> usize {
        self.objects
    }

    fn elements(&self) -> usize {
        self.elements
    }

    fn cover(&self, i: usize, j: usize, out: &mut Cover) {
        (self.cover)(i, j, out);
    }

    fn baseline(&self, out: &mut Cover) {
        out.extend(self.baseline.iter().copied());
    }

    fn weights(&self) -> Option<&[u64]> {
        self.weights.as_deref()
    }
}

impl<F> fmt::Debug for FnProblem<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("FnProblem");
        fields
            .field("objects", &self.objects)
            .field("elements", &self.elements)
            .finish_non_exhaustive()
    }
}

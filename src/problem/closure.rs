//! A problem from a closure.

use std::error::Error;
use std::fmt;

use crate::lists::Lists;
use crate::{Cover, Indices, Problem};

/// A problem whose oracle is a closure. See [`from_fn`].
#[derive(Clone)]
#[must_use]
pub struct FnProblem<F> {
    objects: usize,
    elements: usize,
    cover: F,
    weights: Option<Vec<u64>>,
    baseline: Vec<usize>,
    partners: Option<Lists<usize>>,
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
    FnProblem { objects, elements, cover, weights: None, baseline: Vec::new(), partners: None }
}

/// As [`from_fn`], for an oracle that can fail. Its first error ends the run, and reaches the caller
/// in [`Error::Oracle`](crate::Error::Oracle).
///
/// ```
/// use std::num::ParseIntError;
///
/// let cells = ["1", "2", "three"];
/// let problem = paircover::try_from_fn(3, 7, |i, j, out| {
///     out.insert(cells[i].parse::<usize>()? + cells[j].parse::<usize>()?);
///     Ok::<_, ParseIntError>(())
/// });
/// let Err(paircover::Error::Oracle { pair, source, .. }) = paircover::value(&problem, &[2]) else {
///     panic!("the third cell is no number");
/// };
/// assert_eq!(pair, Some((2, 2)));
/// assert!(source.downcast_ref::<ParseIntError>().is_some());
/// ```
pub fn try_from_fn<E: Into<Box<dyn Error + Send + Sync>>>(
    objects: usize,
    elements: usize,
    cover: impl Fn(usize, usize, &mut Cover) -> Result<(), E> + Sync,
) -> FnProblem<impl Fn(usize, usize, &mut Cover) + Sync> {
    from_fn(objects, elements, move |i, j, out| {
        if let Err(error) = cover(i, j, out) {
            out.fail(error);
        }
    })
}

impl<F> FnProblem<F> {
    /// Sets the weight of each element. They are checked when the problem is solved.
    pub fn with_weights(self, weights: Vec<u64>) -> Self {
        Self { weights: Some(weights), ..self }
    }

    /// Sets the elements that are covered whatever is chosen.
    pub fn with_baseline<Item>(self, elements: impl Indices<Item>) -> Self {
        Self { baseline: elements.indices().collect(), ..self }
    }

    /// Sets each object's [partners](Problem::partners), so that no search asks about other pairs.
    /// `partners` is called at once, for each object.
    ///
    /// ```
    /// // Only neighbours on a ring cover anything: the stretch between them.
    /// let n = 100_000;
    /// let ring = paircover::from_fn(n, n, |i, j, out| match j - i {
    ///     1 => out.insert(i),
    ///     gap if gap == n - 1 => out.insert(j),
    ///     _ => {}
    /// });
    /// let ring = ring.with_partners(|object| [(object + 1) % n, (object + n - 1) % n]);
    /// assert_eq!(paircover::Solver::new(2).solve(&ring)?.value, Some(1));
    /// # Ok::<(), paircover::Error>(())
    /// ```
    pub fn with_partners<Item, I: Indices<Item>>(
        self,
        mut partners: impl FnMut(usize) -> I,
    ) -> Self {
        let mut lists = Lists::new();
        (0..self.objects).for_each(|object| lists.push(partners(object).indices()));
        Self { partners: Some(lists), ..self }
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
        out.extend(&self.baseline);
    }

    fn weights(&self) -> Option<&[u64]> {
        self.weights.as_deref()
    }

    fn partners(&self, object: usize) -> Option<Vec<usize>> {
        self.partners.as_ref().map(|lists| lists[object].to_vec())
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

//! What a given selection is worth, and why.

use std::collections::BTreeMap;

use crate::context::Memory;
use crate::{Cover, Error, Problem, Result, Selection};

/// A covered element, and what covers it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Covered {
    /// The element.
    pub element: usize,
    /// Two objects that cover it, ascending; the same one twice if it does so alone; `None` if the
    /// element is in the baseline.
    pub by: Option<(usize, usize)>,
}

fn distinct(problem: &dyn Problem, objects: &[usize]) -> Result<Vec<usize>> {
    objects.iter().try_for_each(|&object| Error::check_object(object, problem.objects()))?;
    let mut objects = objects.to_vec();
    objects.sort_unstable();
    objects.dedup();
    Ok(objects)
}

/// The exact value of any selection, from the problem's evaluator. To value many, keep a
/// [`Selection`].
///
/// ```
/// let problem = paircover::from_fn(5, 9, |i, j, out| out.insert(i + j));
/// assert_eq!(paircover::value(&problem, &[0, 1, 2])?, 5);
/// # Ok::<(), paircover::Error>(())
/// ```
///
/// # Errors
/// When an object is out of range, or the problem is inconsistent or too large.
pub fn value(problem: &dyn Problem, objects: &[usize]) -> Result<u64> {
    let (objects, mut selection) = (distinct(problem, objects)?, Selection::new(problem)?);
    selection.take(&objects)?;
    Ok(selection.value())
}

/// The elements that a selection covers, ascending, from the oracle.
///
/// Each is put down to the baseline if possible, else to one object, else to a pair.
///
/// ```
/// let problem = paircover::from_fn(5, 9, |i, j, out| out.insert(i + j));
/// let covered = paircover::covered(&problem, &[1, 4])?;
/// assert_eq!((covered[1].element, covered[1].by), (5, Some((1, 4))));
/// # Ok::<(), paircover::Error>(())
/// ```
///
/// # Errors
/// When an object or an element is out of range, or the list would not fit in memory.
pub fn covered(problem: &dyn Problem, objects: &[usize]) -> Result<Vec<Covered>> {
    let fits = |listed: usize| {
        let needed = Cover::bytes(problem.elements()) + 96 * listed as u64;
        Memory::default().require(needed, "ask for the value instead")
    };
    fits(0)?;
    let objects = distinct(problem, objects)?;
    let alone = objects.iter().map(|&i| (i, i));
    let pairs = objects
        .iter()
        .enumerate()
        .flat_map(|(place, &i)| objects[place + 1..].iter().map(move |&j| (i, j)));
    let (mut out, mut found) = (Cover::new(problem.elements()), BTreeMap::new());
    for by in std::iter::once(None).chain(alone.chain(pairs).map(Some)) {
        out.ask(problem, by)?;
        fits(found.len() + out.elements().count())?;
        for element in out.elements() {
            found.entry(element).or_insert(by);
        }
    }
    Ok(found.into_iter().map(|(element, by)| Covered { element, by }).collect())
}

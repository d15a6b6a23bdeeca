//! The optimum, from every selection.

use super::answers::Answers;
use crate::{Cover, Error, Problem, Result};

/// Brute force gives up past this many selections.
pub(super) const MOST_SELECTIONS: f64 = 1e8;

/// The best value of at most `k` objects that include `required` and avoid `excluded`, found by
/// trying every selection.
///
/// # Errors
/// When the problem is inconsistent, or there are more than 10⁸ selections.
pub fn optimum(
    problem: &dyn Problem,
    k: usize,
    required: &[usize],
    excluded: &[usize],
) -> Result<u64> {
    let (answers, objects) = (Answers::new(problem)?, problem.objects());
    required.iter().chain(excluded).try_for_each(|&object| Error::check_object(object, objects))?;
    let mut selected: Vec<_> = (0..objects).filter(|object| required.contains(object)).collect();
    let open: Vec<_> = (0..objects)
        .filter(|object| !required.contains(object) && !excluded.contains(object))
        .collect();
    let places = k.saturating_sub(selected.len());
    let count = selections(open.len(), places);
    if count > MOST_SELECTIONS {
        return Err(Error::TooLarge {
            what: "the selections to try",
            size: count as u128,
            limit: MOST_SELECTIONS as u128,
            advice: "test a smaller instance",
        });
    }
    best(&answers, &mut selected, &open, places)
}

/// The ways to fill `places` from `objects`.
pub(super) fn selections(objects: usize, places: usize) -> f64 {
    let places = places.min(objects.saturating_sub(places));
    (0..places).map(|taken| (objects - taken) as f64 / (taken + 1) as f64).product()
}

/// The best value of `selected` with up to `places` of `open`.
pub(super) fn best(
    answers: &Answers,
    selected: &mut Vec<usize>,
    open: &[usize],
    places: usize,
) -> Result<u64> {
    extend(answers, answers.covered(selected)?, selected, open, places)
}

/// The same, where `selected` are known to cover `covered`.
fn extend(
    answers: &Answers,
    mut covered: Cover,
    selected: &mut Vec<usize>,
    open: &[usize],
    places: usize,
) -> Result<u64> {
    if places == 0 || places >= open.len() {
        answers.extend(&mut covered, selected, &open[..places.min(open.len())])?;
        return Ok(answers.weigh(&covered));
    }
    (0..=open.len() - places).try_fold(0, |most, first| {
        let mut more = covered.clone();
        answers.extend(&mut more, selected, &open[first..=first])?;
        selected.push(open[first]);
        let value = extend(answers, more, selected, &open[first + 1..], places - 1)?;
        selected.pop();
        Ok(value.max(most))
    })
}

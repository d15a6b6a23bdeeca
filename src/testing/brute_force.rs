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
    let slots = k.saturating_sub(selected.len());
    let count = selections(open.len(), slots);
    if count > MOST_SELECTIONS {
        return Err(Error::TooLarge {
            what: "the selections to try",
            size: count as u128,
            limit: MOST_SELECTIONS as u128,
            advice: "test a smaller instance",
        });
    }
    best(&answers, &mut selected, &open, slots)
}

/// The ways to fill `slots` from `objects`.
pub(super) fn selections(objects: usize, slots: usize) -> f64 {
    let slots = slots.min(objects.saturating_sub(slots));
    (0..slots).map(|taken| (objects - taken) as f64 / (taken + 1) as f64).product()
}

/// The best value of `selected` with up to `slots` of `open`.
pub(super) fn best(
    answers: &Answers,
    selected: &mut Vec<usize>,
    open: &[usize],
    slots: usize,
) -> Result<u64> {
    extend(answers, answers.covered(selected)?, selected, open, slots)
}

/// The same, where `selected` are known to cover `covered`.
fn extend(
    answers: &Answers,
    mut covered: Cover,
    selected: &mut Vec<usize>,
    open: &[usize],
    slots: usize,
) -> Result<u64> {
    if slots == 0 || slots >= open.len() {
        answers.extend(&mut covered, selected, &open[..slots.min(open.len())])?;
        return Ok(answers.weigh(&covered));
    }
    (0..=open.len() - slots).try_fold(0, |most, first| {
        let mut more = covered.clone();
        answers.extend(&mut more, selected, &open[first..=first])?;
        selected.push(open[first]);
        let value = extend(answers, more, selected, &open[first + 1..], slots - 1)?;
        selected.pop();
        Ok(value.max(most))
    })
}

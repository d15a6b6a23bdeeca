//! GREEDY1's step where objects cost the same: the set with the largest gain.

use std::borrow::Cow;

use crate::solve::state::State;
use crate::{Pair, Result};

/// The set of at most `size` objects with the largest gain; empty if none gains anything.
pub(super) fn best_set(state: &mut State, size: usize) -> Result<Vec<usize>> {
    let (open, mut best) = (state.open(), (Vec::new(), 0u64));
    for size in 1..=size.min(open.len()) {
        let Some(floor) = best.1.checked_add(1) else { break };
        best = best_of_size(state, &open, size, floor)?.unwrap_or(best);
    }
    Ok(best.0)
}

/// Some objects, and what they gain together.
type Set = (Vec<usize>, u64);

/// The first best set of exactly `size` objects that the side constraints admit, if it gains at least `floor`.
pub(super) fn best_of_size(
    state: &mut State,
    open: &[usize],
    size: usize,
    mut floor: u64,
) -> Result<Option<Set>> {
    state.context().spend(open.len() as u64)?;
    let is_constrained = state.slack().side().is_some();
    let mut open = Cow::Borrowed(open);
    if is_constrained {
        open.to_mut().retain(|&object| state.slack().fits(object));
    }
    let open = &*open;
    if size == 1 {
        let singles = open.iter().zip(state.gains_of(open)?).rev();
        let best = singles.max_by_key(|&(_, gain)| gain).filter(|&(_, gain)| gain >= floor);
        return Ok(best.map(|(&object, gain)| (vec![object], gain)));
    }
    if size == 2 {
        let Some(Pair { objects, gain }) = state.best_pair(open, floor)? else { return Ok(None) };
        if !is_constrained || state.slack().clone().after(&objects[..1]).fits(objects[1]) {
            return Ok(Some((objects.to_vec(), gain)));
        }
    }
    let (mut best, before) = (None, state.value());
    for (position, &first) in open[..(open.len() + 1).saturating_sub(size)].iter().enumerate() {
        state.add(first)?;
        let (gain, later) = (state.value().saturating_sub(before), &open[position + 1..]);
        let rest = best_of_size(state, later, size - 1, floor.saturating_sub(gain))?;
        state.remove(first)?;
        if let Some((rest, more)) = rest {
            best = Some(([&[first], &rest[..]].concat(), gain + more));
            let Some(higher) = (gain + more).checked_add(1) else { break };
            floor = higher;
        }
    }
    Ok(best)
}

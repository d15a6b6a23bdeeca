//! Ordinary maximum coverage over neighbourhoods. Gains only fall here, so laziness is sound.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::evaluate::plain_evaluator;
use crate::solve::limits::{Bargain, Limits};
use crate::{Neighbourhoods, Problem, Result, Selection};

/// Open objects within `left`, chosen greedily by what each covers with `selection` and any one of
/// `partners`.
pub(super) fn lazy_greedy(
    problem: &dyn Problem,
    selection: &Selection,
    partners: &[usize],
    left: Limits,
) -> Result<Vec<usize>> {
    let context = &selection.context;
    if let Some(mut sets) = selection.evaluator.neighbourhoods(partners, context)? {
        return choose(&mut *sets, selection, left);
    }
    let mut plain = plain_evaluator(problem, context)?;
    selection.objects().iter().try_for_each(|&object| plain.add(object, context))?;
    let sets = plain.neighbourhoods(partners, context)?;
    sets.map_or(Ok(Vec::new()), |mut sets| choose(&mut *sets, selection, left))
}

fn choose(
    sets: &mut dyn Neighbourhoods,
    selection: &Selection,
    left: Limits,
) -> Result<Vec<usize>> {
    let (context, mut chosen) = (&selection.context, Vec::new());
    // An entry is a bound on an object's gain, and the round in which that bound was exact.
    let entry =
        |object, gain, round| (Bargain { gain, cost: left.cost(object) }, Reverse(object), round);
    let mut heap: BinaryHeap<_> =
        selection.open().into_iter().map(|object| entry(object, u64::MAX, None)).collect();
    let mut room = left;
    while room.places > 0 {
        if let Some(bounds) = sets.bounds(context)? {
            let tighten = |(old, Reverse(object), _): (Bargain, Reverse<usize>, _)| {
                entry(object, old.gain.min(bounds[object]), None)
            };
            heap = heap.into_iter().map(tighten).collect();
        }
        loop {
            let Some((Bargain { gain: 1.., .. }, Reverse(object), exact_in)) = heap.pop() else {
                return Ok(chosen);
            };
            context.spend(64)?;
            let Some(rest) = room.after(&[object]) else { continue };
            if exact_in == Some(chosen.len()) {
                sets.add(object, context)?;
                chosen.push(object);
                context.watch.advance(1);
                room = rest;
                break;
            }
            heap.push(entry(object, sets.gain(object, context)?, Some(chosen.len())));
        }
    }
    Ok(chosen)
}

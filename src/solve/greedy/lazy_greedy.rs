//! Ordinary maximum coverage over neighbourhoods. Gains only fall here, so laziness is sound.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::evaluate::plain_evaluator;
use crate::{Neighbourhoods, Problem, Result, Selection};

/// Up to `count` open objects, chosen greedily by what each covers with `selection` and any one of
/// `partners`.
pub(super) fn lazy_greedy(
    problem: &dyn Problem,
    selection: &Selection,
    partners: &[usize],
    count: usize,
) -> Result<Vec<usize>> {
    let context = &selection.context;
    if let Some(mut sets) = selection.evaluator.neighbourhoods(partners, context)? {
        return choose(&mut *sets, selection, count);
    }
    let mut plain = plain_evaluator(problem, context)?;
    selection.objects().iter().try_for_each(|&object| plain.add(object, context))?;
    let sets = plain.neighbourhoods(partners, context)?;
    sets.map_or(Ok(Vec::new()), |mut sets| choose(&mut *sets, selection, count))
}

fn choose(
    sets: &mut dyn Neighbourhoods,
    selection: &Selection,
    count: usize,
) -> Result<Vec<usize>> {
    let (context, mut chosen) = (&selection.context, Vec::new());
    // An entry is a bound on an object's gain, and the round in which that bound was exact.
    let mut heap: BinaryHeap<_> =
        selection.open().into_iter().map(|object| (u64::MAX, Reverse(object), None)).collect();
    while chosen.len() < count {
        if let Some(bounds) = sets.bounds(context)? {
            let tighten = |(old, Reverse(object), _): (u64, Reverse<usize>, _)| {
                (old.min(bounds[object]), Reverse(object), None)
            };
            heap = heap.into_iter().map(tighten).collect();
        }
        loop {
            let Some((1.., Reverse(object), exact_in)) = heap.pop() else { return Ok(chosen) };
            context.spend(64)?;
            if exact_in == Some(chosen.len()) {
                sets.add(object, context)?;
                chosen.push(object);
                context.watch.advance(1);
                break;
            }
            heap.push((sets.gain(object, context)?, Reverse(object), Some(chosen.len())));
        }
    }
    Ok(chosen)
}

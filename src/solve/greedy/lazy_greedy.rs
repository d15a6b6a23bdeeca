//! Ordinary maximum coverage over neighbourhoods. Gains only fall here, so laziness is sound.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::evaluate::plain_evaluator;
use crate::solve::model::{GainRatio, Slack};
use crate::solve::state::State;
use crate::{Neighbourhoods, Result};

/// Open objects within `slack`, chosen greedily by what each covers with `state` and any one of `partners`.
pub(super) fn lazy_greedy(state: &State, partners: &[usize], slack: Slack) -> Result<Vec<usize>> {
    let context = state.context();
    if let Some(mut sets) = state.evaluator().neighbourhoods(partners, context)? {
        return choose(&mut *sets, state, slack);
    }
    let mut plain = plain_evaluator(state.model.problem, context)?;
    let chosen = state.model.chosen(state.added());
    chosen.into_iter().try_for_each(|object| plain.add(object, context))?;
    let sets = plain.neighbourhoods(partners, context)?;
    sets.map_or(Ok(Vec::new()), |mut sets| choose(&mut *sets, state, slack))
}

fn choose(sets: &mut dyn Neighbourhoods, state: &State, mut slack: Slack) -> Result<Vec<usize>> {
    let (context, mut chosen) = (state.context(), Vec::new());
    // An entry is a bound on an object's gain, and the round in which that bound was exact.
    let entry = |object, gain, round| {
        (GainRatio { gain, cost: state.slack().cost(object) }, Reverse(object), round)
    };
    let mut heap: BinaryHeap<_> =
        state.open().into_iter().map(|object| entry(object, u64::MAX, None)).collect();
    while slack.slots() > 0 {
        if let Some(bounds) = sets.bounds(context)? {
            let tighten = |(old, Reverse(object), _): (GainRatio, Reverse<usize>, _)| {
                entry(object, old.gain.min(bounds[object]), None)
            };
            heap = heap.into_iter().map(tighten).collect();
        }
        loop {
            let Some((GainRatio { gain: 1.., .. }, Reverse(object), exact_in)) = heap.pop() else {
                return Ok(chosen);
            };
            context.spend(64)?;
            if !slack.fits(object) {
                continue;
            }
            if exact_in == Some(chosen.len()) {
                for object in slack.try_add(object) {
                    sets.add(object, context)?;
                    chosen.push(object);
                }
                context.watch.advance(1);
                break;
            }
            heap.push(entry(object, sets.gain(object, context)?, Some(chosen.len())));
        }
    }
    Ok(chosen)
}

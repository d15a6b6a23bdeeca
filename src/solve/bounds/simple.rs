//! Bounds that need no search. Each is given up if it takes more than `work`.

use super::candidates::Candidates;
use super::synergies::{Synergies, table_bytes};
use crate::evaluate::Unit;
use crate::solve::incumbent::Incumbent;
use crate::solve::state::State;
use crate::{Context, Result};

/// Coverage is monotone, so no selection beats all objects together.
pub fn by_all_objects(incumbent: &mut Incumbent, work: u64, context: &Context) -> Result<()> {
    attempt(incumbent, work, context, |incumbent, mut state| {
        state.model.open.iter().try_for_each(|&object| state.add(object))?;
        incumbent.record_ceiling(state.value());
        Ok(())
    })
}

/// The synergy bound, from the limits on synergies that the evaluator knows without work.
pub fn by_synergy_limits(incumbent: &mut Incumbent, work: u64, context: &Context) -> Result<()> {
    attempt(incumbent, work, context, |incumbent, mut state| {
        by_synergies(incumbent, &mut state, &Synergies::limits(incumbent.model))
    })
}

/// No selection beats the best answer with as many objects again, and the synergy bound covers those.
pub fn by_best_answer(incumbent: &mut Incumbent, work: u64, context: &Context) -> Result<()> {
    attempt(incumbent, work, context, |incumbent, mut state| {
        state.take(incumbent.added())?;
        let is_open = state.is_open().to_vec();
        let slots = incumbent.slack().most(&is_open);
        let synergies = Synergies::of(&mut state, &is_open, slots, table_bytes(context))?;
        by_synergies(incumbent, &mut state, &synergies)
    })
}

fn by_synergies(incumbent: &mut Incumbent, state: &mut State, synergies: &Synergies) -> Result<()> {
    let mut candidates =
        Candidates::new(&state.open(), state, Unit::for_total(incumbent.ceiling()))?;
    let maximum = candidates.score(state, &incumbent.slack(), synergies, state.is_open())?;
    incumbent.record_bound(maximum.total().max(incumbent.cutoff().value));
    if let Some(goal) = incumbent.model.goal {
        incumbent.record_cost_bound(candidates.least_cost(goal.saturating_sub(state.value())));
    }
    Ok(())
}

fn attempt(
    incumbent: &mut Incumbent,
    work: u64,
    context: &Context,
    bound: impl FnOnce(&mut Incumbent, State) -> Result<()>,
) -> Result<()> {
    context.watch.begin("bounding", 0);
    if incumbent.is_optimal() {
        return Ok(());
    }
    let model = incumbent.model;
    context.within(work, |capped| bound(incumbent, State::new(model, capped))).map(drop)
}

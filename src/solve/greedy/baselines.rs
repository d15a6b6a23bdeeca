//! The baselines `single`, `solo` and `random`.

use super::guarantee;
use super::lazy_greedy::lazy_greedy;
use super::steps::{construct, extend_greedily, extend_lazily, largest_gain};
use crate::random::draw;
use crate::solve::incumbent::Incumbent;
use crate::{Context, Problem, Result};

pub fn single(incumbent: &mut Incumbent, context: &Context) -> Result<()> {
    context.watch.begin("single", incumbent.size());
    let model = incumbent.model;
    let (mut has_filled, is_classic) = (false, has_no_pairs(model.problem));
    let extend = if is_classic { extend_lazily } else { extend_greedily };
    construct(incumbent, context, |state| {
        extend(state).map(|()| has_filled = state.slack().slots() == 0)
    })?;
    if model.limits.has_equal_costs() {
        record_classic(incumbent, is_classic);
        return Ok(());
    }
    // Cheap objects can crowd out one that is worth more than all of them, or use up the slots.
    construct(incumbent, context, |state| {
        while let Some((best, _)) = largest_gain(state)? {
            state.fill(&[best])?;
            if !has_filled || state.is_complete() {
                break;
            }
        }
        Ok(())
    })?;
    if !has_filled && model.goal.is_none() && is_classic && model.limits.rules().is_none() {
        incumbent.record_guarantee(guarantee::BUDGETED);
    }
    Ok(())
}

/// `single` in time that is linear in the objects, where side constraints allow very many. It overlooks gains that
/// rise until it has gone through all others, so with pairs its choices differ.
pub fn lazy_single(incumbent: &mut Incumbent, context: &Context) -> Result<()> {
    /// Later passes add little.
    const PASSES: usize = 4;
    context.watch.begin("single", 0);
    construct(incumbent, context, |state| (0..PASSES).try_for_each(|_| extend_lazily(state)))?;
    record_classic(incumbent, has_no_pairs(incumbent.model.problem));
    Ok(())
}

pub fn solo(incumbent: &mut Incumbent, context: &Context) -> Result<()> {
    context.watch.begin("solo", incumbent.size());
    construct(incumbent, context, |state| {
        state.fill(&lazy_greedy(state, &[], state.slack().clone())?)
    })?;
    record_classic(incumbent, has_no_pairs(incumbent.model.problem));
    Ok(())
}

pub fn random(incumbent: &mut Incumbent, context: &Context) -> Result<()> {
    let model = incumbent.model;
    let count = if model.limits.is_count() { model.limits.slack().slots() } else { usize::MAX };
    let drawn = draw(&model.open, count, &mut model.generator(0));
    context.watch.begin("random", 0);
    construct(incumbent, context, |state| state.fill(&drawn))
}

fn has_no_pairs(problem: &dyn Problem) -> bool {
    let is_alone = |object| {
        let partners = problem.partners(object);
        partners.is_some_and(|partners| partners.iter().all(|&other| other == object))
    };
    (0..problem.objects()).all(is_alone)
}

fn record_classic(incumbent: &mut Incumbent, is_classic: bool) {
    let model = incumbent.model;
    let ratio = match model.limits.rules() {
        _ if !model.counts_objects() => return,
        None if incumbent.size() <= 1 => 1.0,
        None if is_classic => guarantee::CLASSIC,
        Some(rules) if is_classic && rules.caps_disjoint_groups() => guarantee::GROUPED,
        _ => return,
    };
    incumbent.record_guarantee(ratio);
}

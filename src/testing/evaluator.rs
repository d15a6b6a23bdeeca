//! An evaluator against its oracle, along a walk.

use rand::RngExt;

use super::answers::Answers;
use super::linear_bounds::check_linear_bounds;
use super::sample::Sampler;
use super::state::State;
use super::violation::Violation;
use crate::problem::total_weight;
use crate::{Context, Evaluator, Problem};

/// The walk selects up to this many objects: enough to overflow a mask of one word.
const DEPTH: usize = 66;
/// With at most this many objects, every question is asked at every step.
const FEW_OBJECTS: usize = 16;

/// Walks the problem's evaluator through a seeded series of additions and removals, up to 66 objects
/// and back to none. At each step it checks the methods against the oracle, and that changing a
/// [`fork`](Evaluator::fork) leaves the original alone. Where this crate builds the evaluator, it also
/// checks that the rounds of the relaxation bound never fall below a selection's value.
///
/// With more than 16 objects, each step checks a seeded sample of them.
///
/// # Errors
/// The first disagreement found.
pub fn check_evaluator(problem: &dyn Problem) -> Result<(), Violation> {
    let context = &Context::default();
    check_walk(problem, &mut *problem.evaluator(context)?, context)
}

/// The same for any `evaluator` of the problem that has nothing selected.
pub(crate) fn check_walk(
    problem: &dyn Problem,
    evaluator: &mut dyn Evaluator,
    context: &Context,
) -> Result<(), Violation> {
    let (answers, mut sampler) = (Answers::new(problem)?, Sampler::new(problem));
    let (group, all) = (sampler.group(DEPTH + 8), (0..problem.objects()).collect::<Vec<_>>());
    let (mut selected, mut is_rising, is_small) = (Vec::new(), true, all.len() <= FEW_OBJECTS);
    let total = total_weight(problem)?;
    for step in 0.. {
        let state = State::new(&answers, &selected, context)?;
        let open: Vec<_> = group.iter().copied().filter(|i| !selected.contains(i)).collect();
        // An object's gain takes an answer for each selected one.
        let mut priced = sampler.some(&all, 2048 / (1 + selected.len()).pow(2));
        priced.extend(sampler.some(&open, FEW_OBJECTS));
        let leaving = sampler.some(&selected, if is_small { FEW_OBJECTS } else { 2 });
        let count = sampler.rng.random_range(0..=open.len().min(if is_small { 16 } else { 6 }));
        let some = sampler.some(&open, count);
        let check =
            |evaluator: &mut dyn Evaluator| state.check_values(evaluator, &some, &priced, &leaving);

        check(&mut *evaluator.fork())?;
        if is_small || selected.len() <= FEW_OBJECTS || step % 8 == 0 {
            let others = if is_small { open.clone() } else { sampler.some(&open, 8) };
            state.check_pairs(evaluator, &some, &others)?;
            state.check_neighbourhoods(evaluator, &some, &others)?;
            check_linear_bounds(&state, evaluator, (&others, total), &mut sampler, context)?;
        }
        check(evaluator)?;

        is_rising &= selected.len() < DEPTH.min(group.len());
        if !is_rising && selected.is_empty() {
            break;
        }
        let goes_up = is_rising != sampler.rng.random_ratio(1, 5);
        let adds = selected.is_empty() || (goes_up && !open.is_empty());
        let object = sampler.some(if adds { &open } else { &selected }, 1)[0];
        let change = |evaluator: &mut dyn Evaluator| {
            if adds { evaluator.add(object, context) } else { evaluator.remove(object, context) }
        };
        let mut next = selected.clone();
        next.retain(|&other| other != object);
        next.extend(adds.then_some(object));

        let (mut changed, mut twin) = (evaluator.fork(), evaluator.fork());
        change(&mut *changed)?;
        State::new(&answers, &next, context)?.check_values(&mut *changed, &[], &some, &[])?;
        check(&mut *twin).map_err(blame_fork)?;
        drop((changed, twin));
        check(evaluator).map_err(blame_fork)?;
        change(evaluator)?;
        selected = next;
    }
    Ok(())
}

fn blame_fork(violation: Violation) -> Violation {
    match violation {
        Violation::Broken(text) => {
            Violation::Broken(format!("fork() shares its state: after a fork was changed, {text}"))
        }
        error @ Violation::Error(_) => error,
    }
}

//! From a finished run to the figures that it may claim.

use super::listed::oracle_of;
use super::run::Run;
use super::terms::{Goal, Terms};
use crate::evaluate::{Nature, confirm};
use crate::problem::total_weight;
use crate::{Context, Error, Result, Selection, Solution, Stop};

/// The value of `root` with all of `open`, if the goal needs it or it is cheap beside the goal's search.
pub(super) fn value_of_all(
    goal: Option<Goal>,
    root: &Selection,
    open: &[usize],
) -> Result<Option<u64>> {
    let asks_every_pair = oracle_of(root)
        .zip(open.first())
        .is_some_and(|(oracle, &first)| oracle.partners(first).is_none());
    match goal {
        None => return Ok(None),
        Some(Goal::Value(_)) if asks_every_pair => return Ok(None),
        Some(_) => {}
    }
    if let Nature::Approximate(approximation) = root.evaluator.nature() {
        let all = [root.objects(), open].concat();
        return Ok(Some(approximation.appraise(&all, &root.context)?.value));
    }
    root.value_with(open, &root.context).map(Some)
}

/// Fills in `solution`, whose baseline is known. A cost of 1 in the run stands for `unit`.
pub(super) fn conclude(
    solution: &mut Solution,
    run: &Run,
    (terms, unit): (&Terms, u64),
    context: &Context,
) -> Result<()> {
    let best = run.best.clone();
    (solution.cost, solution.value) = (terms.cost_of(&best.chosen), Some(best.value));
    (solution.chosen, solution.gains) = (best.chosen, best.gains);
    (solution.guarantee, solution.upper_bound) = (run.guarantee, run.upper_bound);
    (solution.optimal, solution.goal) = (run.is_optimal(), run.limits.goal);
    vet(solution, run, context)?;

    let Some(goal) = run.limits.goal else { return Ok(()) };
    let found = solution.value.unwrap_or(best.value);
    if found < goal && context.watch.stop() == Stop::Finished {
        return Err(Error::GoalOutOfReach { goal, found, bound: solution.upper_bound });
    }
    solution.optimal &= found >= goal;
    solution.lower_bound = (!run.root.is_sampled() && (run.lower_bound > 0 || solution.optimal))
        .then(|| {
            terms.cost_of(run.root.objects()).saturating_add(run.lower_bound.saturating_mul(unit))
        });
    (solution.guarantee, solution.upper_bound) = (None, None);
    Ok(())
}

/// Gives `solution` figures that do not rest on the search's own word, where it needs them.
fn vet(solution: &mut Solution, run: &Run, context: &Context) -> Result<()> {
    let problem = run.problem;
    if let Nature::Approximate(approximation) = run.root.evaluator.nature() {
        solution.revise(&approximation.appraise(&solution.chosen, context)?);
    } else if let (Some(baseline), Some(value)) = (solution.baseline, solution.value)
        && !context.watch.vouches_for(problem.problem_type_name())
    {
        if !confirm(problem, &solution.chosen, [baseline, value], context)? {
            context.watch.note("the value is the evaluator's own, as a recount would be costly");
        }
        let bound = solution.upper_bound.unwrap_or(u64::MAX).min(total_weight(problem)?);
        if value > bound {
            let reason = format!("it gives the value {value}, above the bound {bound}");
            return Err(Error::wrong_evaluator(reason));
        }
    }
    Ok(())
}

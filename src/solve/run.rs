//! One run: from the options to a model, and from its incumbent to a solution.

use super::heuristics::construct_from;
use super::incumbent::Incumbent;
use super::model::{Goal, Limits, Model, Terms};
use super::options::Options;
use super::state::State;
use super::strategy::{Curve, Method, Question, Verdict, find_allowed, for_cost_alone};
use crate::error::unless_interrupted;
use crate::evaluate::{Capabilities, OnDemand, check_figures, is_trusted};
use crate::problem::total_weight;
use crate::{Context, Error, Problem, Result, Selection, Solution, Stop};

/// Answers the question of `options` with `algorithm`.
pub fn run(
    options: &Options,
    problem: &dyn Problem,
    algorithm: impl FnOnce(&mut Incumbent, &Context) -> Result<()>,
) -> Result<Solution> {
    let (required, allowed) = options.check(problem)?;
    let start = options.checked_start(&required, &allowed)?;
    let (limits, plan) = options.plan(&required, &start, &allowed)?;
    let context = &Context::new(&options.controls, plan);
    let (terms, method) = (&options.terms, options.method);
    let question = Question { problem, terms, required: &required, allowed: &allowed };
    let (start, first) =
        (&start[required.len()..], first_allowed(&question, &limits, method, context)?);
    let prepared = unless_interrupted(prepare(options, problem, &required, limits, context))?;
    let chosen = [&required[..], &first].concat();
    let mut solution = Solution::unknown(method.algorithm, terms, chosen, context.watch.elapsed());
    if let Some((model, baseline)) = prepared
        && let Some(fallback) =
            unless_interrupted(State::with(&model, &first, context))?.map(|state| state.answer())
    {
        let mut incumbent = Incumbent::new(&model);
        let work = |incumbent: &mut Incumbent, context: &Context| {
            // A greedy algorithm gives its own answer, where it finds one.
            if method.algorithm.searches() || first.is_empty() {
                incumbent.replace(fallback.clone());
            }
            let outcome = mend_start(start, incumbent, context).and_then(|()| {
                if method.algorithm.searches()
                    && model.meets_goal(model.root.value())
                    && !incumbent.is_optimal()
                {
                    for_cost_alone(incumbent, context, algorithm)
                } else {
                    algorithm(incumbent, context)
                }
            });
            if !incumbent.has_answer() {
                incumbent.offer(fallback);
            }
            outcome
        };
        if options.wants_curve {
            let curve = Curve { terms, method, context };
            solution.curve = Some(curve.trace(&mut incumbent, work)?);
        } else {
            unless_interrupted(work(&mut incumbent, context))?;
        }
        let known = Solution { baseline: Some(baseline), ..solution.clone() };
        // A sampled run that stops early may have no value to give.
        solution = unless_interrupted(conclude(known, &incumbent, terms))?.unwrap_or(solution);
    }
    (solution.stop, solution.notes) = (context.watch.stop(), context.watch.take_notes());
    solution.solve_time = context.watch.elapsed().saturating_sub(solution.prepare_time);
    Ok(solution)
}

/// Objects that may be added to the required ones: those of the start, or else any that meet the `limits`.
fn first_allowed(
    question: &Question,
    limits: &Limits,
    method: Method,
    context: &Context,
) -> Result<Vec<usize>> {
    let (plan, required) = (&context.plan, question.required);
    let start = &plan.pinned[required.len()..];
    if limits.slack().after(start).is_feasible() {
        return Ok(start.to_vec());
    }
    let mut is_open = plan.allowed.clone();
    required.iter().for_each(|&object| is_open[object] = false);
    let open = (limits.clone(), is_open);
    match unless_interrupted(find_allowed(
        question.problem,
        open,
        method.feasibility_work(context),
        context,
    ))? {
        Some(Verdict::Allowed(objects)) => Ok(objects),
        Some(Verdict::Impossible(work)) => {
            Err(Error::Infeasible { clash: question.clash(work, context)? })
        }
        verdict => Err(Error::NoneFound { was_stopped: verdict.is_none() }),
    }
}

fn mend_start(start: &[usize], incumbent: &mut Incumbent, context: &Context) -> Result<()> {
    if start.is_empty() || incumbent.model.allows(start) {
        return Ok(());
    }
    context.watch.note("the starting selection breaks a constraint, so it was mended first");
    construct_from(start, incumbent, context)
}

/// Builds the evaluator. Returns the model and the baseline.
fn prepare<'a>(
    options: &Options,
    problem: &'a dyn Problem,
    required: &[usize],
    limits: Limits,
    context: &Context,
) -> Result<(Model<'a>, u64)> {
    context.watch.begin("preparing", 0);
    context.watch.check()?;
    let mut root = Selection::of(problem, context.plan.allowed.clone(), context.clone())?;
    let baseline = root.value();
    root.take(required)?;
    let most = value_of_all(options.terms.goal, &root)?;
    let ceiling = most.map_or_else(|| total_weight(problem), Ok)?;
    let goal = options.terms.goal.map(|goal| goal.value(ceiling));
    if let Some((goal, found)) = goal.zip(most)
        && goal > found
        && limits.slack().after(&root.open()).is_feasible()
    {
        let bound = root.evaluator.capabilities().sampled.is_none().then_some(found);
        return Err(Error::GoalOutOfReach { goal, found, bound });
    }
    Ok((Model { goal, ..Model::new(problem, root, limits, ceiling) }, baseline))
}

/// The value of `root` with all open objects, if the goal needs it or it is cheap beside the goal's search.
fn value_of_all(goal: Option<Goal>, root: &Selection) -> Result<Option<u64>> {
    let Some(goal) = goal else { return Ok(None) };
    let (open, Capabilities { on_demand, sampled, .. }) =
        (root.open(), root.evaluator.capabilities());
    let lacks_partners =
        |oracle: &dyn OnDemand| open.first().is_some_and(|&i| oracle.partners(i).is_none());
    Ok(match (goal, sampled) {
        (Goal::Value(_), _) if on_demand.is_some_and(lacks_partners) => None,
        (_, Some(sampled)) => {
            Some(sampled.appraise(&[root.objects(), &open].concat(), &root.context)?.value)
        }
        (_, None) => Some(root.value_with(&open, &root.context)?),
    })
}

/// Gives `solution`, whose baseline is known, the figures that the run may claim.
fn conclude(mut solution: Solution, incumbent: &Incumbent, terms: &Terms) -> Result<Solution> {
    let (model, answer) = (incumbent.model, incumbent.answer());
    let context = &model.root.context;
    solution.chosen = model.chosen(&answer.added);
    solution.gains = [&model.root.increments[..], &answer.gains].concat();
    (solution.cost, solution.value) = (terms.cost_of(&solution.chosen), Some(answer.value));
    (solution.guarantee, solution.upper_bound) = (incumbent.guarantee(), incumbent.upper_bound());
    (solution.optimal, solution.goal) = (incumbent.is_optimal(), model.goal);
    let sampled = model.capabilities().sampled;
    if let Some(sampled) = sampled {
        solution.revise(&sampled.appraise(&solution.chosen, context)?);
    } else if !is_trusted(&*model.root.evaluator, model.problem) {
        let figures = [solution.baseline.unwrap_or(0), answer.value, incumbent.bound()];
        check_figures(model.problem, &solution.chosen, figures, context)?;
    }

    let Some((goal, found)) = model.goal.zip(solution.value) else { return Ok(solution) };
    if found < goal && context.watch.stop() == Stop::Finished {
        return Err(Error::GoalOutOfReach { goal, found, bound: solution.upper_bound });
    }
    let (optimal, least) = (solution.optimal && found >= goal, incumbent.lower_bound());
    let required = terms.cost_of(model.root.objects());
    let in_all = required.saturating_add(least.saturating_mul(model.limits.cost_unit));
    let lower_bound = (sampled.is_none() && (least > 0 || optimal)).then_some(in_all);
    Ok(Solution { optimal, lower_bound, guarantee: None, upper_bound: None, ..solution })
}

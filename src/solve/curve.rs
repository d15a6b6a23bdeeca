//! The best value at each count or budget, up to the one that was asked.
//!
//! The whole question is answered first. Each smaller one then starts from the answer above it.

use super::approach::{approach_for, is_listable};
use super::auto::sketch;
use super::dispatch::Method;
use super::limits::affordable;
use super::listed::Part;
use super::run::{Answer, Run};
use super::search::shrink;
use super::solution::CurvePoint;
use super::terms::Terms;
use crate::error::unless_interrupted;
use crate::evaluate::Nature;
use crate::{Algorithm, Context, Result, Stop};

const MOST_COUNTS: u128 = 50;
const BUDGETS: u128 = 10;

pub(super) struct Curve<'t> {
    pub terms: &'t Terms,
    pub method: Method,
}

/// A smaller question, and what is known of it.
struct Step {
    terms: Terms,
    answer: Answer,
    bound: Option<u64>,
}

impl Curve<'_> {
    /// Lets `algorithm` answer the run, in half of any time limit, and then answers the smaller ones.
    pub fn trace(
        &self,
        run: &mut Run,
        algorithm: impl FnOnce(&mut Run, &Context) -> Result<()>,
        context: &Context,
    ) -> Result<Vec<CurvePoint>> {
        let (mut stop, work) = context.lap(2, |lap| algorithm(run, lap))?;
        let mut steps: Vec<_> = self.questions(run).map(|terms| first_step(run, terms)).collect();
        if let Some(top) = steps.last_mut().filter(|_| run.limits.goal.is_none()) {
            top.bound = run.upper_bound;
        }
        let is_sampled = run.root.is_sampled();
        if !is_sampled && stop != Stop::Cancelled {
            let ration = work / steps.len().max(1) as u64;
            stop = stop.or(self.improve(run, &mut steps, ration, context)?);
        }
        context.watch.halt(stop);

        let mut points: Vec<CurvePoint> = Vec::new();
        for Step { terms, mut answer, bound } in steps {
            if run.limits.goal.is_none() && !is_sampled {
                run.offer(answer.clone());
            } else if let Nature::Approximate(approximation) = run.root.evaluator.nature() {
                answer.value = approximation.appraise(&answer.chosen, context)?.value;
            }
            let lower = points.last().filter(|lower| lower.value > answer.value);
            let (value, chosen) = lower
                .map_or((answer.value, answer.chosen), |lower| (lower.value, lower.chosen.clone()));
            let upper_bound = bound.filter(|_| !is_sampled);
            points.push(CurvePoint {
                k: terms.k,
                budget: terms.budget,
                value,
                upper_bound,
                chosen,
            });
        }
        for place in (1..points.len()).rev() {
            let bounds = [place - 1, place].map(|place| points[place].upper_bound);
            points[place - 1].upper_bound = bounds.into_iter().flatten().min();
        }
        Ok(points)
    }

    /// Evenly spaced and ascending, up to what was asked, or with a goal what was found.
    fn questions(&self, run: &Run) -> impl Iterator<Item = Terms> {
        let (terms, required) = (self.terms, run.root.objects());
        let by_cost = terms.budget.is_some() || (terms.goal.is_some() && terms.costs.is_some());
        let (least, most, count) = if by_cost {
            let all: u64 = (0..run.problem.objects()).map(|object| terms.cost(object)).sum();
            let most = terms.budget.unwrap_or(terms.cost_of(&run.best.chosen));
            let is_flat = u128::from(most) >= BUDGETS * u128::from(all);
            (terms.cost_of(required), if is_flat { all } else { most }, BUDGETS)
        } else {
            let all = required.len() + run.open.len();
            let most = terms.goal.map_or(terms.k.min(all), |_| run.best.chosen.len());
            (required.len().saturating_sub(1) as u64, most as u64, MOST_COUNTS)
        };
        // Counts start at the first that the required objects allow, and budgets a tenth of the way.
        let (span, first) = (u128::from(most - least), u128::from(!by_cost));
        let mark = |step: u128| {
            (first + span.saturating_sub(first) * (step - first) / (count - first)).min(span)
        };
        let mut marks: Vec<_> = (1..=count).map(|step| least + mark(step) as u64).collect();
        marks.dedup();
        marks.into_iter().map(move |mark| Terms {
            k: if by_cost { terms.k } else { mark as usize },
            budget: by_cost.then_some(mark),
            goal: None,
            costs: terms.costs.clone(),
        })
    }

    /// Answers the steps, from the top down, on one listing of the oracle where there can be one.
    fn improve(
        &self,
        run: &Run,
        steps: &mut [Step],
        ration: u64,
        context: &Context,
    ) -> Result<Stop> {
        let mut scratch = Run { best: Answer::of(run.root), upper_bound: None, ..*run };
        let mut stop = Stop::Finished;
        let listing = is_listable(run, context).and_then(|room| {
            let Some(room) = room else { return Ok(false) };
            Part::whole(&scratch, room).search(&mut scratch, context, |listed| {
                self.descend(run, listed, steps, ration, context).map(|last| stop = last)
            })
        });
        match unless_interrupted(listing)? {
            Some(false) => self.descend(run, run, steps, ration, context),
            _ => Ok(stop),
        }
    }

    /// `base` is `run` itself or its listing. Their open objects stand for each other, place by place.
    fn descend(
        &self,
        run: &Run,
        base: &Run,
        steps: &mut [Step],
        ration: u64,
        context: &Context,
    ) -> Result<Stop> {
        let translate = |objects: &[usize], from: &Run, to: &Run| -> Vec<usize> {
            let places = objects.iter().filter_map(|object| from.open.binary_search(object).ok());
            places.map(|place| to.open[place]).collect()
        };
        let (required, mut stop) = (run.root.objects(), Stop::Finished);
        let mut above = translate(run.added(), run, base);
        let count = steps.len() - usize::from(run.limits.goal.is_none());
        for (place, step) in steps[..count].iter_mut().enumerate().rev() {
            let own = step.terms.beside(required, run.open, (base.open, base.root.universe()));
            let mut root = base.root.fork(context);
            root.close(|object| own.cost(object) > own.budget_beside(&[]));
            let open = root.open();
            let pricing = own.price(&[], &open);
            let mut point = Run::new(run.problem, &root, &open, pricing.limits(None), run.ceiling);
            let (lap, _) = context
                .lap(place as u32 + 1, |lap| self.answer(&mut point, &above, ration, lap))?;

            above = point.added().to_vec();
            step.bound = point.upper_bound;
            if point.best.value > step.answer.value {
                let gains = &point.best.gains[root.objects().len()..];
                step.answer = Answer {
                    chosen: [required, &translate(&above, base, run)].concat(),
                    gains: [&run.root.increments, gains].concat(),
                    value: point.best.value,
                };
            }
            stop = stop.or(lap);
            if stop == Stop::Cancelled {
                break;
            }
        }
        Ok(stop)
    }

    fn answer(
        &self,
        point: &mut Run,
        above: &[usize],
        ration: u64,
        context: &Context,
    ) -> Result<()> {
        let is_trivial = point.open.is_empty() || point.limits.places == 0 || !point.has_a_choice();
        if self.method.algorithm.searches() && !is_trivial {
            shrink(point, above, context)?;
            if self.method.algorithm == Algorithm::Auto {
                return approach_for(ration, point, context, |point| {
                    sketch(point, ration, context)
                })
                .map(drop);
            }
        }
        self.method.apply(point, context)
    }
}

/// The step with the longest start of the run's best that fits it, which takes no work.
fn first_step(run: &Run, terms: Terms) -> Step {
    let Answer { chosen, gains, value } = &run.best;
    let costs = chosen.iter().take(terms.k).map(|&object| terms.cost(object));
    let count = affordable(costs, terms.budget.unwrap_or(u64::MAX));
    let value = value.saturating_sub(gains[count..].iter().sum());
    let answer = Answer { chosen: chosen[..count].to_vec(), gains: gains[..count].to_vec(), value };
    Step { terms, answer, bound: None }
}

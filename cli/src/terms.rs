//! The options for a count, costs, a budget and a goal.

use std::path::PathBuf;

use paircover::{Decimals, Solution, Solver};

use crate::task::Task;
use crate::{files, output};

#[derive(clap::Args)]
pub struct TermOptions {
    /// The most objects to choose; optional with a budget or a goal
    #[arg(short, required_unless_present_any = ["budget", "goal"])]
    pub k: Option<usize>,

    /// The most that the chosen objects may cost
    #[arg(long, value_name = "COST", value_parser = figure, allow_negative_numbers = true)]
    pub budget: Option<String>,

    /// Find the cheapest choice that reaches this value, or a share such as 95% of all that can be reached
    #[arg(long, value_name = "VALUE", value_parser = goal, conflicts_with = "budget", allow_negative_numbers = true)]
    goal: Option<Goal>,

    /// Rows of object and cost [default: those of an OR-Library file, or else 1 each]
    #[arg(long, value_name = "FILE")]
    costs: Option<PathBuf>,

    /// Let each object cost 1, whatever the input says
    #[arg(long, conflicts_with = "costs")]
    unit_costs: bool,
}

#[derive(Clone)]
enum Goal {
    Value(String),
    Share(f64),
}

fn figure(text: &str) -> Result<String, String> {
    let advice =
        if text.contains(',') { ": use a decimal point, and no thousands separator" } else { "" };
    Decimals::default()
        .at_most(text)
        .map(|_| text.into())
        .map_err(|error| format!("{error}{advice}"))
}

fn goal(text: &str) -> Result<Goal, String> {
    let Some(percent) = text.strip_suffix('%') else { return figure(text).map(Goal::Value) };
    let share =
        format!("{}e-2", percent.trim()).parse().ok().filter(|share| (0.0..=1.0).contains(share));
    share.map(Goal::Share).ok_or("expected a share from 0% to 100%".into())
}

impl TermOptions {
    pub fn has_goal(&self) -> bool {
        self.goal.is_some()
    }

    /// The goal, if it was given as a value.
    pub fn goal_value(&self) -> Option<&str> {
        if let Some(Goal::Value(value)) = &self.goal { Some(value) } else { None }
    }

    /// The costs by the index of each name, unless all are 1. Only objects that `may_be_chosen` need one.
    pub fn costs(
        &self,
        task: &Task,
        may_be_chosen: impl Fn(usize) -> bool,
    ) -> anyhow::Result<Option<Decimals>> {
        let Some(path) = &self.costs else {
            return Ok(task.costs.clone().filter(|_| !self.unit_costs));
        };
        let is_needed = |index| task.object(index).is_ok_and(&may_be_chosen);
        let costs = files::noted(files::open(path).costs(task.names, is_needed)?).data;
        if self.budget.is_none() && self.goal.is_none() {
            output::tell("note", "without --budget or --goal, the costs are only added up");
        }
        Ok(Some(costs))
    }

    /// Drops the bounds if a cost was rounded by more than a millionth, as they could then be far from true.
    pub fn withhold_claims(&self, solution: &mut Solution, costs: &Decimals) {
        let is_coarse =
            costs.is_rounded() && costs.units().iter().any(|units| (1..1_000_000).contains(units));
        if is_coarse && (self.budget.is_some() || self.has_goal()) {
            (solution.guarantee, solution.upper_bound) = (None, None);
            (solution.lower_bound, solution.optimal) = (None, false);
            solution.curve.iter_mut().flatten().for_each(|point| point.upper_bound = None);
            solution.notes.push("small costs lose digits beside the largest, so nothing is proved: lower the largest".into());
        }
    }

    pub fn solver(&self, task: &Task, costs: Option<&Decimals>) -> anyhow::Result<Solver> {
        let mut solver = self.k.map_or_else(Solver::default, Solver::new);
        if let Some(costs) = costs {
            let by_object =
                (0..task.problem.objects()).map(|object| costs.units()[task.index(object)]);
            solver = solver.costs(by_object.collect::<Vec<_>>());
        }
        if let Some(budget) = &self.budget {
            solver = solver.budget(costs.unwrap_or(&Decimals::default()).at_most(budget)?);
        }
        Ok(match &self.goal {
            Some(Goal::Value(value)) => solver.goal(task.weights.at_least(value)?),
            Some(Goal::Share(share)) => solver.goal_share(*share),
            None => solver,
        })
    }
}

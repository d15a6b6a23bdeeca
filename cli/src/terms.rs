//! The options for a count, costs, a budget and a goal.

use std::path::PathBuf;

use paircover::task::{Amount, Goal, Request, Task};

use crate::files;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("question").args(["k", "budget", "goal"]).required(true).multiple(true))]
pub struct TermOptions {
    /// The most objects to choose; optional with a budget or a goal
    #[arg(short)]
    k: Option<usize>,

    /// The most that the chosen objects may cost
    #[arg(long, value_name = "COST", allow_negative_numbers = true)]
    budget: Option<Amount>,

    /// Find the cheapest choice that reaches this value, or a share such as 95% of all that can be reached
    #[arg(long, value_name = "VALUE", conflicts_with = "budget", allow_negative_numbers = true)]
    goal: Option<Goal>,

    /// Rows of object and cost [default: those of an OR-Library file, or else 1 each]
    #[arg(long, value_name = "FILE")]
    costs: Option<PathBuf>,

    /// Let each object cost 1, whatever the input says
    #[arg(long, conflicts_with = "costs")]
    unit_costs: bool,
}

impl TermOptions {
    /// Adds them to `request`, which already says what may be chosen. Only that needs a cost.
    pub fn add_to(&self, request: &mut Request, task: &Task) -> anyhow::Result<()> {
        if let Some(path) = &self.costs {
            let choosable = task.choosable(request)?;
            let costs = files::open(path).costs(task.names(), |index| choosable[index])?;
            request.costs = Some(files::noted(costs).data);
        }
        (request.k, request.unit_costs) = (self.k, self.unit_costs);
        (request.budget, request.goal) = (self.budget.clone(), self.goal.clone());
        Ok(())
    }
}

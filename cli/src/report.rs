//! A solution in words, or as JSON.

use paircover::{CurvePoint, Decimals, Estimate, Solution, Stop};
use serde_json::{Value, json};

use crate::output::{self, number};
use crate::task::{Task, Wording};
use crate::terms::TermOptions;

pub struct Report<'a> {
    pub solution: &'a Solution,
    pub task: &'a Task<'a>,
    pub terms: &'a TermOptions,
    /// What costs are counted in, if objects have any.
    pub costs: Option<&'a Decimals>,
}

impl Report<'_> {
    pub fn print(&self, as_json: bool) -> anyhow::Result<()> {
        output::notes(&self.solution.notes);
        if as_json && self.misses_goal() {
            output::tell("note", "the goal is not reached");
        }
        if as_json { output::print_json(&self.json()) } else { output::print(self.lines()) }
    }

    pub fn value(&self, units: u64) -> String {
        self.task.weights.show(units)
    }

    pub fn cost(&self, units: u64) -> String {
        self.costs.map_or_else(|| units.to_string(), |costs| costs.show(units))
    }

    fn names(&self, objects: &[usize]) -> Vec<&str> {
        objects.iter().map(|&object| self.task.name(object)).collect()
    }

    /// As it was given, or else as it was worked out.
    fn goal(&self) -> Option<String> {
        self.terms
            .goal_value()
            .map(String::from)
            .or(self.solution.goal.map(|goal| self.value(goal)))
    }

    fn has_costs(&self) -> bool {
        self.costs.is_some() || self.terms.budget.is_some() || self.terms.has_goal()
    }

    fn misses_goal(&self) -> bool {
        self.terms.has_goal()
            && (self.solution.value.is_none() || self.solution.value < self.solution.goal)
    }

    fn json(&self) -> Value {
        let solution = self.solution;
        let (value, cost) = (|units| number(&self.value(units)), |units| number(&self.cost(units)));
        let interval = |Estimate { low, high, confidence, .. }| json!({ "low": value(low), "high": value(high), "confidence": confidence });
        let point = |point: &CurvePoint| {
            json!({
                "k": (point.k < usize::MAX).then_some(point.k),
                "budget": point.budget.map(cost),
                "value": value(point.value),
                "upper_bound": point.upper_bound.map(value),
                "chosen": self.names(&point.chosen),
            })
        };
        let mut fields = json!({
            "algorithm": solution.algorithm.name(),
            "k": self.terms.k,
            "budget": self.terms.budget.as_deref().map(number),
            "goal": self.goal().as_deref().map(number),
            "chosen": self.names(&solution.chosen),
            "gains": solution.gains.iter().copied().map(value).collect::<Value>(),
            "baseline": solution.baseline.map(value),
            "value": solution.value.map(value),
            "cost": cost(solution.cost),
            "estimate": solution.estimate.map(interval),
            "guarantee": solution.guarantee,
            "upper_bound": solution.upper_bound.map(value),
            "lower_bound": solution.lower_bound.map(cost),
            "optimal": solution.optimal,
            "stop": solution.stop.to_string(),
            "curve": solution.curve.as_ref().map(|curve| curve.iter().map(point).collect::<Value>()),
            "seconds": {
                "read": self.task.read_time.as_secs_f64(),
                "prepare": solution.prepare_time.as_secs_f64(),
                "solve": solution.solve_time.as_secs_f64(),
            },
        });
        if let Some(fields) =
            fields.as_object_mut().filter(|_| !self.has_costs() && solution.curve.is_none())
        {
            fields.retain(|field, _| {
                !["budget", "goal", "cost", "lower_bound", "curve"].contains(&&**field)
            });
        }
        fields
    }

    fn lines(&self) -> Vec<String> {
        let (solution, Wording { heading, measure, .. }) = (self.solution, &self.task.wording);
        let asked = [
            Some(solution.algorithm.to_string()),
            self.terms.k.map(|k| format!("k = {k}")),
            self.terms.budget.as_ref().map(|budget| format!("budget {budget}")),
            self.goal().map(|goal| format!("goal {goal}")),
        ];
        let asked: Vec<_> = asked.into_iter().flatten().collect();
        let mut lines = vec![format!("{heading} ({}):", asked.join(", "))];
        lines.extend(self.chosen());
        if let (Some(baseline), Some(value)) = (solution.baseline, solution.value) {
            let change = format!("{} before, {} after", self.value(baseline), self.value(value));
            lines.push(match solution.estimate {
                None => format!("{measure}: {change}."),
                Some(Estimate { low, high, confidence, .. }) => {
                    let (percent, low, high) =
                        (100.0 * confidence, self.value(low), self.value(high));
                    format!("{measure}, estimated: {change} ({percent}% interval {low} to {high}).")
                }
            });
            if self.has_costs() {
                lines.push(format!("Cost: {}.", self.cost(solution.cost)));
            }
            lines.extend(self.claims());
        }
        lines.extend(self.misses_goal().then(|| "The goal is not reached.".into()));
        lines.extend(self.curve());
        let cause = match solution.stop {
            Stop::Finished => return lines,
            Stop::TimeLimit => "Stopped at the time limit",
            _ => "Cancelled",
        };
        let state = if solution.value.is_some() {
            "this is the best found so far"
        } else {
            "no value was known yet"
        };
        lines.push(format!("{cause}: {state}."));
        lines
    }

    fn chosen(&self) -> Vec<String> {
        let (solution, names) = (self.solution, self.names(&self.solution.chosen));
        if names.is_empty() {
            return vec!["  none".into()];
        }
        let gain = |place: usize| {
            solution.gains.get(place).map_or("?".into(), |&gain| format!("+{}", self.value(gain)))
        };
        let rows = names.iter().enumerate().map(|(place, name)| (*name, gain(place)));
        let sum = |baseline| solution.gains.iter().copied().fold(baseline, u64::saturating_add);
        let is_exact = solution.baseline.map(sum) == solution.value && solution.estimate.is_none();
        output::table(
            [self.task.wording.object, if is_exact { "gain" } else { "estimated gain" }],
            rows,
        )
        .collect()
    }

    fn claims(&self) -> Vec<String> {
        let solution = self.solution;
        let guarantee =
            solution.guarantee.map_or("Guarantee: none for this run.".into(), |ratio| {
                format!(
                    "Guarantee: theory proves at least {} of the best possible gain.",
                    percent_down(ratio)
                )
            });
        let bound = match (solution.upper_bound, solution.lower_bound, solution.gap_percent()) {
            _ if solution.optimal && solution.goal.is_some() => {
                Some("Proved optimal: no cheaper choice reaches the goal.".into())
            }
            _ if solution.optimal => Some("Proved optimal: no choice does better.".into()),
            (Some(bound), _, Some(gap)) => Some(format!(
                "Upper bound: no choice exceeds {}, so this is at most {gap}% below the optimum.",
                self.value(bound)
            )),
            (_, Some(bound), gap) => {
                let saving =
                    gap.map_or(String::new(), |gap| format!(", so at most {gap}% can be saved"));
                Some(format!("Lower bound: the goal costs at least {}{saving}.", self.cost(bound)))
            }
            _ => None,
        };
        solution.goal.is_none().then_some(guarantee).into_iter().chain(bound).collect()
    }

    fn curve(&self) -> Vec<String> {
        let Some(curve) = &self.solution.curve else { return Vec::new() };
        let row = |point: &CurvePoint| {
            let limit = point.budget.map_or(point.k.to_string(), |budget| self.cost(budget));
            [
                limit,
                self.value(point.value),
                point.upper_bound.map_or("?".into(), |bound| self.value(bound)),
            ]
        };
        let limit = if curve.iter().any(|point| point.budget.is_some()) { "budget" } else { "k" };
        let rows: Vec<_> = [[limit, "value", "bound"].map(String::from)]
            .into_iter()
            .chain(curve.iter().map(row))
            .collect();
        let [a, b, c] =
            [0, 1, 2].map(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
        let lines = rows
            .iter()
            .map(|[limit, value, bound]| format!("  {limit:>a$}  {value:>b$}  {bound:>c$}"));
        ["Curve:".into()].into_iter().chain(lines).collect()
    }
}

/// Three significant digits, rounded down so that a guarantee is never overstated.
fn percent_down(ratio: f64) -> String {
    let percent = 100.0 * ratio;
    let scale = 10f64.powf(2.0 - percent.log10().floor());
    format!("{}%", (percent * scale + 1e-9).floor() / scale)
}

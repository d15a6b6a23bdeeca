//! A report in words.

use super::Report;
use super::legend::Legend;
use super::terminal::table;
use crate::{CurvePoint, Estimate, Stop};

impl Report<'_> {
    /// The result in words. Names stand as they are, and may hold control characters.
    pub fn lines(&self) -> Vec<String> {
        let (solution, Legend { heading, measure, .. }) = (&self.solution, &self.legend);
        let asked = [
            Some(solution.algorithm.to_string()),
            self.k.map(|k| format!("k = {k}")),
            self.budget.as_ref().map(|budget| format!("budget {budget}")),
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
        let (solution, chosen) = (&self.solution, &self.solution.chosen);
        if chosen.is_empty() {
            return vec!["  none".into()];
        }
        let gain = |place: usize| {
            solution.gains.get(place).map_or("?".into(), |&gain| format!("+{}", self.value(gain)))
        };
        let rows = chosen
            .iter()
            .enumerate()
            .map(|(place, &object)| (self.legend.name(object), gain(place)));
        let sum = |baseline| solution.gains.iter().copied().fold(baseline, u64::saturating_add);
        let is_exact = solution.baseline.map(sum) == solution.value && solution.estimate.is_none();
        table([self.legend.noun, if is_exact { "gain" } else { "estimated gain" }], rows).collect()
    }

    fn claims(&self) -> Vec<String> {
        let solution = &self.solution;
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

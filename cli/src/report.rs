//! A solution in words, or as JSON.

use std::time::Duration;

use paircover::{Estimate, Solution, Stop};
use serde_json::json;

use crate::output;

/// What a command calls things.
pub struct Wording {
    pub heading: String,
    pub object: &'static str,
    pub measure: &'static str,
}

pub struct Report<'a> {
    pub solution: &'a Solution,
    /// The names of the chosen objects.
    pub names: Vec<&'a str>,
    pub wording: &'a Wording,
    pub read_time: Duration,
}

impl Report<'_> {
    pub fn print(&self, as_json: bool) -> anyhow::Result<()> {
        output::notes(&self.solution.notes);
        if as_json { output::print_json(&self.json()) } else { output::print(self.lines()) }
    }

    fn json(&self) -> serde_json::Value {
        let solution = self.solution;
        let interval = |Estimate { low, high, confidence, .. }| json!({ "low": low, "high": high, "confidence": confidence });
        json!({
            "algorithm": solution.algorithm.name(),
            "k": solution.k,
            "chosen": self.names,
            "gains": solution.gains,
            "baseline": solution.baseline,
            "value": solution.value,
            "estimate": solution.estimate.map(interval),
            "guarantee": solution.guarantee,
            "upper_bound": solution.upper_bound,
            "optimal": solution.optimal,
            "stop": solution.stop.to_string(),
            "seconds": {
                "read": self.read_time.as_secs_f64(),
                "prepare": solution.prepare_time.as_secs_f64(),
                "solve": solution.solve_time.as_secs_f64(),
            },
        })
    }

    fn lines(&self) -> Vec<String> {
        let (solution, Wording { heading, object, measure }) = (self.solution, self.wording);
        let mut lines = vec![format!("{heading} ({}, k = {}):", solution.algorithm, solution.k)];
        if self.names.is_empty() {
            lines.push("  none".into());
        } else {
            let gain = |place: usize| {
                solution.gains.get(place).map_or("?".into(), |gain| format!("+{gain}"))
            };
            let rows = self.names.iter().enumerate().map(|(place, name)| (*name, gain(place)));
            let adds_up = solution.baseline.map(|baseline| {
                solution.gains.iter().fold(baseline, |sum, gain| sum.saturating_add(*gain))
            }) == solution.value;
            lines.extend(output::table(
                [
                    object,
                    if adds_up && solution.estimate.is_none() { "gain" } else { "estimated gain" },
                ],
                rows,
            ));
        }
        if let (Some(baseline), Some(value)) = (solution.baseline, solution.value) {
            lines.push(solution.estimate.map_or_else(
                || format!("{measure}: {baseline} before, {value} after."),
                |Estimate { low, high, confidence, .. }| {
                    let percent = 100.0 * confidence;
                    format!("{measure}, estimated: {baseline} before, {value} after ({percent}% interval {low} to {high}).")
                },
            ));
            lines.extend(self.claims());
        }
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

    fn claims(&self) -> Vec<String> {
        let solution = self.solution;
        let mut claims =
            vec![solution.guarantee.map_or("Guarantee: none for this run.".into(), |ratio| {
                format!(
                    "Guarantee: theory proves at least {} of the best possible gain.",
                    percent_down(ratio)
                )
            })];
        if solution.optimal {
            claims.push("Proved optimal: no choice does better.".into());
        } else if let Some((bound, gap)) = solution.upper_bound.zip(solution.gap_percent()) {
            claims.push(format!(
                "Upper bound: no choice exceeds {bound}, so this is at most {gap}% below the optimum."
            ));
        }
        claims
    }
}

/// Three significant digits, rounded down so that a guarantee is never overstated.
fn percent_down(ratio: f64) -> String {
    let percent = 100.0 * ratio;
    let scale = 10f64.powf(2.0 - percent.log10().floor());
    format!("{}%", (percent * scale + 1e-9).floor() / scale)
}

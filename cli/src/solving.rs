//! What the four solving commands share: their options, and the run from names to report.

use std::io;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, anyhow, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use paircover::{Algorithm, Decimals, Error, Solver};

use crate::memory::{self, Budget};
use crate::progress::Bar;
use crate::report::Report;
use crate::task::Task;
use crate::terms::TermOptions;
use crate::{curve_plot, files, interrupt, output, saving};

#[derive(clap::Args)]
pub struct SolveOptions {
    #[command(flatten)]
    terms: TermOptions,

    /// How to choose them
    #[arg(long, default_value = "auto", value_parser = algorithms())]
    algorithm: Algorithm,

    /// The step size of greedy1
    #[arg(short, default_value_t = 2, value_parser = clap::value_parser!(u32).range(2..))]
    t: u32,

    /// An object that must be chosen, and counts toward k (repeatable)
    #[arg(long, value_name = "NAME", allow_negative_numbers = true)]
    require: Vec<String>,

    /// An object that must not be chosen (repeatable)
    #[arg(long, value_name = "NAME", allow_negative_numbers = true)]
    exclude: Vec<String>,

    /// Choose only among the objects in this file, one on each line
    #[arg(long, value_name = "FILE")]
    candidates: Option<PathBuf>,

    /// An object of a selection for auto and exact to start from (repeatable)
    #[arg(long, value_name = "NAME", allow_negative_numbers = true)]
    start: Vec<String>,

    /// Stop after this long with the best so far; auto uses the time to search on
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,

    /// The most memory to use, such as 512M or 2G [default: 3/4 of the machine's]
    #[arg(long, value_name = "SIZE")]
    max_memory: Option<Budget>,

    /// Also write the integer program, in LP format
    #[arg(long, value_name = "FILE")]
    write_lp: Option<PathBuf>,

    /// Also give the best value at each smaller k, or at ten budgets
    #[arg(long)]
    curve: bool,

    /// Draw that curve with its bound, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,

    /// The seed of all random choices
    #[arg(long, default_value_t = 0, value_name = "N")]
    seed: u64,

    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|algorithm| algorithm.name()))
        .try_map(|name| name.parse())
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds: &f64| seconds.is_finite() && *seconds >= 0.0);
    seconds
        .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        .ok_or("expected a number of seconds, 0 or more")
}

impl SolveOptions {
    /// Solves the task, prints the report, and returns the chosen objects.
    pub fn run(&self, task: &Task) -> anyhow::Result<Vec<usize>> {
        let (solver, costs) = self.solver(task)?;
        let (whole, bar) = (Decimals::default(), Bar::new());
        let observer = bar.observer(self.time_limit, task.weights.clone());
        let solver = solver.cancel_flag(interrupt::flag()).observer(observer);
        let units = costs.as_ref().unwrap_or(&whole);
        let explain = |error| match error {
            Error::GoalOutOfReach { .. } | Error::RequiredOverBudget { .. } => {
                anyhow!(task.weights.explain(units, &error))
            }
            _ => memory::explain(error, self.max_memory),
        };
        if let Some(path) = &self.write_lp {
            let program =
                solver.integer_program(task.problem).map_err(explain).context("--write-lp")?;
            let program = program.in_units(&task.weights, units);
            saving::write(path, |out| Ok(program.write_lp(out, |object| task.name(object))?))?;
        }
        let mut solution = solver.solve(task.problem).map_err(explain)?;
        drop(bar);
        self.terms.withhold_claims(&mut solution, units);
        let report =
            Report { solution: &solution, task, terms: &self.terms, costs: costs.as_ref() };
        report.print(self.json)?;
        if let Some(path) = &self.plot {
            if path.extension().is_some_and(|kind| !kind.eq_ignore_ascii_case("svg")) {
                output::tell("note", "the plot is SVG, whatever its file is called");
            }
            let curve = solution.curve.as_deref().context("--plot: no value was known yet")?;
            saving::write(path, |out| {
                Ok(out.write_all(curve_plot::draw(&report, curve)?.as_bytes())?)
            })?;
        }
        Ok(solution.chosen)
    }

    /// The solver, and the costs that it was given.
    fn solver(&self, task: &Task) -> anyhow::Result<(Solver, Option<Decimals>)> {
        let required = task.objects("--require", &self.require)?;
        let excluded = task.objects_among("--exclude", &task.indices("--exclude", &self.exclude)?);
        if let Some(name) = self.require.iter().find(|name| self.exclude.contains(name)) {
            bail!("{name:?} is both required and excluded");
        }
        if !self.start.is_empty() && !matches!(self.algorithm, Algorithm::Auto | Algorithm::Exact) {
            output::tell("note", "--start is ignored: only auto and exact use it");
        }
        let mut is_allowed = vec![self.candidates.is_none(); task.problem.objects()];
        let mut allow =
            |objects: &[usize], is_so| objects.iter().for_each(|&i| is_allowed[i] = is_so);
        if let Some(path) = &self.candidates {
            let listed = files::noted(files::open(path).names(task.names)?).data;
            allow(&task.objects_among("--candidates", &listed), true);
        }
        allow(&excluded, false);
        allow(&required, true);

        let costs = self.terms.costs(task, |object| is_allowed[object])?;
        let mut solver = self.terms.solver(task, costs.as_ref())?;
        solver = solver.algorithm(self.algorithm).step(self.t as usize).seed(self.seed);
        solver = solver.exclude((0..is_allowed.len()).filter(|&object| !is_allowed[object]));
        if let Some(budget) = self.max_memory {
            solver = solver.max_memory(budget.share());
        }
        if let Some(limit) = self.time_limit {
            solver = solver.time_limit(limit);
        }
        if self.curve || self.plot.is_some() {
            solver = solver.curve();
        }
        Ok((solver.require(required).start(task.objects("--start", &self.start)?), costs))
    }
}

/// The option of the commands that work on a graph.
#[derive(clap::Args)]
pub struct GraphOutput {
    /// Also write the graph with the solution marked, as GraphML
    #[arg(long, value_name = "FILE")]
    #[expect(clippy::doc_markdown, reason = "it is help text")]
    write_graph: Option<PathBuf>,
}

impl GraphOutput {
    /// Saves what `write` writes, if a file was named.
    pub fn write(
        &self,
        write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>,
    ) -> anyhow::Result<()> {
        self.write_graph.as_ref().map_or(Ok(()), |path| saving::write(path, |out| Ok(write(out)?)))
    }
}

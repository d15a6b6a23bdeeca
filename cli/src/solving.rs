//! What the four solving commands share: their options, and the run from names to report.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use paircover::{Algorithm, Mci, Names, Problem, Solver};

use crate::memory::{self, Budget};
use crate::progress::Bar;
use crate::report::{Report, Wording};
use crate::{files, interrupt, output, saving};

#[derive(clap::Args)]
pub struct SolveOptions {
    /// The most objects to choose
    #[arg(short)]
    k: usize,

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

/// A problem, and the names that users know its objects by.
pub struct Task<'a> {
    pub problem: &'a dyn Problem,
    pub names: &'a Names,
    /// For MCI, the names are those of all nodes, and only some nodes are objects.
    pub mci: Option<&'a Mci<'a>>,
    pub wording: Wording,
    pub read_time: Duration,
}

impl Task<'_> {
    fn object(&self, index: usize) -> paircover::Result<usize> {
        self.mci.map_or(Ok(index), |mci| mci.object(index))
    }

    fn name(&self, object: usize) -> &str {
        &self.names[self.mci.map_or(object, |mci| mci.node(object))]
    }

    fn indices(&self, flag: &'static str, names: &[String]) -> anyhow::Result<Vec<usize>> {
        names.iter().map(|name| self.names.index(name).context(flag)).collect()
    }

    /// The objects with these names, all of which must be objects.
    fn objects(&self, flag: &'static str, names: &[String]) -> anyhow::Result<Vec<usize>> {
        self.indices(flag, names)?
            .into_iter()
            .map(|index| self.object(index).context(flag))
            .collect()
    }

    /// The objects among `indices`. The others could never be chosen anyway.
    fn objects_among(&self, flag: &str, indices: &[usize]) -> Vec<usize> {
        let objects: Vec<_> = indices.iter().filter_map(|&index| self.object(index).ok()).collect();
        if objects.len() < indices.len() {
            let ignored = indices.len() - objects.len();
            output::tell(
                "note",
                &format!("{flag}: {ignored} ignored, being the target or joined to it already"),
            );
        }
        objects
    }
}

impl SolveOptions {
    pub fn run(&self, task: &Task) -> anyhow::Result<()> {
        let (solver, bar) = (self.solver(task)?, Bar::new());
        let solver = solver.cancel_flag(interrupt::flag()).observer(bar.observer(self.time_limit));
        let explain = |error| memory::explain(error, self.max_memory);
        if let Some(path) = &self.write_lp {
            let program =
                solver.integer_program(task.problem).map_err(explain).context("--write-lp")?;
            saving::write(path, |out| Ok(program.write_lp(out, |object| task.name(object))?))?;
        }
        let solution = solver.solve(task.problem).map_err(explain)?;
        drop(bar);
        let names = solution.chosen.iter().map(|&object| task.name(object)).collect();
        Report { solution: &solution, names, wording: &task.wording, read_time: task.read_time }
            .print(self.json)
    }

    fn solver(&self, task: &Task) -> anyhow::Result<Solver> {
        let required = task.objects("--require", &self.require)?;
        let excluded = task.objects_among("--exclude", &task.indices("--exclude", &self.exclude)?);
        if let Some(name) = self.require.iter().find(|name| self.exclude.contains(name)) {
            bail!("{name:?} is both required and excluded");
        }
        if !self.start.is_empty() && !matches!(self.algorithm, Algorithm::Auto | Algorithm::Exact) {
            output::tell("note", "--start is ignored: only auto and exact use it");
        }
        let mut solver =
            Solver::new(self.k).algorithm(self.algorithm).step(self.t as usize).seed(self.seed);
        if let Some(path) = &self.candidates {
            let listed = files::noted(files::open(path).names(task.names)?);
            solver = solver.candidates(task.objects_among("--candidates", &listed));
        }
        if let Some(budget) = self.max_memory {
            solver = solver.max_memory(budget.share());
        }
        if let Some(limit) = self.time_limit {
            solver = solver.time_limit(limit);
        }
        Ok(solver.require(required).exclude(excluded).start(task.objects("--start", &self.start)?))
    }
}

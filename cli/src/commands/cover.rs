//! `paircover cover`.

use std::path::PathBuf;

use paircover::Decimals;

use crate::files::{self, ReadOptions, SetOptions};
use crate::solving::SolveOptions;
use crate::task::{Task, Wording};

/// Choose the k sets that cover the most elements
#[derive(clap::Args)]
pub struct Args {
    /// The sets: one on each line, one membership a row, a matrix, GMT, JSON or OR-Library; - for standard input
    sets: PathBuf,

    #[command(flatten)]
    solve: SolveOptions,

    /// Rows of element and weight; elements that are not listed weigh 1
    #[arg(long, value_name = "FILE")]
    weights: Option<PathBuf>,

    #[command(flatten)]
    read: ReadOptions,

    #[command(flatten)]
    shape: SetOptions,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let (loaded, read_time) = self.read.load(&self.sets, |input| self.shape.read(input))?;
        let (mut sets, mut weights, mut measure) =
            (loaded.data, Decimals::default(), "Elements covered");
        if let Some((path, elements)) = self.weights.zip(loaded.elements) {
            weights = files::noted(files::open(&path).weights(&elements)?).data;
            (sets, measure) = (sets.with_weights(weights.units().to_vec())?, "Weight covered");
        }
        let wording = Wording { heading: "Sets to take".into(), object: "set", measure };
        let task = Task::new(&sets, sets.names(), wording, read_time);
        self.solve.run(&Task { weights, costs: loaded.costs, ..task }).map(drop)
    }
}

//! `paircover cover`.

use std::path::PathBuf;

use crate::files::{ReadOptions, SetOptions};
use crate::report::Wording;
use crate::solving::{SolveOptions, Task};

/// Choose the k sets that cover the most elements
#[derive(clap::Args)]
pub struct Args {
    /// The sets: one on each line, one membership a row, a matrix, GMT, JSON or OR-Library; - for standard input
    sets: PathBuf,

    #[command(flatten)]
    solve: SolveOptions,

    #[command(flatten)]
    read: ReadOptions,

    #[command(flatten)]
    shape: SetOptions,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let (sets, read_time) = self.read.load(&self.sets, |input| self.shape.read(input))?;
        let wording =
            Wording { heading: "Sets to take".into(), object: "set", measure: "Elements covered" };
        self.solve.run(&Task { problem: &sets, names: sets.names(), mci: None, wording, read_time })
    }
}

//! `paircover cover`.

use std::path::PathBuf;

use paircover::io::Input;

use crate::files::ReadOptions;
use crate::report::Wording;
use crate::solving::{SolveOptions, Task};

/// Choose the k sets that cover the most elements
#[derive(clap::Args)]
pub struct Args {
    /// An OR-Library file or one set on each line, or - for standard input
    sets: PathBuf,

    #[command(flatten)]
    solve: SolveOptions,

    #[command(flatten)]
    read: ReadOptions,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let (sets, read_time) = self.read.load(&self.sets, Input::sets)?;
        let wording =
            Wording { heading: "Sets to take".into(), object: "set", measure: "Elements covered" };
        self.solve.run(&Task { problem: &sets, names: sets.names(), mci: None, wording, read_time })
    }
}

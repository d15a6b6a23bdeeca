//! `paircover pairs`.

use std::path::PathBuf;

use paircover::Problem;
use paircover::io::Input;

use crate::files::ReadOptions;
use crate::report::Wording;
use crate::solving::{SolveOptions, Task};

/// Choose k objects from a table of what pairs cover
#[derive(clap::Args)]
pub struct Args {
    /// Rows of first, second, element and an optional weight, or - for standard input
    table: PathBuf,

    #[command(flatten)]
    solve: SolveOptions,

    #[command(flatten)]
    read: ReadOptions,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let (table, read_time) = self.read.load(&self.table, Input::table)?;
        let names = (0..table.objects()).map(|object| table.name(object)).collect();
        let wording = Wording {
            heading: "Objects to take".into(),
            object: "object",
            measure: "Weight covered",
        };
        self.solve.run(&Task { problem: &table, names: &names, mci: None, wording, read_time })
    }
}

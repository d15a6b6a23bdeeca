//! `paircover dks`.

use std::path::PathBuf;

use paircover::Dks;
use paircover::io::Input;

use crate::files::ReadOptions;
use crate::report::Wording;
use crate::solving::{SolveOptions, Task};

/// Choose the k nodes with the most edges among them
#[derive(clap::Args)]
pub struct Args {
    /// The graph, or - for standard input
    graph: PathBuf,

    #[command(flatten)]
    solve: SolveOptions,

    #[command(flatten)]
    read: ReadOptions,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let (graph, read_time) = self.read.load(&self.graph, Input::graph)?;
        let wording = Wording {
            heading: "Nodes of the subgraph".into(),
            object: "node",
            measure: "Edges inside",
        };
        self.solve.run(&Task {
            problem: &Dks::new(&graph),
            names: graph.names(),
            mci: None,
            wording,
            read_time,
        })
    }
}

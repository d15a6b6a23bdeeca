//! `paircover mci`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Context;
use paircover::Mci;
use paircover::io::Input;

use crate::files::ReadOptions;
use crate::report::Wording;
use crate::solving::{SolveOptions, Task};

/// Choose the edges that put a node on the most shortest paths
#[derive(clap::Args)]
pub struct Args {
    /// The graph, or - for standard input
    graph: PathBuf,

    /// The node that gets the new edges
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    target: String,

    #[command(flatten)]
    solve: SolveOptions,

    /// Work from this many sampled rows of distances, whatever the size of the graph
    #[arg(long, value_name = "ROWS")]
    sample: Option<NonZeroUsize>,

    /// After a sampled run, compute the baseline and the value exactly
    #[arg(long)]
    verify: bool,

    #[command(flatten)]
    read: ReadOptions,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let (graph, read_time) = self.read.load(&self.graph, Input::graph)?;
        let problem = Mci::new(&graph, graph.names().index(&self.target).context("--target")?)?;
        let problem =
            self.sample.into_iter().fold(problem, Mci::with_sample).with_verification(self.verify);
        let wording = Wording {
            heading: format!("Edges to add at {}", self.target),
            object: "node",
            measure: "Coverage centrality",
        };
        self.solve.run(&Task {
            problem: &problem,
            names: graph.names(),
            mci: Some(&problem),
            wording,
            read_time,
        })
    }
}

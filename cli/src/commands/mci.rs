//! `paircover mci`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Context;
use paircover::Mci;
use paircover::io::{Input, Loaded};

use crate::files::ReadOptions;
use crate::solving::{GraphOutput, SolveOptions};
use crate::task::{Task, Wording};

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
    output: GraphOutput,

    #[command(flatten)]
    read: ReadOptions,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let (Loaded { data: graph, .. }, read_time) = self.read.load(&self.graph, Input::graph)?;
        let target = graph.names().index(&self.target).context("--target")?;
        let problem = Mci::new(&graph, target)?;
        let problem =
            self.sample.into_iter().fold(problem, Mci::with_sample).with_verification(self.verify);
        let wording = Wording {
            heading: format!("Edges to add at {}", self.target),
            object: "node",
            measure: "Coverage centrality",
        };
        let task =
            Task { mci: Some(&problem), ..Task::new(&problem, graph.names(), wording, read_time) };
        self.output.write(&graph, (&self.solve.run(&task)?, Some(target)), None)
    }
}

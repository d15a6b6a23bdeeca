//! `paircover dks`.

use std::path::PathBuf;

use paircover::Dks;
use paircover::io::{Input, Loaded, write_graphml};

use crate::files::ReadOptions;
use crate::solving::{GraphOutput, SolveOptions};
use crate::task::{Task, Wording};

/// Choose the k nodes with the most edges among them
#[derive(clap::Args)]
pub struct Args {
    /// The graph, or - for standard input
    graph: PathBuf,

    #[command(flatten)]
    solve: SolveOptions,

    /// Weigh the edges by this attribute or column; "weight" also names a format's own value
    #[arg(long, value_name = "NAME")]
    edge_weights: Option<String>,

    #[command(flatten)]
    output: GraphOutput,

    #[command(flatten)]
    read: ReadOptions,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let read = |input: Input| self.edge_weights.iter().fold(input, Input::edge_weights).graph();
        let (Loaded { data: graph, weights, .. }, read_time) = self.read.load(&self.graph, read)?;
        let (problem, measure) = match &weights {
            Some(weights) => {
                (Dks::new(&graph).with_weights(weights.units().to_vec())?, "Weight inside")
            }
            None => (Dks::new(&graph), "Edges inside"),
        };
        let wording = Wording { heading: "Nodes of the subgraph".into(), object: "node", measure };
        let task = Task::new(&problem, graph.names(), wording, read_time);
        let chosen =
            self.solve.run(&Task { weights: weights.clone().unwrap_or_default(), ..task })?;
        self.output.write(|out| write_graphml(&graph, (&chosen, None), weights.as_ref(), out))
    }
}

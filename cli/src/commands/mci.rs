//! `paircover mci`.

use std::path::PathBuf;
use std::time::Instant;

use paircover::Mci;

use crate::options::SolveOptions;
use crate::report::{Report, Wording};

/// Choose the edges that put a node on the most shortest paths
#[derive(clap::Args)]
pub struct Args {
    /// The graph
    graph: PathBuf,

    /// The node that gets the new edges
    #[arg(long, value_name = "NODE", allow_hyphen_values = true)]
    target: String,

    #[command(flatten)]
    solve: SolveOptions,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let started = Instant::now();
        let graph = paircover::io::read_graph(&self.graph)?;
        let read_time = started.elapsed();
        let problem = Mci::new(&graph, graph.names().index(&self.target)?)?;
        let solution = self.solve.solver().solve(&problem)?;
        let wording = Wording {
            heading: format!("Edges to add at {}", self.target),
            object: "node",
            measure: "Coverage centrality",
        };
        let names = solution.chosen.iter().map(|&object| problem.name(object)).collect();
        Report { solution: &solution, names, wording, read_time }.print(self.solve.json)
    }
}

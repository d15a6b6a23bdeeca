//! `paircover reduce`.

use std::path::PathBuf;

use paircover::io::{Input, write_edge_list};
use paircover::reductions::{dks_to_mci, set_cover_to_mci};
use serde_json::json;

use crate::files::{self, ReadOptions};
use crate::output;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// Densest-k-Subgraph, from a graph
    Dks,
    /// Maximum set coverage, from sets
    Cover,
}

/// Write the MCI instance of a hardness reduction, as an edge list
#[derive(clap::Args)]
pub struct Args {
    /// The problem to reduce
    problem: Kind,

    /// Its graph or sets, or - for standard input
    file: PathBuf,

    /// The most nodes or sets to choose
    #[arg(short)]
    k: usize,

    /// Where to write the edge list
    #[arg(long, value_name = "FILE")]
    output: PathBuf,

    /// The slack of the set coverage reduction: a larger one gives a smaller graph
    #[arg(long, visible_alias = "slack", default_value_t = 1.0, value_name = "NUMBER")]
    beta: f64,

    /// Print JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    read: ReadOptions,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let reduction = match self.problem {
            Kind::Dks => dks_to_mci(&self.read.load(&self.file, Input::graph)?.0.data)?,
            Kind::Cover => set_cover_to_mci(
                &self.read.load(&self.file, Input::sets)?.0.data,
                self.k,
                self.beta,
            )?,
        };
        let graph = reduction.graph();
        files::save(&self.output, |out| write_edge_list(graph, out))?;
        let (target, k, nodes, edges) =
            (&graph.names()[reduction.target()], self.k, graph.nodes(), graph.edges());
        if self.json {
            return output::print_json(
                &json!({ "target": target, "k": k, "nodes": nodes, "edges": edges }),
            );
        }
        let file = self.output.display();
        output::print([
            format!("Wrote {nodes} nodes and {edges} edges to {file}."),
            format!("To solve it: paircover mci {file} --target {target} -k {k}"),
        ])
    }
}

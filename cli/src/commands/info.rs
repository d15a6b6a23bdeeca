//! `paircover info`.

use std::path::PathBuf;

use paircover::io::Loaded;
use serde_json::json;

use crate::files::ReadOptions;
use crate::output;

/// Say how a graph file is read
#[derive(clap::Args)]
pub struct Args {
    /// The graph, or - for standard input
    graph: PathBuf,

    /// Print JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    read: ReadOptions,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let Loaded { data: graph, format, notes, .. } = self.read.open(&self.graph).graph()?;
        let (nodes, edges, components) = (graph.nodes(), graph.edges(), graph.components());
        if self.json {
            return output::print_json(&json!({
                "format": format.name(), "nodes": nodes, "edges": edges, "components": components, "notes": notes,
            }));
        }
        let first: Vec<_> = graph.names().iter().take(5).collect();
        let facts = [
            format!("format      {format}"),
            format!(
                "nodes       {nodes} ({}{})",
                first.join(", "),
                if nodes > first.len() { ", ..." } else { "" }
            ),
            format!("edges       {edges}"),
            format!("components  {components}"),
        ];
        output::print(
            facts.into_iter().chain(notes.iter().map(|note| format!("note        {note}"))),
        )
    }
}

//! Writes an edge list.

use std::io::{self, Write};

use crate::Graph;
use crate::text::Quoted;

/// The first line that [`write_edge_list`] writes. After it, nothing is guessed.
pub const BANNER: &str = "# paircover edge list";

/// Writes `graph` as an edge list that [`Input::graph`](crate::io::Input::graph) reads back whole.
///
/// An isolated node is written as a loop. A name is quoted where it needs to be.
///
/// # Errors
/// When `out` fails, or a name is empty or holds a line break or a NUL.
pub fn write_edge_list(graph: &Graph, mut out: impl Write) -> io::Result<()> {
    let spell = |name: &str| {
        if name.is_empty() || name.contains(['\n', '\r', '\0', '\u{feff}']) {
            return Err(io::Error::new(
                io::ErrorKind::InvalidData,
                format!("an edge list cannot hold the name {}", Quoted(name)),
            ));
        }
        let is_plain = !name.starts_with(['#', '%', '"'])
            && !name.starts_with("sep=")
            && !name.contains(char::is_whitespace);
        Ok(if is_plain {
            name.to_owned()
        } else {
            format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""))
        })
    };
    let names: Vec<_> = graph.names().iter().map(spell).collect::<Result<_, _>>()?;
    writeln!(out, "{BANNER}\n# Nodes: {} Edges: {}", graph.nodes(), graph.edges())?;
    let loops = (0..graph.nodes()).filter(|&node| graph.degree(node) == 0).map(|node| (node, node));
    loops.chain(graph.edge_list()).try_for_each(|(u, w)| writeln!(out, "{} {}", names[u], names[w]))
}

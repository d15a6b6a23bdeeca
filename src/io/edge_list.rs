//! Edge lists, CSV and TSV: two names in each row.

use std::io::{self, Write};

use super::ReadErrorKind::Malformed;
use super::error::Parsed;
use super::graph_builder::GraphBuilder;
use super::hints::{Content, Hints};
use super::layout::Layout;
use super::lines::check_count;
use super::preamble::Preamble;
use super::records::Row;
use super::{Format, lookalikes};
use crate::Graph;
use crate::text::Quoted;

/// The first line that [`write_edge_list`] writes. After it, nothing is guessed.
pub(super) const BANNER: &str = "# paircover edge list";

pub(super) fn parse(
    text: &str,
    hints: &Hints,
    notes: &mut Vec<String>,
) -> Parsed<(GraphBuilder, Format)> {
    let plain = Hints {
        format: Some(Format::EdgeList),
        extension: None,
        header: Some(false),
        columns: Some(vec![0, 1]),
    };
    let hints = if text.starts_with(BANNER) { &plain } else { hints };
    let layout = Layout::detect(text, Content::Edges, hints, notes)?;
    if hints.columns.is_none() {
        lookalikes::check(text, &layout, notes)?;
    }
    let (mut graph, [first, second]) =
        (GraphBuilder::new(text), [layout.columns[0], layout.columns[1]]);
    let preamble = Preamble::of(text);
    let rows = layout.for_each(text, |row| {
        let (u, w) = (row.get(first), row.get(second));
        if u.is_empty()
            || w.is_empty()
            || (w == "#" && row.len() > second + 1 && layout.separator.is_none())
        {
            return Err(Malformed.at(
                row.line,
                format!("an edge needs two names, but this row has only {}", Quoted(u.max(w))),
            ));
        }
        if preamble.bipartite {
            graph.named_edge(&format!("left{u}"), &format!("right{w}"));
        } else {
            graph.named_edge(u, w);
        }
        graph.weighted |= !row.get(first.max(second) + 1).is_empty();
        Ok(())
    })?;
    // Published files often have more rows than they say, as when both directions are listed.
    if let Some((promised, line)) = preamble.rows.filter(|&(promised, _)| rows < promised) {
        check_count("edges", rows, promised, line)?;
    }
    if preamble.bipartite {
        notes.push("the graph is bipartite, with each side numbered from 1: nodes are left1, right1 and so on".into());
    }
    let is_directed =
        |row: &Row| row.fields.iter().skip(2).any(|field| field.eq_ignore_ascii_case("directed"));
    graph.directed =
        preamble.directed || (layout.header.is_some() && layout.rows.iter().any(is_directed));

    Ok((graph, hints.format.unwrap_or(layout.format())))
}

/// Writes `graph` as an edge list that [`Input::graph`](super::Input::graph) reads back whole.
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

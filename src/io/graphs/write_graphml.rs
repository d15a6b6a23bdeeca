//! Writes a solution on its graph, as `GraphML`.

use std::fmt::Write as _;
use std::io::{self, Write};

use crate::evaluate::marks;
use crate::{Decimals, Graph};

const HEAD: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="label" for="node" attr.name="label" attr.type="string"/>
  <key id="name" for="node" attr.name="name" attr.type="string"/>
  <key id="chosen" for="node" attr.name="chosen" attr.type="boolean"/>"#;

/// `name` as XML text. What XML cannot hold is spelt out, as `\u{1}`.
fn escaped(name: &str) -> String {
    name.chars().fold(String::new(), |mut text, c| {
        let _ = match c {
            '<' | '>' | '&' | '"' | '\t' | '\n' | '\r' => write!(text, "&#{};", u32::from(c)),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => write!(text, "{}", c.escape_unicode()),
            _ => write!(text, "{c}"),
        };
        text
    })
}

/// Writes `graph` as `GraphML` for Gephi, Cytoscape and networkx, with the nodes `chosen` marked by an
/// attribute of that name.
///
/// With a `target`, that node is marked `is_target`, and gets an edge marked `new` to each chosen node.
/// Without one, the edges among the chosen nodes are marked `inside`. Any `weights` are those of
/// [`Graph::edge_list`].
///
/// # Errors
/// When `out` fails.
///
/// # Panics
/// When a node is out of range.
pub fn write_graphml(
    graph: &Graph,
    (chosen, target): (&[usize], Option<usize>),
    weights: Option<&Decimals>,
    mut out: impl Write,
) -> io::Result<()> {
    let (is_chosen, names) =
        (marks(graph.nodes(), chosen), graph.names().iter().map(escaped).collect::<Vec<_>>());
    let mark = if target.is_some() { "new" } else { "inside" };
    writeln!(out, "{HEAD}")?;
    let keys = [
        Some((mark, "edge", "boolean")),
        target.map(|_| ("is_target", "node", "boolean")),
        weights.map(|_| ("weight", "edge", "double")),
    ];
    for (key, of, kind) in keys.into_iter().flatten() {
        writeln!(out, r#"  <key id="{key}" for="{of}" attr.name="{key}" attr.type="{kind}"/>"#)?;
    }
    let data =
        |key: &str, value: &dyn std::fmt::Display| format!(r#"<data key="{key}">{value}</data>"#);
    writeln!(out, r#"  <graph edgedefault="undirected">"#)?;
    for (node, name) in names.iter().enumerate() {
        let role = target.map_or(String::new(), |target| data("is_target", &(node == target)));
        let own = [data("label", name), data("name", name), data("chosen", &is_chosen[node]), role];
        writeln!(out, r#"    <node id="{name}">{}</node>"#, own.concat())?;
    }
    let old =
        graph.edge_list().map(|(u, w)| (u, w, target.is_none() && is_chosen[u] && is_chosen[w]));
    let new =
        target.into_iter().flat_map(|target| chosen.iter().map(move |&node| (target, node, true)));
    for (place, (u, w, is_marked)) in old.chain(new).enumerate() {
        let weight =
            weights.and_then(|all| Some(data("weight", &all.show(*all.units().get(place)?))));
        let (u, w, own) =
            (&names[u], &names[w], data(mark, &is_marked) + &weight.unwrap_or_default());
        writeln!(out, r#"    <edge source="{u}" target="{w}">{own}</edge>"#)?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

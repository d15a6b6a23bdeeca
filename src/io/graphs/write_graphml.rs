//! Writes a solution on its graph, as `GraphML`.

use std::fmt::Write as _;
use std::io::{self, Write};

use crate::evaluate::marks;
use crate::{Decimals, Graph, Mci};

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
    out: impl Write,
) -> io::Result<()> {
    let is_chosen = marks(graph.nodes(), chosen);
    let old =
        graph.edge_list().map(|(u, w)| (u, w, target.is_none() && is_chosen[u] && is_chosen[w]));
    let new =
        target.into_iter().flat_map(|target| chosen.iter().map(move |&node| (target, node, true)));
    let weight = |place: usize| weights.and_then(|all| Some(all.show(*all.units().get(place)?)));
    let edges = old
        .chain(new)
        .enumerate()
        .map(|(place, (u, w, is_marked))| ([u, w], is_marked, weight(place)));
    write((graph, false), (&is_chosen, target), (weights.map(|_| "weight"), edges), out)
}

/// The same for the network of `problem`, with the links of the `chosen` objects. Directions are kept, and
/// any lengths become the attribute `length`.
///
/// # Errors
/// When `out` fails.
///
/// # Panics
/// When an object is out of range.
pub fn write_links(problem: &Mci, chosen: &[usize], out: impl Write) -> io::Result<()> {
    let (hub, unit) = (&problem.hub, Decimals::with_places(problem.hub.places));
    let (ways, nodes) =
        (hub.sides[0].ways, chosen.iter().map(|&object| problem.node(object)).collect::<Vec<_>>());
    let old = (0..hub.nodes())
        .flat_map(|u| ways.leaving(u).map(move |(w, length)| ([u, w], false, length)));
    let link = |&node: &usize| {
        let ends = move |is_inward| if is_inward { [node, hub.target] } else { [hub.target, node] };
        let length = hub.length(node).unwrap_or(0) as u64;
        hub.linked().map(move |side| (ends(hub.is_directed() && side.index == 0), true, length))
    };
    let all =
        old.filter(|([u, w], ..)| hub.is_directed() || u < w).chain(nodes.iter().flat_map(link));
    let key = (!hub.counts_hops).then_some("length");
    let edges = all.map(|(ends, is_new, length)| (ends, is_new, key.map(|_| unit.show(length))));
    write(
        (hub.graph, hub.is_directed()),
        (&marks(hub.nodes(), &nodes), Some(hub.target)),
        (key, edges),
        out,
    )
}

/// Each of `edges` has its ends, its mark, and perhaps a figure for the attribute `key`.
fn write(
    (graph, is_directed): (&Graph, bool),
    (is_chosen, target): (&[bool], Option<usize>),
    (key, edges): (Option<&str>, impl Iterator<Item = ([usize; 2], bool, Option<String>)>),
    mut out: impl Write,
) -> io::Result<()> {
    let names: Vec<_> = graph.names().iter().map(escaped).collect();
    let mark = if target.is_some() { "new" } else { "inside" };
    writeln!(out, "{HEAD}")?;
    let keys = [
        Some((mark, "edge", "boolean")),
        target.map(|_| ("is_target", "node", "boolean")),
        key.map(|key| (key, "edge", "double")),
    ];
    for (key, of, kind) in keys.into_iter().flatten() {
        writeln!(out, r#"  <key id="{key}" for="{of}" attr.name="{key}" attr.type="{kind}"/>"#)?;
    }
    let data =
        |key: &str, value: &dyn std::fmt::Display| format!(r#"<data key="{key}">{value}</data>"#);
    writeln!(out, r#"  <graph edgedefault="{}directed">"#, if is_directed { "" } else { "un" })?;
    for (node, name) in names.iter().enumerate() {
        let role = target.map_or(String::new(), |target| data("is_target", &(node == target)));
        let own = [data("label", name), data("name", name), data("chosen", &is_chosen[node]), role];
        writeln!(out, r#"    <node id="{name}">{}</node>"#, own.concat())?;
    }
    for ([u, w], is_marked, figure) in edges {
        let figure = key.zip(figure).map(|(key, figure)| data(key, &figure));
        let (u, w, own) =
            (&names[u], &names[w], data(mark, &is_marked) + &figure.unwrap_or_default());
        writeln!(out, r#"    <edge source="{u}" target="{w}">{own}</edge>"#)?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

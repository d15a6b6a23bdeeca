//! GEXF. Nested nodes are flattened, and a graph that changes is read with all that it ever has.

use std::collections::HashMap;

use super::builder::GraphBuilder;
use super::declared::Declared;
use super::edge_data::OWN;
use crate::io::error::Parsed;
use crate::io::hints::Hints;
use crate::io::notes::Notes;
use crate::io::text::xml::{self, Handler, Tag};

/// What an open element is.
#[derive(Clone, Copy)]
enum Open {
    /// The root, the graph or a node, each of which may hold nodes and edges.
    Holder,
    Edge,
    /// The declarations of the attributes of edges, and the values of one edge.
    Attributes,
    Values,
    Other,
}

struct Parser<'t> {
    declared: Declared<'t>,
    /// The names of the attributes of edges, by id.
    titles: HashMap<String, String>,
    is_dynamic: bool,
    /// Whether an edge is an arc unless it says otherwise.
    is_directed: bool,
}

pub fn parse(text: &str, hints: &Hints, notes: &mut Notes) -> Parsed<GraphBuilder> {
    let mut parser = Parser {
        declared: Declared::new(text, hints),
        titles: HashMap::new(),
        is_dynamic: false,
        is_directed: false,
    };
    parser.declared.graph.default(OWN, "1")?;
    xml::walk(text, &mut parser)?;
    if parser.is_dynamic {
        notes.push("times are ignored, so every node and edge that ever exists is read");
    }
    parser.declared.finish(notes)
}

impl Handler for Parser<'_> {
    type Open = Open;

    fn start(&mut self, parent: Option<Open>, tag: &Tag) -> Parsed<Open> {
        let declared = &mut self.declared;
        match (parent, tag.name()) {
            (None, "gexf") | (Some(Open::Holder), "nodes" | "edges") => {}
            (None, _) => return Err(tag.is_not("GEXF")),
            (Some(Open::Holder), "graph") => {
                self.is_directed = tag.get("defaultedgetype")?.as_deref() == Some("directed");
                self.is_dynamic |= tag.get("mode")?.as_deref() == Some("dynamic");
            }
            (Some(Open::Holder), "node") => {
                let node = declared.node(tag.get("id")?.as_deref(), tag.offset)?;
                *declared.label(node) = tag.get("label")?;
            }
            (Some(Open::Holder), "edge") => {
                declared.graph.arcs_follow(
                    tag.get("type")?.map_or(self.is_directed, |kind| kind == "directed"),
                );
                declared.weighted_xml_edge(tag)?;
                return Ok(Open::Edge);
            }
            (Some(Open::Holder), "attributes") if tag.get("class")?.as_deref() == Some("edge") => {
                return Ok(Open::Attributes);
            }
            (Some(Open::Edge), "attvalues") => {
                declared.graph.weighted = true;
                return Ok(Open::Values);
            }
            (Some(Open::Attributes), "attribute") => {
                self.titles.extend(tag.get("id")?.zip(tag.get("title")?));
                return Ok(Open::Other);
            }
            (Some(Open::Values), "attvalue") if declared.graph.data.is_some() => {
                if let Some((id, value)) = tag.get("for")?.or(tag.get("id")?).zip(tag.get("value")?)
                {
                    declared.graph.attribute(self.titles.get(&id).unwrap_or(&id), &value);
                }
                return Ok(Open::Other);
            }
            _ => return Ok(Open::Other),
        }
        Ok(Open::Holder)
    }
}

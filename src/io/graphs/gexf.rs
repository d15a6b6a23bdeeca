//! GEXF. Nested nodes are flattened, and a graph that changes is read with all that it ever has.

use super::builder::GraphBuilder;
use super::declared::Declared;
use crate::io::error::Parsed;
use crate::io::text::xml::{self, Handler, Tag};

/// What an open element is.
#[derive(Clone, Copy)]
enum Open {
    /// The root, the graph or a node, each of which may hold nodes and edges.
    Holder,
    Edge,
    Other,
}

struct Parser<'t> {
    declared: Declared<'t>,
    is_dynamic: bool,
}

pub fn parse(text: &str, notes: &mut Vec<String>) -> Parsed<GraphBuilder> {
    let mut parser = Parser { declared: Declared::new(text), is_dynamic: false };
    xml::walk(text, &mut parser)?;
    if parser.is_dynamic {
        notes.push("times are ignored, so every node and edge that ever exists is read".into());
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
                declared.graph.directed |=
                    tag.get("defaultedgetype")?.as_deref() == Some("directed");
                self.is_dynamic |= tag.get("mode")?.as_deref() == Some("dynamic");
            }
            (Some(Open::Holder), "node") => {
                let node = declared.node(tag.get("id")?.as_deref(), tag.offset)?;
                *declared.label(node) = tag.get("label")?;
            }
            (Some(Open::Holder), "edge") => {
                declared.graph.directed |= tag.get("type")?.as_deref() == Some("directed");
                declared.graph.weighted |= tag.get("weight")?.is_some();
                declared.xml_edge(tag)?;
                return Ok(Open::Edge);
            }
            (parent, name) => {
                declared.graph.weighted |=
                    matches!((parent, name), (Some(Open::Edge), "attvalues"));
                return Ok(Open::Other);
            }
        }
        Ok(Open::Holder)
    }
}

//! `GraphML`. Nested graphs are flattened, ports are ignored, and no entity is fetched or expanded.

use std::collections::HashMap;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::ReadErrorKind::{Incomplete, Unsupported};
use super::declared::Declared;
use super::error::Parsed;
use super::graph_builder::GraphBuilder;
use super::lines::line_at;
use crate::text::Quoted;

/// What an open element is.
#[derive(Clone, Copy, PartialEq)]
enum Open {
    Root,
    Graph,
    Node(u32),
    Edge,
    /// Data on this node that is not its label, though yEd keeps labels inside such data.
    Data(u32),
    Label(u32),
    Other,
}

struct Parser<'t> {
    declared: Declared<'t>,
    open: Vec<Open>,
    /// The keys that name nodes, and whether each is a `label`, which wins over a `name`.
    label_keys: HashMap<String, bool>,
    graphs: usize,
}

pub(super) fn parse(text: &str, notes: &mut Vec<String>) -> Parsed<GraphBuilder> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut parser = Parser {
        declared: Declared::new(text),
        open: Vec::new(),
        label_keys: HashMap::new(),
        graphs: 0,
    };
    let cut_off = || {
        Incomplete.at(
            line_at(text, text.trim_end().len()),
            "the file is incomplete: it ends before </graphml>",
        )
    };
    loop {
        let offset = reader.buffer_position() as usize;
        match reader.read_event() {
            Ok(Event::Start(tag)) => {
                parser.declared.check_depth(parser.open.len() + 1, offset)?;
                let element = parser.start(&tag, offset)?;
                parser.open.push(element);
            }
            Ok(Event::End(_)) if parser.open.pop() == Some(Open::Root) => break,
            Ok(Event::Text(piece)) => parser.text(&piece),
            Ok(Event::CData(piece)) => parser.text(&piece),
            Ok(Event::GeneralRef(name)) => {
                let entity = format!("&{};", &*name);
                parser.text(quick_xml::escape::unescape(&entity).as_deref().unwrap_or(&entity));
            }
            Ok(Event::Eof) => return Err(cut_off()),
            Ok(_) => {}
            Err(_)
                if !text.contains("</graphml")
                    && reader.buffer_position() as usize >= text.trim_end().len() =>
            {
                return Err(cut_off());
            }
            Err(error) => {
                return Err(parser.declared.malformed(
                    offset,
                    format!("it is not well-formed XML: {}", Quoted(&error.to_string())),
                ));
            }
        }
    }
    if parser.graphs > 1 {
        notes.push("only the first graph is read".into());
    }
    parser.declared.finish(notes)
}

impl Parser<'_> {
    fn start(&mut self, tag: &BytesStart, offset: usize) -> Parsed<Open> {
        let fault = |error: &dyn std::fmt::Display| {
            self.declared.malformed(
                offset,
                format!("an attribute is not valid: {}", Quoted(&error.to_string())),
            )
        };
        let attribute = |name: &str| -> Parsed<Option<String>> {
            let Some(found) = tag.try_get_attribute(name).map_err(|error| fault(&error))? else {
                return Ok(None);
            };
            Ok(Some(
                found
                    .normalized_value(XmlVersion::Implicit1_0)
                    .map_err(|error| fault(&error))?
                    .into_owned(),
            ))
        };
        Ok(match (self.open.last().copied(), tag.local_name().into_inner()) {
            (None, "graphml") => Open::Root,
            (None, other) => {
                return Err(
                    Unsupported.because(format!("it seems to be {}, not GraphML", kind_of(other)))
                );
            }
            (Some(Open::Root | Open::Graph), "key") => {
                let name = attribute("attr.name")?.unwrap_or_default().to_lowercase();
                let for_nodes =
                    attribute("for")?.is_none_or(|domain| domain == "node" || domain == "all");
                let id =
                    attribute("id")?.filter(|_| for_nodes && (name == "label" || name == "name"));
                self.label_keys.extend(id.map(|id| (id, name == "label")));
                Open::Other
            }
            (Some(parent @ (Open::Root | Open::Node(_) | Open::Edge)), "graph") => {
                let is_directed = attribute("edgedefault")?.as_deref() == Some("directed");
                self.graphs += usize::from(parent == Open::Root);
                self.declared.graph.directed |= is_directed;
                if self.graphs == 1 { Open::Graph } else { Open::Other }
            }
            (Some(Open::Graph), "node") => {
                let id = attribute("id")?;
                Open::Node(self.declared.node(id.as_deref(), offset)?)
            }
            (Some(Open::Graph), "edge") => {
                let (source, target, directed) =
                    (attribute("source")?, attribute("target")?, attribute("directed")?);
                self.declared.graph.directed |= directed.as_deref() == Some("true");
                self.declared.edge(source.as_deref(), target.as_deref(), offset)?;
                Open::Edge
            }
            (Some(Open::Graph), "hyperedge") => {
                return Err(self.declared.malformed(
                    offset,
                    "hyperedges cannot be read: replace each by ordinary edges",
                ));
            }
            (Some(Open::Edge), "data") => {
                self.declared.graph.weighted = true;
                Open::Other
            }
            (Some(Open::Node(node)), "data") => {
                match attribute("key")?.and_then(|key| self.label_keys.get(&key).copied()) {
                    Some(wins) => self.label(node, wins),
                    None => Open::Data(node),
                }
            }
            (Some(Open::Data(node)), "NodeLabel") => self.label(node, false),
            (Some(Open::Data(node)), _) => Open::Data(node),
            _ => Open::Other,
        })
    }

    fn label(&mut self, node: u32, replace: bool) -> Open {
        let label = self.declared.label(node);
        if label.is_some() && !replace {
            return Open::Other;
        }
        *label = Some(String::new());
        Open::Label(node)
    }

    fn text(&mut self, piece: &str) {
        if let Some(&Open::Label(node)) = self.open.last() {
            self.declared.label(node).get_or_insert_default().push_str(piece);
        }
    }
}

fn kind_of(root: &str) -> String {
    match root.to_ascii_lowercase().as_str() {
        "svg" => "an SVG image".into(),
        "html" => "a web page".into(),
        "gexf" => "a GEXF file".into(),
        "workbook" => "a spreadsheet".into(),
        _ => format!("XML with the root {}", Quoted(root)),
    }
}

//! Graphviz's DOT. An edge to a subgraph goes to each of its nodes, and ports are ignored.

mod tokens;

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use self::tokens::Token::{Arrow, End, Keyword, Mark};
use self::tokens::Tokens;
use super::builder::GraphBuilder;
use crate::io::ReadErrorKind::TooLarge;
use crate::io::error::Parsed;
use crate::io::hints::Hints;
use crate::io::notes::Notes;
use crate::io::text::limits::{check_depth, most_items};
use crate::io::text::lines::{is_whole, line_at};

/// Stretches of the list of mentions.
type Mentions = Vec<Range<usize>>;

struct Parser<'t> {
    tokens: Tokens<'t>,
    graph: GraphBuilder,
    numbers: HashMap<Cow<'t, str>, u32>,
    /// Each node's id and label.
    nodes: Vec<(Cow<'t, str>, Option<Cow<'t, str>>)>,
    /// Every mention of a node, in order, so that those in a subgraph stand together.
    mentions: Vec<u32>,
    subgraphs: HashMap<Cow<'t, str>, Mentions>,
    /// What `edge [...]` has set for the wanted attribute, in the subgraphs that are open.
    defaults: Option<(Cow<'t, str>, Cow<'t, str>)>,
    /// The steps that subgraphs may still expand to.
    allowance: usize,
}

/// Whether the text starts as `graph {` or `digraph name {` do.
pub fn is_dot(text: &str) -> bool {
    let opens = || {
        let mut tokens = Tokens::new(text)?;
        // networkx's `graph a {}` is an edge.
        Parsed::Ok(
            header(&mut tokens).is_ok() && ![Mark('\''), Mark('}')].contains(&tokens.current),
        )
    };
    opens() == Ok(true)
}

/// Reads up to the first brace, and says whether the graph is directed.
fn header(tokens: &mut Tokens) -> Parsed<bool> {
    tokens.take(&Keyword("strict"))?;
    let is_directed = tokens.take(&Keyword("digraph"))?;
    if !is_directed && !tokens.take(&Keyword("graph"))? {
        return Err(tokens.expected("graph or digraph"));
    }
    tokens.id()?;
    if tokens.take(&Mark('{'))? { Ok(is_directed) } else { Err(tokens.expected("{")) }
}

pub fn parse(text: &str, hints: &Hints, notes: &mut Notes) -> Parsed<GraphBuilder> {
    let (mut tokens, mut graph) = (Tokens::new(text)?, GraphBuilder::keeping(text, hints));
    graph.arcs_follow(header(&mut tokens)?);
    graph.default(super::edge_data::OWN, "1")?;
    let (numbers, nodes, mentions, subgraphs) = Default::default();
    let allowance = most_items(text.len());
    let mut parser =
        Parser { tokens, graph, numbers, nodes, mentions, subgraphs, defaults: None, allowance };
    parser.statements(1)?;
    let Parser { tokens, mut graph, nodes, .. } = parser;
    if tokens.current != End && tokens.current != Mark(';') {
        notes.push("only the first graph is read");
    }
    // Labels are for drawing, and name the nodes only where the ids merely count them.
    let is_count = |id: &str| is_whole(id.trim_start_matches(['n', 'N']).trim_start_matches("ode"));
    let labels = nodes.iter().filter_map(|node| node.1.as_deref());
    let are_counted = nodes.iter().all(|node| is_count(&node.0));
    if !are_counted || !graph.labelled_nodes(labels.clone(), labels.count() == nodes.len(), notes) {
        for (id, _) in &nodes {
            graph.node(id);
        }
    }
    Ok(graph)
}

impl<'t> Parser<'t> {
    /// Reads past the closing brace.
    fn statements(&mut self, depth: usize) -> Parsed<()> {
        check_depth(depth, self.tokens.text, self.tokens.offset)?;
        let outer = self.defaults.clone();
        while !self.tokens.take(&Mark('}'))? {
            if let Keyword(kind @ ("graph" | "node" | "edge")) = self.tokens.current {
                self.tokens.next()?;
                let (mut all, data) = (self.attributes()?.into_iter(), self.graph.data.as_ref());
                let set = all.rfind(|(key, _)| {
                    kind == "edge" && data.is_some_and(|data| data.is_wanted(key))
                });
                self.defaults = set.or(self.defaults.take());
            } else if !self.tokens.take(&Mark(';'))? {
                let from = self.end(depth)?;
                self.rest_of_statement(from, depth)?;
            }
        }
        self.defaults = outer;
        Ok(())
    }

    fn rest_of_statement(&mut self, mut from: Mentions, depth: usize) -> Parsed<()> {
        let (is_edge, offset) = (self.tokens.current == Arrow, self.tokens.offset);
        while self.tokens.take(&Arrow)? {
            let to = self.end(depth)?;
            self.join(&from, &to)?;
            from = to;
        }
        let attributes = self.attributes()?;
        let value = |key| {
            attributes
                .iter()
                .rfind(|attribute| attribute.0 == key)
                .map(|attribute| attribute.1.clone())
        };
        if is_edge {
            self.graph.weighted |= value("weight").is_some();
            self.graph.mark_at(self.tokens.text, offset);
            let all = self.defaults.iter().chain(&attributes);
            all.for_each(|(key, value)| self.graph.attribute(key, value));
        } else if let (Some(label), [only]) = (value("name").or(value("label")), &from[..])
            && let [node] = self.mentions[only.clone()]
        {
            self.nodes[node as usize].1 = Some(label).filter(|label| label != "\\N");
        }
        Ok(())
    }

    /// A subgraph, or nodes with commas between. A statement `key = value` mentions none.
    fn end(&mut self, depth: usize) -> Parsed<Mentions> {
        let start = self.mentions.len();
        let is_subgraph = self.tokens.take(&Keyword("subgraph"))?;
        let name = if is_subgraph { self.tokens.id()? } else { None };
        if self.tokens.take(&Mark('{'))? {
            self.statements(depth + 1)?;
        } else if !is_subgraph {
            self.nodes()?;
        }
        let own = start..self.mentions.len();
        let Some(name) = name else { return Ok(vec![own]) };
        // A subgraph that is named again keeps the nodes that it had.
        let all = self.subgraphs.entry(name).or_default();
        all.push(own);
        let all = all.clone();
        self.spend(all.len()).map(|()| all)
    }

    fn nodes(&mut self) -> Parsed<()> {
        loop {
            let id = self.id()?;
            if self.tokens.take(&Mark('='))? {
                return self.id().map(drop);
            }
            let node = *self.numbers.entry(id.clone()).or_insert_with(|| {
                self.nodes.push((id, None));
                self.nodes.len() as u32 - 1
            });
            self.mentions.push(node);
            while self.tokens.take(&Mark(':'))? {
                self.id()?;
            }
            if !self.tokens.take(&Mark(','))? {
                return Ok(());
            }
        }
    }

    fn id(&mut self) -> Parsed<Cow<'t, str>> {
        self.tokens.id()?.ok_or_else(|| self.tokens.expected("a name"))
    }

    fn attributes(&mut self) -> Parsed<Vec<(Cow<'t, str>, Cow<'t, str>)>> {
        let mut attributes = Vec::new();
        while self.tokens.take(&Mark('['))? {
            while !self.tokens.take(&Mark(']'))? {
                let key = self.id()?;
                if self.tokens.take(&Mark('='))? {
                    attributes.push((key, self.id()?));
                }
                while self.tokens.take(&Mark(','))? || self.tokens.take(&Mark(';'))? {}
            }
        }
        Ok(attributes)
    }

    fn join(&mut self, from: &Mentions, to: &Mentions) -> Parsed<()> {
        self.spend(from.iter().chain(to).map(Range::len).sum::<usize>().saturating_sub(2))?;
        let [from, to] = [from, to].map(|stretches| {
            let mut nodes: Vec<_> = stretches
                .iter()
                .flat_map(|stretch| &self.mentions[stretch.clone()])
                .copied()
                .collect();
            nodes.sort_unstable();
            nodes.dedup();
            nodes
        });
        self.spend(from.len().saturating_mul(to.len()))?;
        self.graph.edges.extend(from.iter().flat_map(|&u| to.iter().map(move |&w| [u, w])));
        Ok(())
    }

    fn spend(&mut self, steps: usize) -> Parsed<()> {
        let (text, offset) = (self.tokens.text, self.tokens.offset);
        self.allowance = self.allowance.checked_sub(steps).ok_or_else(|| {
            let limit = most_items(text.len());
            let message = format!("its subgraphs expand to more than {limit} edges, which is the limit for a file of this size");
            TooLarge.at(line_at(text, offset), message)
        })?;
        Ok(())
    }
}

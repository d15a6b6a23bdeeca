//! Collects the nodes and edges of any graph format, and says what was dropped.

use std::collections::HashSet;

use super::edge_data::{EdgeData, OWN};
use crate::io::ReadErrorKind::Empty;
use crate::io::error::Parsed;
use crate::io::hints::Hints;
use crate::io::naming::Interner;
use crate::io::text::lines::counted;
use crate::io::{Format, Loaded, ReadError};
use crate::{Error, Graph};

pub struct GraphBuilder {
    interner: Interner,
    /// Between nodes numbered as first seen, from 0.
    pub edges: Vec<[u32; 2]>,
    /// Edges between direct keys, not yet numbered.
    pending: Vec<[u32; 2]>,
    pub directed: bool,
    pub weighted: bool,
    /// If an attribute was asked for.
    pub data: Option<EdgeData>,
}

impl GraphBuilder {
    /// For a graph read from `text`.
    pub fn new(text: &str) -> Self {
        Self {
            interner: Interner::new(text),
            edges: Vec::new(),
            pending: Vec::new(),
            directed: false,
            weighted: false,
            data: None,
        }
    }

    /// The same, for a format whose edges can have attributes.
    pub fn keeping(text: &str, hints: &Hints) -> Self {
        Self { data: hints.edge_weights.as_deref().map(EdgeData::new), ..Self::new(text) }
    }

    /// Says that the edges since the last call are on `line`, or 0, and that attributes are now theirs.
    pub fn mark(&mut self, line: usize) {
        if self.data.is_some() {
            self.flush();
        }
        self.data.iter_mut().for_each(|data| data.mark(self.edges.len(), line));
    }

    /// The same, for the line of `offset` in `text`.
    pub fn mark_at(&mut self, text: &str, offset: usize) {
        let line = self.data.as_mut().map_or(0, |data| data.line(text, offset));
        self.mark(line);
    }

    pub fn attribute(&mut self, key: &str, value: &str) -> Parsed<()> {
        self.data.as_mut().map_or(Ok(()), |data| data.set(key, value))
    }

    /// Marks the last edge, and gives it the format's own `value`.
    pub fn weigh(&mut self, value: Option<&str>, line: usize) -> Parsed<()> {
        self.weighted |= value.is_some();
        self.mark(line);
        value.map_or(Ok(()), |value| self.attribute(OWN, value))
    }

    /// Sets what an edge has for `key` if it does not say.
    pub fn default(&mut self, key: &str, value: &str) -> Parsed<()> {
        self.data.as_mut().map_or(Ok(()), |data| data.set_default(key, value))
    }

    /// The number of the node called `name`. Nodes are numbered as first seen.
    #[inline]
    pub fn node(&mut self, name: &str) -> u32 {
        self.interner.number(name)
    }

    /// Adds an edge, and its ends if they are new.
    #[inline]
    pub fn named_edge(&mut self, u: &str, w: &str) {
        // Looked up in batches, the cache misses of a large table overlap.
        const BATCH: usize = 1024;
        if let Some(keys) = self.interner.direct_key(u).zip(self.interner.direct_key(w)) {
            self.pending.push(keys.into());
            if self.pending.len() == BATCH {
                self.flush();
            }
        } else {
            let ends = [self.node(u), self.node(w)];
            self.edges.push(ends);
        }
    }

    /// Adds the first of `names`, with an edge to each of the others.
    pub fn neighbours<'a>(&mut self, mut names: impl Iterator<Item = &'a str>) {
        let Some(node) = names.next().map(|name| self.node(name)) else { return };
        for name in names {
            let other = self.node(name);
            self.edges.push([node, other]);
        }
    }

    pub fn nodes(&self) -> usize {
        self.interner.len()
    }

    fn flush(&mut self) {
        self.edges.extend(
            self.pending.drain(..).map(|keys| keys.map(|key| self.interner.number_of_key(key))),
        );
    }

    /// Adds `count` nodes, named by `prefix` and a number from 1.
    pub fn numbered_nodes(&mut self, prefix: &str, count: usize) {
        for number in 1..=count {
            self.node(&format!("{prefix}{number}"));
        }
    }

    /// Adds a node for each label, if every node has its own. Says whether it did.
    pub fn labelled_nodes<'a>(
        &mut self,
        labels: impl Iterator<Item = &'a str> + Clone,
        is_complete: bool,
        notes: &mut Vec<String>,
    ) -> bool {
        let mut seen = HashSet::new();
        let usable =
            is_complete && labels.clone().all(|label| !label.is_empty() && seen.insert(label));
        if usable {
            labels.for_each(|label| _ = self.node(label));
        } else if labels.count() > 0 {
            notes.push("not every node has a label of its own, so nodes go by their ids".into());
        }
        usable
    }

    pub fn finish(
        mut self,
        format: Format,
        hints: &Hints,
        notes: &mut Vec<String>,
    ) -> Parsed<Loaded<Graph>> {
        self.flush();
        Error::check_count("the nodes", self.interner.len())
            .map_err(|error| ReadError::too_large(&error))?;
        let (names, places) = self.interner.finish(notes);
        if names.is_empty() {
            return Err(Empty.because("the graph has no nodes"));
        }
        for end in self.edges.as_flattened_mut() {
            *end = places[*end as usize];
        }
        let data = self.data.or_else(|| hints.edge_weights.as_deref().map(EdgeData::new));
        let weights = data.map(|data| data.finish(&self.edges, &names, notes)).transpose()?;
        let graph = Graph::assemble(names, &self.edges);
        let loops = self.edges.iter().filter(|[u, w]| u == w).count();
        let repeats = self.edges.len() - loops - graph.edges();
        let dropped = [
            (self.directed, "directions are ignored".into()),
            (self.weighted && weights.is_none(), "weights and other edge data are ignored".into()),
            (loops > 0, format!("{} dropped; a loop's node stays", counted(loops, "loop"))),
            (
                repeats > 0,
                format!("{} merged, in either direction", counted(repeats, "repeated edge")),
            ),
        ];
        notes.extend(dropped.into_iter().filter_map(|(applies, note)| applies.then_some(note)));
        Ok(Loaded { weights, ..Loaded::new(graph, format) })
    }
}

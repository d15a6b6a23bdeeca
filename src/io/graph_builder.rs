//! Collects the nodes and edges of any graph format, and says what was dropped.

use super::ReadErrorKind::Empty;
use super::error::Parsed;
use super::interner::Interner;
use super::lines::counted;
use crate::{Error, Graph};

pub(super) struct GraphBuilder {
    interner: Interner,
    edges: Vec<[u32; 2]>,
    pub directed: bool,
    pub weighted: bool,
}

impl GraphBuilder {
    /// For a graph read from `text`.
    pub fn new(text: &str) -> Self {
        Self { interner: Interner::new(text), edges: Vec::new(), directed: false, weighted: false }
    }

    /// The number of the node called `name`. Nodes are numbered as first seen.
    #[inline]
    pub fn node(&mut self, name: &str) -> u32 {
        self.interner.number(name)
    }

    #[inline]
    pub fn edge(&mut self, u: u32, w: u32) {
        self.edges.push([u, w]);
    }

    pub fn finish(mut self, notes: &mut Vec<String>) -> Parsed<Graph> {
        Error::check_count("the nodes", self.interner.len())?;
        let (names, places) = self.interner.finish();
        if names.is_empty() {
            return Err(Empty.because("the graph has no nodes"));
        }
        for end in self.edges.as_flattened_mut() {
            *end = places[*end as usize];
        }
        let graph = Graph::assemble(names, &self.edges);
        let loops = self.edges.iter().filter(|[u, w]| u == w).count();
        let repeats = self.edges.len() - loops - graph.edges();
        let dropped = [
            (self.directed, "directions are ignored".into()),
            (self.weighted, "weights and other edge data are ignored".into()),
            (loops > 0, format!("{} dropped; a loop's node stays", counted(loops, "loop"))),
            (
                repeats > 0,
                format!("{} merged, in either direction", counted(repeats, "repeated edge")),
            ),
        ];
        notes.extend(dropped.into_iter().filter_map(|(applies, note)| applies.then_some(note)));
        Ok(graph)
    }
}

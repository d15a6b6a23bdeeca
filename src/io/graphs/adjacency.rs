//! Adjacency lists: a node and its neighbours in each row.

use std::iter::once;

use super::builder::GraphBuilder;
use crate::io::error::Parsed;
use crate::io::notes::Notes;
use crate::io::table::Layout;
use crate::io::text::lists::{self, Gap};

/// With a `gap`, each cell after the first is itself a list.
pub fn parse(layout: &Layout, gap: Option<Gap>, notes: &mut Notes) -> Parsed<GraphBuilder> {
    let mut graph = GraphBuilder::new(layout.text);
    layout.for_each(usize::MAX, notes, |row| {
        let mut cells = row
            .filled()
            .filter(|&cell| !layout.quotes_names || cell != "NA" || row.raw.contains("\"NA\""));
        match (gap, cells.next()) {
            (Some(gap), Some(node)) => {
                graph.neighbours(once(node).chain(cells.flat_map(|cell| lists::items(cell, gap))))
            }
            (_, node) => graph.neighbours(node.into_iter().chain(cells)),
        }
        Ok(())
    })?;
    Ok(graph)
}

/// Lines such as `a: b c`.
pub fn parse_named(text: &str) -> Parsed<GraphBuilder> {
    let mut graph = GraphBuilder::new(text);
    lists::for_each_named(text, |name, items| graph.neighbours(once(name).chain(items)))?;
    Ok(graph)
}

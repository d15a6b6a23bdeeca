//! Edge lists: two names on each line.

use super::ReadErrorKind::{Empty, Malformed};
use super::error::Parsed;
use super::interner::Interner;
use super::lines::content;
use crate::Graph;
use crate::names::Quoted;

pub(super) fn parse(text: &str) -> Parsed<Graph> {
    let (mut interner, mut edges) = (Interner::new(text), Vec::new());
    for (number, line) in content(text, &['#', '%']) {
        let mut fields = line.split_whitespace();
        let (Some(u), Some(w)) = (fields.next(), fields.next()) else {
            return Err(Malformed
                .at(number, format!("an edge needs two names, found only {}", Quoted(line))));
        };
        edges.push([interner.number(u), interner.number(w)]);
    }
    if edges.is_empty() {
        return Err(Empty.at(1, "the file is empty"));
    }
    let (names, places) = interner.finish();
    edges.as_flattened_mut().iter_mut().for_each(|end| *end = places[*end as usize]);
    Ok(Graph::assemble(names, &edges))
}

//! Files that parse as an edge list, but were meant as something else.

use std::collections::HashSet;

use super::ReadErrorKind::{Ambiguous, Unsupported};
use super::error::Parsed;
use super::layout::Layout;
use super::lines::{is_number, numbered};
use super::records::Row;
use crate::text::Quoted;

/// Refuses what is surely not an edge list, and notes what may not be.
pub(super) fn check(text: &str, layout: &Layout, notes: &mut Vec<String>) -> Parsed<()> {
    let rows = &layout.rows;
    let Some(first) = rows.first() else { return Ok(()) };
    if is_matrix(rows) {
        return Err(Unsupported.at(first.line, "it seems to be an adjacency matrix: save it as an edge list, or use --columns 1,2 if it is one"));
    }
    if layout.header.is_some() || layout.columns != [0, 1] {
        return Ok(());
    }
    if is_lgl(text, rows) {
        return Err(Unsupported.because("it seems to be an LGL file: save it as an edge list, or use --columns 1,2 if it is one"));
    }
    if has_relation_between(rows) {
        let message = format!(
            "{} may be a name or a relation: use --columns 1,2 or --columns 1,3",
            Quoted(first.get(1))
        );
        return Err(Ambiguous.at(first.line, message));
    }
    if layout.separator.is_some() {
        return Ok(());
    }
    // networkx writes exactly two names before its braces.
    if let Some(row) =
        rows.iter().find(|row| row.has_braces && row.fields.len() > 2 && !is_number(row.get(2)))
    {
        let message = "there are more than two words before the attributes: names with spaces need quotes or tabs, or use --columns 1,2";
        return Err(Ambiguous.at(row.line, message));
    }
    if let Some(row) = rows
        .iter()
        .find(|row| row.fields.len() > 2 && !is_number(row.get(0)) && !is_number(row.get(2)))
    {
        let (line, u, w) = (row.line, Quoted(row.get(0)), Quoted(row.get(1)));
        notes.push(format!("line {line} is read as the edge {u} to {w}; names with spaces need quotes, tabs or commas"));
    }
    Ok(())
}

/// As many rows as columns, give or take labels, and all of them 0 or 1.
fn is_matrix(rows: &[Row]) -> bool {
    let width = rows[0].fields.len();
    let is_bits = |row: &Row| {
        row.fields.len() == width
            && row.fields[1..]
                .iter()
                .all(|field| ["0", "1", "0.0", "1.0"].contains(&field.as_str()))
    };
    let body = &rows[usize::from(rows[0].get(0).is_empty())..];
    (width > 100 || (width >= 4 && (width - 1..=width).contains(&body.len())))
        && body.iter().all(is_bits)
}

/// LGL starts each node's neighbours with a line `# name`.
fn is_lgl(text: &str, rows: &[Row]) -> bool {
    let names: HashSet<_> = rows.iter().map(|row| row.get(0)).collect();
    let headings = numbered(text).take(1000).filter_map(|(_, line)| line.strip_prefix("# "));
    text.starts_with("# ")
        && headings.clone().all(|name| !name.contains(' '))
        && headings.filter(|name| names.contains(name)).count() >= 2
}

/// As in `a -> b`, or SIF's `a pp b`: names recur between the outer columns, and never in the middle.
fn has_relation_between(rows: &[Row]) -> bool {
    let [left, middle, right] =
        [0, 1, 2].map(|column| rows.iter().map(|row| row.get(column)).collect::<HashSet<_>>());
    let is_arrow = middle.iter().all(|word| ["->", "--", "<->", "-", "=>"].contains(word));
    let is_apart =
        !middle.iter().any(|word| is_number(word) || left.contains(word) || right.contains(word));
    !right.contains("")
        && (is_arrow
            || (is_apart
                && middle.len() < rows.len()
                && right.intersection(&left).any(|name| !is_number(name))))
}

//! Demand in a table: one trip in each row, or a matrix with a row for each origin.

use super::builder::TripBuilder;
use crate::io::ReadErrorKind::{Ambiguous, Empty, Incomplete, Malformed};
use crate::io::error::Parsed;
use crate::io::notes::Notes;
use crate::io::table::values::is_blank;
use crate::io::table::{Records, header};
use crate::io::text::lines::counted;
use crate::text::Quoted;

/// Where a row has its trip.
pub struct Columns {
    pub ends: [usize; 2],
    /// `None` if each row is one trip.
    pub amount: Option<usize>,
    /// The fields that a row may fill.
    pub width: usize,
}

/// What a matrix has beside its cells. Nodes that it does not name are all nodes, in their order.
#[derive(Clone, Copy)]
pub struct Margins {
    /// The fields before the first name in the top row; `None` if there is no such row.
    pub corner: Option<usize>,
    pub names_rows: bool,
    /// Whether the rows are the destinations.
    pub is_transposed: bool,
}

fn is_total(trips: &TripBuilder, name: &str) -> bool {
    // pandas calls its margins so.
    (header::is_total(name) || name == "All") && trips.known.find(name).is_none()
}

/// Reads the rows below the line `top`.
pub fn rows(
    mut row: Records,
    top: usize,
    columns: &Columns,
    trips: &mut TripBuilder,
    notes: &mut Notes,
) -> Parsed<()> {
    let mut is_empty = true;
    while row.advance()? {
        let line = row.line;
        if line <= top {
            continue;
        }
        if row.filled().next().is_some_and(|name| is_total(trips, name)) {
            notes.push(format!("in the demand, line {line} is read as a total, and skipped"));
            continue;
        }
        if row.fields().skip(columns.width).any(|field| !field.is_empty()) {
            let width = columns.width;
            return Err(Ambiguous.at(line, format!(
                "this row has more than {width} fields: write an amount with a point or no mark, and give other columns a header, or a matrix the names of its nodes"
            )));
        }
        let [origin, destination] = columns.ends.map(|column| row.get(column));
        if origin.is_empty() || destination.is_empty() {
            return Err(Malformed.at(line, "a trip needs an origin and a destination"));
        }
        let ends = [trips.node(origin, line)?, trips.node(destination, line)?];
        trips.add(ends, columns.amount.map_or("1", |column| row.get(column)), line)?;
        is_empty = false;
    }
    if is_empty { Err(Empty.at(top + 1, "the file has no trips")) } else { Ok(()) }
}

/// Reads the matrix below the line `top`.
pub fn matrix(
    mut row: Records,
    top: usize,
    margins: Margins,
    trips: &mut TripBuilder,
    notes: &mut Notes,
) -> Parsed<()> {
    while row.advance()? && row.line <= top {}
    // The node of each column; `None` for one of totals.
    let mut nodes: Vec<_> = (0..trips.known.len()).map(Some).collect();
    let (mut has_row, mut blanks) = (true, 0);
    if let Some(corner) = margins.corner {
        let node = |name| (!is_total(trips, name)).then(|| trips.node(name, row.line)).transpose();
        let names: Vec<_> = row.fields().skip(corner).collect();
        let used = names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
        nodes = names[..used].iter().copied().map(node).collect::<Parsed<_>>()?;
        has_row = row.advance()?;
    }
    let (first, mut count, mut line) = (usize::from(margins.names_rows), 0, row.line);
    while has_row {
        line = row.line;
        if row.len() < first + nodes.len()
            || row.fields().skip(first + nodes.len()).any(|field| !field.is_empty())
        {
            let (found, width) = (row.len() - first, nodes.len());
            return Err(Malformed
                .at(line, format!("this row of the matrix has {found} cells, and not {width}")));
        }
        let origin = match (margins.names_rows, row.get(0)) {
            (true, name) if is_total(trips, name) => None,
            (true, name) => Some(trips.node(name, line)?),
            (false, cell) => *nodes.get(count).ok_or_else(|| {
                Malformed.at(
                    line,
                    format!("the matrix has more rows than columns, from {} on", Quoted(cell)),
                )
            })?,
        };
        for (destination, cell) in nodes.iter().zip(row.fields().skip(first)) {
            let Some((s, t)) = origin.zip(*destination) else { continue };
            if is_blank(cell) || cell == "-" {
                blanks += usize::from(s != t);
            } else {
                trips.add(if margins.is_transposed { [t, s] } else { [s, t] }, cell, line)?;
            }
        }
        (count, has_row) = (count + 1, row.advance()?);
    }
    if count == 0 || (!margins.names_rows && count < nodes.len()) {
        let width = nodes.len();
        return Err(Incomplete.at(
            line,
            format!(
                "the file is incomplete: the matrix has {width} columns, but only {count} rows"
            ),
        ));
    }
    let order =
        if margins.corner.is_some() { "" } else { ", with the nodes in the order of their names" };
    let rows = if margins.is_transposed { "destinations" } else { "origins" };
    notes.push(format!("the demand is read as a matrix whose rows are the {rows}{order}"));
    notes.extend(
        (blanks > 0)
            .then(|| format!("{} with no value: each counts as 0", counted(blanks, "cell"))),
    );
    Ok(())
}

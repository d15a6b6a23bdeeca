//! Tables with a cell for each row and column.

use super::columns;
use super::layout::Layout;
use super::records::Records;
use super::values::is_blank;
use crate::io::ReadErrorKind::{Empty, Incomplete, Malformed};
use crate::io::error::Parsed;
use crate::io::hints::Hints;
use crate::io::notes::Notes;
use crate::io::text::lines::is_number;
use crate::text::Quoted;

/// Where a matrix stands in its table.
pub struct Frame {
    /// The rows above it, and the line on which it starts.
    pub titles: usize,
    pub line: usize,
    pub has_column_names: bool,
    /// 1 if the row of names has no cell for the corner.
    pub shift: usize,
    /// The column of the rows' names, and the columns of cells.
    pub names: Option<usize>,
    pub cells: Vec<usize>,
    /// Whether any column but the first holds words.
    pub has_other_text: bool,
}

#[derive(Default)]
pub struct Matrix {
    /// Empty where the file gives none.
    pub row_names: Vec<String>,
    pub column_names: Vec<String>,
    pub height: usize,
    pub width: usize,
    /// The row and column of each cell that is not zero, ascending.
    pub entries: Vec<[u32; 2]>,
    /// For each entry, its line and its value, if those are wanted.
    pub values: Option<Vec<(usize, Box<str>)>>,
    pub is_weighted: bool,
    pub last_line: usize,
}

impl Matrix {
    pub fn new(hints: &Hints) -> Self {
        Self { values: hints.edge_weights.as_ref().map(|_| Vec::new()), ..Self::default() }
    }

    /// Takes in the cell at `place`, and says whether it is one.
    pub fn enter(&mut self, place: [u32; 2], field: &str, line: usize) -> bool {
        let Some(value) = cell(field) else { return false };
        if value != 0.0 {
            self.entries.push(place);
            self.values.iter_mut().for_each(|all| {
                all.push((line, if is_number(field) { field } else { "1" }.into()))
            });
        }
        self.is_weighted |= ![0.0, 1.0].contains(&value);
        true
    }
}

/// The value of a cell: a number, a truth value, a cross or nothing.
pub fn cell(field: &str) -> Option<f64> {
    let is_any = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(field));
    match field {
        "0" => Some(0.0),
        "1" => Some(1.0),
        _ if is_number(field) => field.replace(',', ".").parse().ok(),
        _ if is_blank(field) || is_any(&["false", "no", "falsch", "faux"]) => Some(0.0),
        _ => is_any(&["true", "yes", "x", "wahr", "vrai"]).then_some(1.0),
    }
}

pub fn read(
    layout: &mut Layout,
    frame: &Frame,
    hints: &Hints,
    notes: &mut Notes,
) -> Parsed<Matrix> {
    layout.skip_titles(frame.titles, notes);
    let (mut matrix, width) = (Matrix::new(hints), frame.cells.len());
    let full = layout.rows.first().map_or(0, |first| first.width + frame.shift);
    let read: Vec<_> =
        frame.names.into_iter().chain(frame.cells.iter().copied().take(256)).collect();
    notes.extend(columns::unread(layout, 0, &read));
    layout.for_each(usize::MAX, notes, |row| {
        if row.line == frame.line && frame.has_column_names {
            let name = |&column: &usize| row.get(column.saturating_sub(frame.shift)).to_owned();
            matrix.column_names = frame.cells.iter().map(name).collect();
            return Ok(());
        }
        check_width(layout, row, full)?;
        matrix.row_names.extend(frame.names.map(|column| row.get(column).to_owned()));
        for (column, field) in (0..).zip(frame.cells.iter().map(|&column| row.get(column))) {
            if !matrix.enter([matrix.height as u32, column], field, row.line) {
                let message = format!("the matrix has {} where a number should be", Quoted(field));
                return Err(Malformed.at(row.line, message));
            }
        }
        (matrix.height, matrix.last_line) = (matrix.height + 1, row.line);
        Ok(())
    })?;
    if matrix.height == 0 {
        return Err(Empty.at(frame.line, "the matrix has no rows"));
    }
    for (names, what) in [(&matrix.row_names, "row"), (&matrix.column_names, "column")] {
        let mut seen = std::collections::HashSet::new();
        if let Some(name) = names.iter().find(|name| name.is_empty() || !seen.insert(*name)) {
            let message = format!(
                "each {what} of a matrix needs a name of its own, and {} is none",
                Quoted(name)
            );
            return Err(Malformed.at(frame.line, message));
        }
    }
    Ok(Matrix { width, ..matrix })
}

fn check_width(layout: &Layout, row: &Records, width: usize) -> Parsed<()> {
    if row.len() >= width && row.fields().skip(width).all(str::is_empty) {
        return Ok(());
    }
    let fault = format!("this row of the matrix has {} cells, and not {width}", row.len());
    if row.len() < width && layout.text.trim_end().lines().count() == row.line {
        return Err(Incomplete.at(row.line, format!("the file is incomplete: {fault}")));
    }
    Err(Malformed.at(row.line, fault))
}

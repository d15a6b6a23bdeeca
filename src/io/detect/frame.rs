//! Where a matrix would stand in a table: its titles, its names and its cells.

use crate::io::hints::Hints;
use crate::io::table::header::{self, fold};
use crate::io::table::heading::TITLE_ROWS;
use crate::io::table::matrix::{Frame, cell};
use crate::io::table::values::Values;
use crate::io::table::{Row, counts_rows};

/// Whether every field of `rows`, from a column on, is 0 or 1.
fn are_bits(rows: &[Row], from: usize) -> bool {
    let mut fields = rows.iter().flat_map(|row| row.fields.iter().skip(from));
    fields.all(|field| cell(field).is_some_and(|value| [0.0, 1.0].contains(&value)))
}

/// `None` if the rows differ in length.
pub fn frame(rows: &[Row], hints: &Hints) -> Option<Frame> {
    // The last row may have been cut short.
    let full = rows.iter().rev().take(2).map(|row| row.width).max()?;
    let is_title = |row: &&Row| {
        row.width + 1 < full
            || (row.filled() == 1
                && full > 2
                && cell(row.get(0)).is_none()
                && !row.get(0).is_empty())
    };
    let titles = rows.iter().take(TITLE_ROWS.min(rows.len() - 1)).take_while(is_title).count();
    let (first, below) = rows[titles..].split_first()?;
    if below.iter().rev().skip(1).any(|row| row.width != full)
        || !(full - 1..=full).contains(&first.width)
    {
        return None;
    }
    let has_corner = first.width < full
        || (first.get(0).is_empty() && below.iter().all(|row| !row.get(0).is_empty()));
    let repeats_rows = full >= 4
        && cell(first.get(0)).is_none()
        && below.len() >= 3
        && below.iter().zip(&first.fields[1..]).all(|(row, name)| row.get(0) == name)
        && Values::of(below, 0).is_key;
    let counts =
        |from: usize| first.names().zip(from..).all(|(name, number)| name.parse() == Ok(number));
    let has_column_names = hints.header.unwrap_or_else(|| {
        has_corner
            || repeats_rows
            || first.fields.iter().skip(1).any(|field| cell(field).is_none())
            || (full >= 3 && (0..2).any(counts) && (below.len() == full || are_bits(below, 0)))
    });
    let body = if has_column_names { below } else { &rows[titles..] };
    let is_id =
        header::is_index(first.get(0)) || fold(first.get(0)).ends_with("id") || !are_bits(body, 0);
    let is_numbered = Values::of(body, 0).is_key && is_id && are_bits(body, 1);
    let has_index = if has_column_names {
        has_corner || repeats_rows || is_numbered
    } else {
        full >= 5 && body.len() + 1 == full && (is_numbered || counts_rows(body))
    };

    // Only under a header may other columns stand among the cells.
    let is_text = |column: usize| {
        let words = body.iter().filter(|row| cell(row.get(column)).is_none()).count();
        (has_column_names || column == 0) && words > 0 && 2 * words >= body.len()
    };
    let known = first.fields.len();
    let texts: Vec<_> = (0..known).filter(|&column| is_text(column)).collect();
    let names = texts
        .iter()
        .copied()
        .find(|&column| column == 0 || Values::of(body, column).is_key)
        .or(has_index.then_some(0));
    let shift = full - first.width;
    let is_cells = |&column: &usize| {
        let heading = first.get(column.saturating_sub(shift));
        let is_padding = column < known + shift
            && (has_column_names || column + 1 == full)
            && heading.is_empty()
            && body.iter().all(|row| row.get(column).is_empty());
        let is_other = texts.contains(&column) || (column == 0 && has_index);
        !(is_padding
            || is_other
            || (has_column_names && column + 1 == full && header::is_total(heading)))
    };
    let (cells, has_other_text) =
        ((0..full).filter(is_cells).collect(), texts.iter().any(|&column| column > 0));
    Some(Frame { titles, line: first.line, has_column_names, shift, names, cells, has_other_text })
}

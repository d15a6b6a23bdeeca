//! Decides what shape a file of demand has. The nodes are known, and that settles most doubts.

use crate::Names;
use crate::io::Format;
use crate::io::ReadErrorKind::{Ambiguous, Unsupported};
use crate::io::error::Parsed;
use crate::io::hints::Hints;
use crate::io::table::{Records, Row, best_split, columns, header};
use crate::io::text::figures::is_figure;
use crate::io::text::tntp::is_tntp;
use crate::io::trips::table::{self, Columns, Margins};
use crate::io::trips::{TripBuilder, tntp};
use crate::text::Quoted;

pub fn trips<'k>(
    text: &str,
    known: &'k Names,
    hints: &Hints,
    notes: &mut Vec<String>,
) -> Parsed<(TripBuilder<'k>, Format)> {
    let mut trips = TripBuilder::new(known);
    let starts_with = |word: &str| {
        text.trim_start().get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    let is_bare = starts_with("origin")
        && text.lines().take(3).any(|line| line.contains(':') && line.contains(';'));
    if is_tntp(text) || is_bare {
        tntp::parse(text, &mut trips, notes)?;
        return Ok((trips, Format::Tntp));
    }
    if starts_with("%%matrixmarket") {
        return Err(Unsupported.because(
            "demand is not read from Matrix Market: save rows of origin, destination and amount",
        ));
    }
    let is_known = |name: &str| known.find(name).is_some();
    let (dialect, rows) = best_split(text, hints, |row| {
        row.names().filter(|name| row.width > 1 && is_known(name)).count()
    });
    trips.figures.separated_by(dialect.separator);
    let is_above = |row: &&Row| {
        let is_data =
            row.names().any(|field| is_known(field) || (row.filled() > 1 && is_figure(field)));
        !is_data
            || (header::ends(&row.fields).is_some()
                && !row.names().any(is_figure)
                && !row.names().all(is_known))
    };
    let (above, data) =
        rows.split_at(rows.iter().take_while(is_above).count().min(rows.len().saturating_sub(1)));
    let (top, records) =
        (above.last().map_or(0, |row| row.line), Records::new(text, dialect, usize::MAX));
    notes.extend((top > 0).then(|| format!("in the demand, line {top} is read as a header")));
    let heading = above.iter().rfind(|row| row.filled() > 1);
    if let Some(margins) = margins(data, known, heading.is_some()) {
        table::matrix(records, top, margins, &mut trips, notes)?;
        return Ok((trips, Format::Matrix));
    }
    table::rows(records, top, &columns_of(heading, data, notes)?, &mut trips, notes)?;
    Ok((trips, Format::Csv))
}

/// `None` if the rows are no matrix.
fn margins(rows: &[Row], known: &Names, has_header: bool) -> Option<Margins> {
    let [top, second, ..] = rows else { return None };
    let is_known = |name: &&String| known.find(name).is_some();
    // A few unknown names are faults in a matrix, and no sign of another shape.
    let are_names = |fields: &[String]| {
        let mut sorted: Vec<_> = fields.iter().filter(|field| !field.is_empty()).collect();
        sorted.sort_unstable();
        sorted.is_sorted_by(|a, b| a < b)
            && 2 * sorted.iter().copied().filter(is_known).count() > sorted.len()
    };
    let heads_rows =
        |names: &[String]| rows[1..].iter().zip(names).all(|(row, name)| row.get(0) == name);
    let (corner, names) = (&top.fields[0], &top.fields[1..]);
    let is_corner = corner.is_empty()
        || (!is_known(&corner) && !has_header && (top.width > 3 || heads_rows(names)));
    // A table that starts with an empty column has no names of rows there.
    if is_corner && are_names(names) && !second.get(0).is_empty() {
        return Some(Margins { corner: Some(1), names_rows: true });
    }
    if has_header {
        return None;
    }
    if second.width == top.width + 1
        && are_names(&top.fields)
        && (top.width > 3 || heads_rows(&top.fields))
    {
        return Some(Margins { corner: Some(0), names_rows: true });
    }
    let is_bare = top.names().all(is_figure) && top.width == known.len();
    let is_headed = are_names(&top.fields) && second.names().all(is_figure);
    let is_trip = top.width <= 3 && is_figure(top.get(top.width - 1));
    let has_text = !top.names().all(is_figure);
    // Three columns are trips, unless no node is called 0 and that is the whole diagonal.
    let is_hollow = rows.len() == top.width
        && known.find("0").is_none()
        && rows.iter().zip(0..).all(|(row, place)| row.get(place) == "0");
    match (is_headed, is_bare) {
        (true, _) if (has_text && !is_trip) || (top.width > 3 && rows.len() == top.width + 1) => {
            Some(Margins { corner: Some(0), names_rows: false })
        }
        (_, true) if top.width > 3 || is_hollow => {
            Some(Margins { corner: None, names_rows: false })
        }
        _ => None,
    }
}

fn columns_of(heading: Option<&Row>, rows: &[Row], notes: &mut Vec<String>) -> Parsed<Columns> {
    let is_filled = |&column: &usize| rows.iter().any(|row| !row.get(column).is_empty());
    let is_index = |&column: &usize| {
        heading.is_some_and(|row| row.width > 3 && header::is_index(row.get(column)))
    };
    let first = (0..16).find(|column| is_filled(column) && !is_index(column)).unwrap_or(0);
    let ends = heading
        .and_then(|row| header::ends(&row.fields))
        .map_or([first, first + 1], |ends| ends.columns);
    let width = heading.map_or(first + 3, |row| row.width);
    let others: Vec<_> =
        (first..width).filter(|column| !ends.contains(column) && is_filled(column)).collect();
    let numeric: Vec<_> = others
        .iter()
        .copied()
        .filter(|&column| rows.iter().any(|row| is_figure(row.get(column))))
        .collect();
    let named =
        heading.and_then(|row| header::demand(&row.fields)).filter(|column| !ends.contains(column));
    let amount = match (named, &others[..], &numeric[..]) {
        (Some(column), ..) | (_, &[column], _) | (.., &[column]) => Some(column),
        (_, [], _) => None,
        _ => {
            let (line, found) =
                heading.map_or((1, String::new()), |row| (row.line, columns::list(row)));
            return Err(Ambiguous.at(
                line,
                format!("head the column of amounts with \"demand\": this row has {found}"),
            ));
        }
    };
    match amount.zip(heading) {
        Some((column, row)) if others.len() > 1 => {
            notes.push(format!("the demand is read from the column {}", Quoted(row.get(column))))
        }
        _ if amount.is_none() => {
            notes.push("the demand has no amounts, so each row is one trip".into())
        }
        _ => {}
    }
    Ok(Columns {
        ends,
        amount,
        width: if amount.is_some() { width } else { ends[0].max(ends[1]) + 1 },
    })
}

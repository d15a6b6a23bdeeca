//! Decides what shape a file of demand has. The nodes are known, and that settles most doubts.

use super::marks::is_json;
use crate::Names;
use crate::io::Format;
use crate::io::ReadErrorKind::{Ambiguous, Unsupported};
use crate::io::error::Parsed;
use crate::io::hints::Hints;
use crate::io::notes::Notes;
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
    notes: &mut Notes,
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
    if starts_with("%%matrixmarket") || is_json(text) {
        return Err(Unsupported.because(
            "demand is not read from Matrix Market or JSON: save rows of origin, destination and amount",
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
        let heads = |ends: &[usize; 2]| ends.iter().all(|&column| !is_known(row.get(column)));
        !is_data || header::oriented(&row.fields).iter().any(heads)
    };
    let (above, data) = rows.split_at(rows.iter().take_while(is_above).count());
    let (top, records) =
        (above.last().map_or(0, |row| row.line), Records::new(text, dialect, usize::MAX));
    notes.extend((top > 0).then(|| format!("in the demand, line {top} is read as a header")));
    let heading = above.iter().rfind(|row| row.filled() > 1);
    let has_header =
        heading.zip(data.first()).is_some_and(|(heading, row)| heading.filled() + 1 >= row.width);
    if let Some(margins) = margins(data, known, has_header) {
        table::matrix(records, top, margins, &mut trips, notes)?;
        return Ok((trips, Format::Matrix));
    }
    table::rows(records, top, &columns_of(heading, (data, known), notes)?, &mut trips, notes)?;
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
        || (!is_known(&corner)
            && !has_header
            && (top.width > 3 || header::is_known(corner) || heads_rows(names)));
    // A table that starts with an empty column has no names of rows there.
    if is_corner && are_names(names) && !second.get(0).is_empty() {
        return Some(Margins {
            corner: Some(1),
            names_rows: true,
            is_transposed: header::names_heads(corner),
        });
    }
    if has_header {
        return None;
    }
    if second.width == top.width + 1
        && are_names(&top.fields)
        && (top.width > 3 || heads_rows(&top.fields))
    {
        return Some(Margins { corner: Some(0), names_rows: true, is_transposed: false });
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
            Some(Margins { corner: Some(0), names_rows: false, is_transposed: false })
        }
        (_, true) if top.width > 3 || is_hollow => {
            Some(Margins { corner: None, names_rows: false, is_transposed: false })
        }
        _ => None,
    }
}

fn columns_of(
    heading: Option<&Row>,
    (rows, known): (&[Row], &Names),
    notes: &mut Notes,
) -> Parsed<Columns> {
    let is_filled = |&column: &usize| rows.iter().any(|row| !row.get(column).is_empty());
    let Some(heading) = heading.filter(|_| !rows.is_empty()) else {
        let first = (0..16).find(is_filled).unwrap_or(0);
        let amount = Some(first + 2).filter(is_filled);
        notes.extend(
            amount.is_none().then_some("the demand has no amounts, so each row is one trip"),
        );
        return Ok(Columns {
            ends: [first, first + 1],
            amount,
            width: first + 2 + usize::from(amount.is_some()),
        });
    };
    let ask = |what: &str| {
        Ambiguous.at(heading.line, format!("head {what}: this row has {}", columns::list(heading)))
    };
    let is_index = |column| heading.width > 3 && header::is_index(heading.get(column));
    let mut others: Vec<_> =
        (0..heading.width).filter(|column| is_filled(column) && !is_index(*column)).collect();
    let labels: Vec<_> = heading
        .fields
        .iter()
        .map(|field| if header::is_no_amount(field) { String::new() } else { field.clone() })
        .collect();
    let named = header::demand(&labels);
    let has_nodes = |ends: &&[usize; 2]| {
        ends.iter().all(|&column| rows.iter().any(|row| known.find(row.get(column)).is_some()))
    };
    let (oriented, unnamed) = (
        header::oriented(&heading.fields),
        others.iter().copied().filter(|&column| Some(column) != named),
    );
    let ends = match (
        oriented.iter().find(has_nodes).or(oriented.first()),
        &unnamed.collect::<Vec<_>>()[..],
    ) {
        (Some(&ends), _) => ends,
        (None, &[first, second]) => [first, second],
        (None, &[first, second, _]) if named.is_none() => [first, second],
        _ => return Err(ask("the columns of nodes with \"origin\" and \"destination\"")),
    };
    others.retain(|column| !ends.contains(column));
    let is_amount = |&column: &usize| {
        !header::is_no_amount(heading.get(column))
            && rows.iter().any(|row| is_figure(row.get(column)))
    };
    let amount = match (
        named.filter(|column| !ends.contains(column)),
        &others.iter().copied().filter(is_amount).collect::<Vec<_>>()[..],
    ) {
        (Some(column), _) | (_, &[column]) => Some(column),
        (_, []) => None,
        _ => return Err(ask("the column of amounts with \"demand\"")),
    };
    if oriented.is_empty() || named.is_none() || others.len() > 1 {
        let [origin, destination] = ends.map(|column| Quoted(heading.get(column)));
        let amount = amount.map_or("one for each row".into(), |column| {
            format!("as many as {} says", Quoted(heading.get(column)))
        });
        notes.push(format!("trips go from the column {origin} to {destination}, {amount}"));
    }
    Ok(Columns { ends, amount, width: heading.width })
}

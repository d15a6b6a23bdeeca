//! Rows of two known objects: conflicts, or needs.

use super::ReadErrorKind::{Ambiguous, Empty, Malformed};
use super::error::Parsed;
use super::hints::Hints;
use super::notes::Notes;
use super::roster::index_on;
use super::table::values::style;
use super::table::{Body, Records, Row, columns, counts_rows, header, relations};
use crate::Names;
use crate::text::Quoted;

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    Conflicts,
    Needs,
}

impl Relation {
    fn name(self) -> &'static str {
        if self == Self::Needs { "needs" } else { "conflicts" }
    }

    /// A header that settles which columns are read.
    fn headings(self) -> &'static str {
        if self == Self::Needs { "\"object\" and \"needs\"" } else { "\"first\" and \"second\"" }
    }
}

pub fn parse(
    text: &str,
    (known, relation): (&Names, Relation),
    hints: &Hints,
    notes: &mut Notes,
) -> Parsed<Vec<(usize, usize)>> {
    let count_known = |row: &Row| row.names().filter(|name| known.find(name).is_some()).count();
    let mut body =
        Body::new(text, hints, |rows| rows.iter().map(|row| count_known(row).min(2)).sum());
    set_header_apart(&mut body, count_known);
    if body.rows.len() > 1 && counts_rows(&body.rows) {
        body.head_row_names();
    }
    if body.rows.is_empty() && body.header.is_none() {
        return Err(Empty.at(1, format!("the file has no {}", relation.name())));
    }
    let mut places = name_columns(&body, known, relation, notes)?;
    if let Some(heading) = body.header.as_ref().filter(|_| relation == Relation::Needs)
        && relations::is_reversed(&heading.fields, places)
    {
        // A title of two words, such as `Dependency list`, must not turn the needs round.
        let may_be_title =
            body.dialect.separator.is_none() || heading.get(places[1]).contains(char::is_numeric);
        if may_be_title && relations::named_columns(&heading.fields).is_none() {
            let advice = format!("head the columns {}", relation.headings());
            return Err(Ambiguous.at(
                heading.line,
                format!(
                    "this row may be a title, or say that the needed objects come first: {advice}"
                ),
            ));
        }
        places.reverse();
        let [first, second] = places.map(|place| Quoted(heading.get(place)));
        notes.push(format!("each object in the column {first} needs the one in {second}"));
    }
    // A further name with no heading above it may be meant as a third object.
    let headed = body.header.as_ref().map_or(0, |row| row.width).max(places[0].max(places[1]) + 1);
    let mut pairs = Vec::new();
    body.for_each(relation.name(), notes, |row, _| {
        let mut further = row.fields().skip(headed).take_while(|&field| field != "#");
        if further.any(|field| known.find(field).is_some()) {
            return Err(too_many_names(row.line, relation));
        }
        pairs.push(pair_in(row, places, known, relation)?);
        Ok(())
    })?;
    Ok(pairs)
}

fn pair_in(
    row: &Records,
    places: [usize; 2],
    known: &Names,
    relation: Relation,
) -> Parsed<(usize, usize)> {
    let [first, second] = places.map(|place| row.get(place));
    if first.is_empty() || second.is_empty() {
        let message = format!("a row needs two objects, and this one is {}", Quoted(row.raw));
        return Err(Malformed.at(row.line, message));
    }
    let pair = (index_on(known, first, row.line)?, index_on(known, second, row.line)?);
    if pair.0 == pair.1 && relation == Relation::Conflicts {
        let message = format!("{} is in conflict with itself: exclude it instead", Quoted(first));
        return Err(Malformed.at(row.line, message));
    }
    Ok(pair)
}

fn too_many_names(line: usize, relation: Relation) -> super::ReadError {
    let advice = format!("give each pair a row, or head its columns {}", relation.headings());
    Ambiguous.at(line, format!("this row may name more than two objects: {advice}"))
}

/// Rows that could be data are left as data, so that an unknown name in them is an error.
fn set_header_apart(body: &mut Body, count_known: impl Fn(&Row) -> usize) {
    let is_frame_header = |row: &Row| row.get(0).is_empty() && row.names().eq(["0", "1"]);
    let start = body.rows.iter().position(|row| count_known(row) >= 2 && !is_frame_header(row));
    let (above, data) = body.rows.split_at(start.unwrap_or(body.rows.len()));
    let is_named = |row: &Row| {
        let has_words = count_known(row) == 0 && relations::has_known_words(&row.fields);
        row.filled() >= 2 && (has_words || relations::named_columns(&row.fields).is_some())
    };
    // Such as `h98,h99` above `h1,h2`.
    let resembles_data = |row: &Row| {
        let is_alike = |name: &str| {
            name.contains(char::is_numeric)
                && data.iter().flat_map(Row::names).any(|other| style(other) == style(name))
        };
        count_known(row) > 0
            || data.is_empty()
            || (row.names().all(is_alike) && !header::is_numbered(&row.fields))
    };
    let named = above.iter().rposition(|row| is_frame_header(row) || is_named(row));
    let is_full = |row: &Row| {
        data.first().is_none_or(|first| {
            row.filled() >= 2 && first.width.checked_sub(row.width).is_some_and(|less| less <= 1)
        })
    };
    let first_full = above.iter().position(|row| count_known(row) > 0 || is_full(row));
    match named.or(first_full.filter(|&place| !resembles_data(&above[place]))) {
        Some(place) => body.take_header(place),
        None => body.skip_titles(first_full.unwrap_or(above.len()), is_named),
    }
}

/// The columns of the two objects, from left to right.
fn name_columns(
    body: &Body,
    known: &Names,
    relation: Relation,
    notes: &mut Notes,
) -> Parsed<[usize; 2]> {
    let rows = &body.rows;
    let Some(first) = rows.first() else { return Ok([0, 1]) };
    let headings = body.header.as_ref().map_or(&[][..], |row| &row.fields);
    let heading = |column: usize| headings.get(column).map(String::as_str);
    let is_index = |column| first.width > 2 && heading(column).is_some_and(header::is_index);
    let filled: Vec<_> = (0..first.fields.len().max(headings.len()))
        .filter(|&column| !is_index(column) && rows.iter().any(|row| !row.get(column).is_empty()))
        .collect();
    let holds_names = |&column: &usize| {
        let count = rows.iter().filter(|row| known.find(row.get(column)).is_some()).count();
        2 * count > rows.len() && !heading(column).is_some_and(relations::is_measure)
    };
    let with_names: Vec<_> = filled.iter().copied().filter(holds_names).collect();
    let places = match (relations::named_columns(headings), &with_names[..], &filled[..]) {
        (Some([a, b]), ..) | (None, &[a, b], _) | (None, [] | [_], &[a, b, ..]) => {
            [a.min(b), a.max(b)]
        }
        (None, [] | [_], _) => [0, 1],
        _ => return Err(too_many_names(first.line, relation)),
    };
    let unread = filled.iter().filter(|column| !places.contains(column));
    let fields: Vec<_> = unread.filter_map(|&column| heading(column).map(str::to_owned)).collect();
    if !fields.is_empty() {
        let unread = columns::list(&Row { fields, ..Row::default() });
        notes.push(format!("in the {}, not read: {unread}", relation.name()));
    }
    Ok(places)
}

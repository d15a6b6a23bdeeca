//! Where the header and the names stand in a table of attributes.

use std::cmp::Reverse;
use std::collections::HashSet;

use crate::Names;
use crate::io::hints::Hints;
use crate::io::notes::Notes;
use crate::io::table::{Body, Row, ascends, header, heading};
use crate::io::text::figures::is_figure;
use crate::text::Quoted;

pub struct Shape<'t> {
    pub body: Body<'t>,
    /// One for each column. Without a header they are the numbers from 1.
    pub headings: Vec<String>,
    /// The column of names.
    pub name: usize,
}

/// For each column, the number of different `known` names in it.
fn known_counts(rows: &[Row], known: &Names) -> Vec<usize> {
    let width = rows.iter().map(|row| row.fields.len()).max().unwrap_or(0);
    let count = |column| {
        rows.iter().filter_map(|row| known.find(row.get(column))).collect::<HashSet<_>>().len()
    };
    (0..width).map(count).collect()
}

impl<'t> Shape<'t> {
    pub fn of(text: &'t str, known: &Names, hints: &Hints, notes: &mut Notes) -> Self {
        let most_known = |rows: &[Row]| known_counts(rows, known).into_iter().max().unwrap_or(0);
        let mut body = Body::new(text, hints, most_known);
        let counts = known_counts(&body.rows, known);
        let likeliest = (0..counts.len()).min_by_key(|&column| Reverse(counts[column]));
        set_header_apart(&mut body, likeliest.unwrap_or(0), known);
        // Without one of these signs, a further field more likely comes from a decimal comma.
        let has_quotes = body.header.as_ref().is_some_and(|row| row.is_quoted == Some(true));
        if has_quotes || (ascends(&body.rows) && likeliest > Some(0)) {
            body.head_row_names();
        }
        let width = body.rows.first().map_or(0, |row| row.width);
        let headings = match &body.header {
            Some(header) => header.fields.clone(),
            None => (1..=width).map(|number| number.to_string()).collect(),
        };
        let name = name_column(&body.rows, &headings, known, notes);
        Self { body, headings, name }
    }
}

/// The header is above the first row with a known name in `column`. Rows between the two are data, so
/// that an unknown name in them is an error.
fn set_header_apart(body: &mut Body, column: usize, known: &Names) {
    let rows = &body.rows;
    let is_data = |place: usize| {
        let (row, name) = (&rows[place], rows[place].get(column));
        // An object may have the name that heads its column, and pandas numbers headings from 0.
        let is_header = (header::is_known(name) || (column > 0 && row.get(0).is_empty()))
            && rows[place + 1..]
                .iter()
                .any(|other| other.get(column) == name && other.fields != row.fields);
        known.find(name).is_some() && !is_header
    };
    let start = (0..rows.len()).find(|&place| is_data(place)).unwrap_or(rows.len());
    let (above, data) = rows.split_at(start);
    let resembles_data = |row: &Row| {
        let recurs = |(place, field): (usize, &String)| {
            !field.is_empty() && data.iter().any(|other| other.get(place) == field)
        };
        row.names().any(is_figure) || row.fields.iter().enumerate().any(recurs)
    };
    let widest = data.iter().map(Row::filled).max().unwrap_or(0);
    let rank = |&place: &usize| {
        let row = &above[place];
        let has_words = header::names(&row.fields).or(header::amount(&row.fields)).is_some();
        let fits = data.first().is_some_and(|first| first.width == row.width);
        let is_words = !resembles_data(row);
        // Titles stand above a header of words, and rows with unknown names below one with figures.
        let order = if is_words { place } else { above.len() - place };
        (fits && has_words, is_words && fits, fits, is_words, order)
    };
    let may_be_header = |&place: &usize| {
        let row = &above[place];
        row.width >= widest.min(2) && 2 * row.filled() >= widest && !heading::is_units(row)
    };
    match (0..above.len()).filter(may_be_header).max_by_key(rank) {
        Some(place) => body.take_header(place),
        None => body.skip_titles(if data.is_empty() { 0 } else { start }, |_| true),
    }
}

/// Where objects are numbers, other columns can hold known names too. Then a heading such as `name`
/// decides, or else the first column that is not just an index.
fn name_column(rows: &[Row], headings: &[String], known: &Names, notes: &mut Notes) -> usize {
    let counts = known_counts(rows, known);
    let most = counts.iter().copied().max().unwrap_or(0);
    let contenders: Vec<_> =
        (0..counts.len().min(headings.len())).filter(|&column| 2 * counts[column] > most).collect();
    let Some(&first) = contenders.first() else { return 0 };
    let is_key = |&column: &usize| {
        let cells = || rows.iter().map(|row| row.get(column)).filter(|cell| !cell.is_empty());
        cells().collect::<HashSet<_>>().len() == cells().count()
    };
    let keys: Vec<_> = contenders.into_iter().filter(is_key).collect();
    // A single letter, such as `x`, more often heads a figure.
    let named = header::names(headings)
        .filter(|column| keys.contains(column) && headings[*column].len() > 1);
    let is_index = header::is_index(&headings[first]) && headings.len() > 2;
    let after_index = keys.iter().copied().find(|&column| is_index && column > first);
    let name = named.or(after_index).unwrap_or(first);
    let differs = |&other: &usize| rows.iter().any(|row| row.get(other) != row.get(name));
    if named.is_none() && keys.iter().any(differs) {
        notes.push(format!(
            "in the attributes, the objects are read from the column {}: head another with \"object\" if it is meant",
            Quoted(&headings[name])
        ));
    }
    name
}

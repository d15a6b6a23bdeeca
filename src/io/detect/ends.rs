//! The evidence for which two columns hold the ends of an edge.

use super::fit::two_readings;
use crate::io::ReadError;
use crate::io::ReadErrorKind::{Ambiguous, Malformed};
use crate::io::error::Parsed;
use crate::io::hints::Hints;
use crate::io::hints::{HEADER_NO, HEADER_YES};
use crate::io::notes::Notes;
use crate::io::table::values::{Kind, Values};
use crate::io::table::{Content, Layout, Row, columns, header};
use crate::io::text::lines::{content, is_number};
use crate::message::{OptionName, message};

/// So many columns are compared.
const WIDEST: usize = 40;

pub fn choose(layout: &Layout, hints: &Hints, notes: &mut Notes) -> Parsed<[usize; 2]> {
    if let Some(given) = columns::given(layout, hints, &[2])? {
        return Ok([given[0], given[1]]);
    }
    let (first, headings) =
        (columns::first(layout, Content::Edges, notes)?, layout.header.as_ref());
    let measure = hints
        .edge_weights
        .as_ref()
        .zip(headings)
        .and_then(|(name, row)| header::find(&row.fields, name));
    let first = first
        + usize::from(measure == Some(first) && headings.is_some_and(|row| row.width > first + 2));
    let ends = match headings.and_then(|header| header::ends(&header.fields)) {
        Some(ends) => ends.columns,
        None => by_values(layout, [first, first + 1])?,
    };
    let is_reversed =
        headings.is_some_and(|row| header::oriented(&row.fields).contains(&[ends[1], ends[0]]));
    let ends = if hints.directed && is_reversed { [ends[1], ends[0]] } else { ends };
    if let Some(header) = headings.filter(|header| {
        header::weight(&header.fields).is_some_and(|weight| ends.contains(&weight))
    }) {
        return Err(Malformed.at(
            header.line,
            message!["a column is missing before the weight: add it, or use ", OptionName::Columns],
        ));
    }
    let lists_nodes = |header: &&Row| {
        let [id, label] = ends.map(|column| header::fold(header.get(column)));
        id == "id" && ["label", "name"].contains(&label.as_str())
    };
    if let Some(header) = headings.filter(lists_nodes) {
        return Err(Ambiguous.at(
            header.line,
            message![
                "it seems to be a table of nodes: give the table of edges, or use ",
                OptionName::Columns,
                " to name the ends"
            ],
        ));
    }
    // networkx writes exactly two names before its braces.
    if let Some(row) =
        layout.rows.iter().find(|row| row.has_braces && row.width > 2 && !is_number(row.get(2)))
    {
        let message = message![
            "there are more than two words before the attributes: names with spaces need quotes or tabs, or use ",
            columns::FIRST_TWO
        ];
        return Err(Ambiguous.at(row.line, message));
    }
    let has_more_words =
        |row: &Row| !is_number(row.get(0)) && row.width > 2 && !is_number(row.get(2));
    let is_spaced = layout.dialect.separator.is_none() && headings.is_none();
    // One more column of numbers is a weight, which has a note of its own.
    let is_plain = ends == [0, 1]
        && headings.is_none()
        && !layout.rows.iter().any(|row| row.width > 3 || has_more_words(row));
    let kept =
        hints.edge_weights.as_ref().and_then(|name| columns::attribute(layout, ends, name).ok());
    let read: Vec<_> = ends.into_iter().chain(kept).collect();
    if let Some(unread) = columns::unread(layout, first, &read).filter(|_| !is_plain) {
        let [u, w] = ends.map(|column| columns::describe(layout, column));
        let advice = if is_spaced { "; names with spaces need quotes, tabs or commas" } else { "" };
        notes.push(format!("the ends of an edge are {u} and {w}; {unread}{advice}"));
    }
    Ok(ends)
}

/// The `plain` columns, unless names recur between two others and not between them.
fn by_values(layout: &Layout, plain: [usize; 2]) -> Parsed<[usize; 2]> {
    let rows = &layout.rows;
    let width = rows.iter().map(|row| row.width).min().unwrap_or(0).min(WIDEST);
    if width <= plain[1] + 1 {
        return Ok(plain);
    }
    let values: Vec<_> = (0..width).map(|column| Values::of(rows, column)).collect();
    let twins = layout.header.as_ref().map_or(Vec::new(), |header| header::twins(&header.fields));
    let [u, w] = plain.map(|column| &values[column]);
    let is_arrow = w.set.iter().all(|word| ["->", "--", "<->", "-", "=>"].contains(word));
    if is_arrow && !w.set.is_empty() {
        return Ok([plain[0], plain[1] + 1]);
    }
    let shared = u.overlap(w).0;
    if twins.contains(&plain) || shared > if u.kind == Kind::Whole { 0.25 } else { 0.0 } {
        return Ok(plain);
    }
    let is_id = layout
        .header
        .as_ref()
        .is_some_and(|header| header::fold(header.get(plain[0])).ends_with("id"))
        && u.is_key;
    let is_constant = |column: &Values| column.set.len() == 1 && rows.len() >= 3;
    let is_measure = u.kind == Kind::Measure || w.kind == Kind::Measure;
    let is_unlikely = is_id || is_measure || is_constant(u) || is_constant(w);
    let is_rival = |&[a, b]: &[usize; 2]| {
        let (x, y) = (&values[a], &values[b]);
        let ((of_fewer, of_more), most) = (x.overlap(y), x.set.len().max(y.set.len()));
        // A key or a time may stand before the ends.
        let follows_key = u.is_key && shared == 0.0 && [a, b] == plain.map(|column| column + 1);
        match (x.kind, y.kind) {
            (Kind::Text, Kind::Text) if follows_key => of_fewer > 0.0 || u.kind != Kind::Text,
            (Kind::Whole, Kind::Whole) if follows_key && of_fewer >= 0.3 && most >= 4 => true,
            (Kind::Text, Kind::Text) => of_fewer >= 0.2 && (most >= 3 || plain.contains(&a)),
            (Kind::Whole, Kind::Whole) => {
                a > plain[0]
                    && of_more >= 0.5
                    && most >= if is_unlikely || u.kind != w.kind { 3 } else { 8 }
            }
            _ => false,
        }
    };
    let pairs = (plain[0]..width).flat_map(|a| (a + 1..width).map(move |b| [a, b]));
    let mut rivals: Vec<_> = pairs.filter(|&pair| pair != plain).filter(is_rival).collect();
    rivals.sort_by_key(|pair| values[pair[0]].kind != Kind::Text);
    let is_names = |pair: &[usize; 2]| {
        pair.iter().all(|&column| column < width && values[column].kind != Kind::Measure)
    };
    if twins.iter().any(is_names) {
        rivals = twins.into_iter().filter(is_names).collect();
    }
    let others: Vec<_> =
        (plain[0]..width).filter(|&column| values[column].kind != Kind::Measure).collect();
    let rival = match (&rivals[..], &others[..]) {
        (&[only], _) if is_unlikely && (values[only[0]].kind == Kind::Text || !is_constant(u)) => {
            return Ok(only);
        }
        (&[first, ..], _) => first,
        (_, &[a, b, ..]) if is_measure => [a, b],
        _ => return Ok(plain),
    };
    Err(unclear_ends(layout, plain, rival))
}

fn unclear_ends(layout: &Layout, plain: [usize; 2], rival: [usize; 2]) -> ReadError {
    let list = |header| format!("; the columns are {}", columns::list(header));
    let headings = layout.header.as_ref().map_or(String::new(), list);
    let doubt = "it is not clear which columns hold the ends of an edge: name them, as with ";
    let (plain, rival) = (columns::option(plain), columns::option(rival));
    Ambiguous.at(layout.first_line(), message![doubt, plain, " or ", rival, headings])
}

/// Refuses a first row that may count the nodes and edges, and drops one that can be nothing else.
pub fn check_counts(layout: &mut Layout, notes: &mut Notes) -> Parsed<()> {
    let Some((first, below)) = layout.rows.split_first().filter(|(first, _)| first.width == 2)
    else {
        return Ok(());
    };
    let (Ok(nodes), Ok(edges)) = (first.get(0).parse::<usize>(), first.get(1).parse::<usize>())
    else {
        return Ok(());
    };
    let ids =
        below.iter().flat_map(|row| row.names().take(2)).map(|name| name.parse::<usize>().ok());
    let Some(largest) = ids.collect::<Option<Vec<_>>>().and_then(|ids| ids.into_iter().max())
    else {
        return Ok(());
    };
    // Counting the lines of a large file takes time, so its size is tried first.
    let size = layout.text.len();
    let is_plausible =
        largest <= nodes && edges >= below.len() && (size / 64..size / 4).contains(&edges);
    if !is_plausible || content(layout.text, &['#', '%']).count() != edges + 1 {
        return Ok(());
    }
    if below.len() >= 2 && below.iter().all(|row| row.width == 3) {
        layout.skip_titles(1, notes);
    } else if below.len() >= 10 && (largest + 1 >= nodes || !layout.is_whole) {
        let readings =
            [("counts of nodes and edges in this row", HEADER_YES), ("an edge", HEADER_NO)];
        return Err(two_readings(first.line, readings));
    }
    Ok(())
}

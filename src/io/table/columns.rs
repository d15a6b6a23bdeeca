//! Which columns to read: those that the caller names, or else the first that hold data.

use super::header;
use super::layout::Layout;
use super::sample::{Content, Row, counts_rows};
use crate::io::Format;
use crate::io::ReadErrorKind::{Ambiguous, Malformed};
use crate::io::error::Parsed;
use crate::io::hints::{Column, Hints};
use crate::io::notes::Notes;
use crate::io::text::lines::is_number;
use crate::message::{Mention, OptionName, message};
use crate::text::Quoted;

pub const FIRST_TWO: Mention = Mention::Columns(std::borrow::Cow::Borrowed(&[1, 2]));

/// The columns that the caller names, which must be one of `counts`.
pub fn given(layout: &Layout, hints: &Hints, counts: &[usize]) -> Parsed<Option<Vec<usize>>> {
    let Some(columns) = &hints.columns else { return Ok(None) };
    if !counts.contains(&columns.len()) {
        let message = message![
            OptionName::Columns,
            format!(" names {}, but {} are needed", columns.len(), counts[0])
        ];
        return Err(Malformed.because(message));
    }
    columns.iter().map(|column| place(layout, column)).collect::<Parsed<_>>().map(Some)
}

/// Where `column` is. A number that heads none counts them from 1.
pub fn place(layout: &Layout, column: &Column) -> Parsed<usize> {
    let name = match column {
        Column::Place(place) => return Ok(*place),
        Column::Heading(name) => name,
    };
    let headings = layout.header.as_ref().map_or(&[][..], |header| &header.fields);
    header::find(headings, name).or_else(|| name.parse::<usize>().ok()?.checked_sub(1)).ok_or_else(
        || {
            let first = layout.header.as_ref().or(layout.rows.first());
            let found = first.map_or(String::new(), list);
            let message = format!("no column is headed {}: this row has {found}", Quoted(name));
            Malformed.at(first.map_or(1, |row| row.line), message)
        },
    )
}

/// The column that holds the attribute `wanted` of edges with these `ends`. `weight` also names the usual one.
pub fn attribute(layout: &Layout, ends: [usize; 2], wanted: &str) -> Parsed<usize> {
    let next = ends[0].max(ends[1]).saturating_add(1);
    let own = layout.header.as_ref().map_or(Some(next), |row| header::weight(&row.fields));
    let named = place(layout, &Column::Heading(wanted.into()));
    named.or_else(|error| own.filter(|_| header::fold(wanted) == "weight").ok_or(error))
}

/// The first fields of `row`, for a message.
pub fn list(row: &Row) -> String {
    let fields: Vec<_> =
        row.fields.iter().take(12).map(|field| Quoted(field).to_string()).collect();
    fields.join(", ") + if row.width > fields.len() { ", ..." } else { "" }
}

/// The option that names `columns`, which count from 0.
pub fn option(columns: impl IntoIterator<Item = usize>) -> Mention {
    Mention::Columns(columns.into_iter().map(|column| column + 1).collect())
}

/// A column as a message names it.
pub fn describe(layout: &Layout, column: usize) -> String {
    let heading = layout.header.as_ref().map_or("", |header| header.get(column));
    if heading.is_empty() {
        format!("column {}", column + 1)
    } else {
        format!("column {}", Quoted(heading))
    }
}

/// The first column of data: after empty ones, and after one that only numbers the rows.
pub fn first(layout: &Layout, content: Content, notes: &mut Notes) -> Parsed<usize> {
    let all = || layout.header.iter().chain(&layout.rows);
    let empty = (0..16).find(|&column| all().any(|row| !row.get(column).is_empty())).unwrap_or(0);
    let has_index = match &layout.header {
        _ if empty > 0 => return Ok(empty),
        None => has_unnamed_index(layout, content, notes)?,
        Some(header) => {
            let is_id = header.get(0).eq_ignore_ascii_case("id") && counts_rows(&layout.rows);
            header.width > content.width() && (header::is_index(header.get(0)) || is_id)
        }
    };
    Ok(has_index.into())
}

/// Whether, with no header to say so, the first column only numbers the rows.
fn has_unnamed_index(layout: &Layout, content: Content, notes: &mut Notes) -> Parsed<bool> {
    let (rows, width) = (&layout.rows, content.width());
    if rows.len() < 2 || !counts_rows(rows) || rows.iter().any(|row| row.get(width).is_empty()) {
        return Ok(false);
    }
    let numeric = |column| rows.iter().all(|row| is_number(row.get(column)));
    if (!numeric(width) && (!numeric(1) || content == Content::Pairs))
        || (content == Content::Pairs && rows[0].fields.len() > 4)
    {
        notes.push("the first column numbers the rows, and is skipped");
        return Ok(true);
    }
    let is_chain = rows.windows(2).all(|pair| pair[0].get(1) == pair[1].get(0));
    let could_be_names = rows.iter().all(|row| row.get(width).parse::<u64>().is_ok())
        && rows.iter().any(|row| row.get(width) != rows[0].get(width));
    if rows.len() >= 4 && could_be_names && !is_chain {
        let doubt = message![
            "the first column counts up, so it may only number the rows: if so use ",
            option(1..=width)
        ];
        if layout.format() == Format::Csv {
            let message = message![doubt, ", and if not ", option(0..2 * width - 2)];
            return Err(Ambiguous.at(rows[0].line, message));
        }
        notes.push(doubt);
    }
    Ok(false)
}

/// A note on the columns, from `first` on, that hold something and are not among `read`.
pub fn unread(layout: &Layout, first: usize, read: &[usize]) -> Option<String> {
    let width = layout.rows.iter().map(|row| row.fields.len()).max()?;
    let is_filled = |&column: &usize| layout.rows.iter().any(|row| !row.get(column).is_empty());
    let columns: Vec<_> =
        (first..width).filter(|column| !read.contains(column)).filter(is_filled).collect();
    let named: Vec<_> = columns.iter().take(6).map(|&column| describe(layout, column)).collect();
    let more = columns.len() - named.len();
    let rest = if more > 0 { format!(" and {more} more") } else { String::new() };
    (!named.is_empty()).then(|| format!("not read: {}{rest}", named.join(", ")))
}

//! Reading a table of attributes, and finding its columns.

use std::sync::Arc;

use super::column::{Column, Source};
use super::shape::Shape;
use crate::Names;
use crate::io::ReadError;
use crate::io::ReadErrorKind::{Ambiguous, Empty, Malformed, TooLarge};
use crate::io::error::Parsed;
use crate::io::hints::Hints;
use crate::io::notes::Notes;
use crate::io::roster::Roster;
use crate::io::table::{Records, header};
use crate::io::text::figures::is_figure;
use crate::io::text::limits::most_items;
use crate::text::{Quoted, listed};

/// A table with a row for each object, from [`Input::attributes`](crate::io::Input::attributes).
/// [Rules](crate::task::Rule) name its columns.
#[derive(Debug, Clone)]
pub struct Attributes {
    file: String,
    /// That of the header, if there is one.
    line: Option<usize>,
    columns: Vec<Column>,
    /// The column of names.
    name: usize,
}

impl Attributes {
    pub(in crate::io) fn parse(
        text: &str,
        (known, file): (&Names, String),
        hints: &Hints,
        notes: &mut Notes,
    ) -> Parsed<Self> {
        let Shape { body, headings, name } = Shape::of(text, known, hints, notes);
        let separator = body.dialect.separator;
        // R quotes all text, and writes an empty cell as a bare NA.
        let mut quoted =
            body.rows.iter().chain(&body.header).filter_map(|row| row.is_quoted).peekable();
        let quotes_text = quoted.peek().is_some() && quoted.all(|is_quoted| is_quoted);
        let mut roster = Roster::new(known, "attributes", "row");
        let (mut rows, mut cells) =
            (vec![None; known.len()], vec![Names::default(); headings.len()]);
        body.for_each("attributes", notes, |row, notes| {
            let is_first = body.header.is_some() && cells[name].is_empty();
            if is_first && row.get(name).is_empty() && !row.filled().any(is_figure) {
                notes.push(format!("in the attributes, line {} is read as units", row.line));
                return Ok(());
            }
            // A total is labelled in the first column, wherever the names stand.
            let total = row
                .filled()
                .next()
                .filter(|label| row.get(name).is_empty() && header::is_total(label));
            let Some(index) = roster.enter(total.unwrap_or(row.get(name)), row.line, notes)? else {
                return Ok(());
            };
            check_width(row, headings.len(), separator)?;
            if cells[name].len().saturating_mul(headings.len()) > most_items(text.len()) {
                return Err(TooLarge.at(row.line, "the header has far more fields than the rows"));
            }
            rows[index] = Some(cells[name].len());
            for (column, cells) in cells.iter_mut().enumerate() {
                cells.push(if quotes_text && row.is_bare_na(column) {
                    ""
                } else {
                    row.get(column)
                });
            }
            Ok(())
        })?;
        let line = body.header.as_ref().map(|header| header.line);
        if rows.iter().all(Option::is_none) {
            return Err(Empty.at(line.unwrap_or(0) + 1, "the file has no rows of attributes"));
        }
        let source = Arc::new(Source { file: file.clone(), lines: roster.lines, separator });
        let rows = Arc::from(rows);
        let column = |(heading, cells)| Column::in_file(heading, cells, &rows, &source);
        Ok(Self {
            file,
            line,
            columns: headings.into_iter().zip(cells).map(column).collect(),
            name,
        })
    }

    fn headings(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.heading().to_owned()).collect()
    }

    fn fault(&self, error: ReadError) -> ReadError {
        ReadError { line: self.line, ..error.in_file(&self.file) }
    }

    fn present(&self) -> String {
        let headings =
            self.columns.iter().map(Column::heading).filter(|heading| !heading.is_empty());
        let lead = if self.line.is_some() { "the" } else { "there is no header, so the" };
        format!("{lead} columns are {}", listed(headings))
    }

    /// The column with this `heading`: exactly, or else apart from case and punctuation.
    ///
    /// # Errors
    /// When there is no such column, or more than one.
    pub fn column(&self, heading: &str) -> Result<Column, ReadError> {
        let headings = self.headings();
        let Some(place) = header::find(&headings, heading) else {
            let message = format!("no column is headed {}: {}", Quoted(heading), self.present());
            return Err(self.fault(Malformed.because(message)));
        };
        let later = &headings[place + 1..];
        let is_exact = headings[place] == heading;
        if header::find(later, heading).is_some_and(|other| !is_exact || later[other] == heading) {
            let message = format!("several columns are headed {}", Quoted(heading));
            return Err(self.fault(Ambiguous.because(message)));
        }
        Ok(self.columns[place].clone())
    }

    /// The only column beside the names and any index.
    ///
    /// # Errors
    /// When there is none, or there are several.
    pub fn only_column(&self) -> Result<Column, ReadError> {
        let is_data = |&(place, column): &(usize, &Column)| {
            place != self.name && !header::is_index(column.heading())
        };
        let mut others = self.columns.iter().enumerate().filter(is_data);
        if let (Some((_, column)), None) = (others.next(), others.next()) {
            // Without a header, the name of the file says more than the number of the column.
            return Ok(column.headed(self.line.map_or(self.file.as_str(), |_| column.heading())));
        }
        let message = format!("expected one column beside the names, but {}", self.present());
        Err(self.fault(Ambiguous.because(message)))
    }
}

/// Refuses a row whose cells may not stand under their headings.
fn check_width(row: &Records, width: usize, separator: Option<u8>) -> Parsed<()> {
    let mut further = row.fields().skip(width).take_while(|&field| field != "#");
    let (count, advice) = match separator {
        _ if further.any(|field| !field.is_empty()) => {
            ("more", "put a cell that holds the separator in quotes")
        }
        None if row.len() < width => ("fewer", "between spaces, write an empty cell as \"\""),
        _ => return Ok(()),
    };
    Err(Ambiguous.at(row.line, format!("this row has {count} than {width} fields: {advice}")))
}

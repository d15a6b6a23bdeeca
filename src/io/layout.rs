//! Works out how a text table is laid out: its header and the columns to read.

use super::ReadErrorKind::{Ambiguous, Empty, Malformed};
use super::error::Parsed;
use super::hints::{Content, Hints};
use super::lines::{counted, is_number};
use super::named_header::{TITLE_ROWS, is_named_header};
use super::records::{Records, Row, Separator};
use super::{Format, header, separator};
use crate::text::Quoted;

pub(super) struct Layout {
    pub separator: Separator,
    pub header: Option<Row>,
    /// The two ends; for pairs also the element and perhaps the weight.
    pub columns: Vec<usize>,
    /// The first rows of data.
    pub rows: Vec<Row>,
}

impl Layout {
    pub fn detect(
        text: &str,
        content: Content,
        hints: &Hints,
        notes: &mut Vec<String>,
    ) -> Parsed<Self> {
        let (separator, mut rows) = separator::detect(text, content, hints)?;
        let header = header_place(&rows, content, hints)?.and_then(|place| {
            if place > 0 {
                notes.push(format!("{} above the header: skipped", counted(place, "row")));
            }
            rows.drain(..=place).next_back()
        });
        if let Some(header) = &header {
            notes.push(format!("line {} is read as a header", header.line));
        } else if separator.is_some_and(|byte| byte != b'\t') && hints.header.is_none() {
            notes.push(
                "no header was recognised, so every row is data; if there is one, use --header yes"
                    .into(),
            );
        }
        let mut layout = Self { separator, header, columns: Vec::new(), rows };
        layout.columns = match &hints.columns {
            Some(columns)
                if [content.width(), 2 * content.width() - 2].contains(&columns.len()) =>
            {
                columns.clone()
            }
            Some(columns) => {
                return Err(Malformed.because(format!(
                    "--columns names {}, but {} are needed",
                    columns.len(),
                    content.width()
                )));
            }
            None => layout.find_columns(content, notes)?,
        };
        Ok(layout)
    }

    pub fn format(&self) -> Format {
        match self.separator {
            Some(b'\t')
                if self.header.is_some()
                    || self
                        .rows
                        .iter()
                        .any(|row| row.fields.iter().any(|field| field.contains(' '))) =>
            {
                Format::Tsv
            }
            None | Some(b'\t') => Format::EdgeList,
            Some(_) => Format::Csv,
        }
    }

    /// Calls `visit` on each row of data. Returns how many there were.
    #[inline]
    pub fn for_each(
        &self,
        text: &str,
        mut visit: impl FnMut(&Records) -> Parsed<()>,
    ) -> Parsed<usize> {
        let most = self.columns.iter().max().map_or(0, |last| last.saturating_add(2));
        let (mut records, mut count) = (Records::new(text, self.separator, most), 0);
        let first_line = self.header.as_ref().map_or(0, |header| header.line + 1);
        while records.advance()? {
            records.marks_are_data = self.header.is_some() || self.separator != Some(b'\t');
            // Files that were joined together repeat their header.
            let repeats = |header: &Row| {
                records.fields().zip(&header.fields).all(|(a, b)| a == b) && records.len() > 1
            };
            if records.line >= first_line
                && !records.is_separator_line()
                && !self.header.as_ref().is_some_and(repeats)
            {
                visit(&records)?;
                count += 1;
            }
        }
        if count == 0 {
            Err(Empty.at(records.line.max(1), "the file has no rows of data"))
        } else {
            Ok(count)
        }
    }

    fn find_columns(&self, content: Content, notes: &mut Vec<String>) -> Parsed<Vec<usize>> {
        let (rows, width) = (&self.rows, content.width());
        let Some(header) = &self.header else {
            let skip = usize::from(self.has_unnamed_index(content, notes)?);
            return Ok((skip..skip + 2 * width - 2).collect());
        };
        // R writes row names with no heading above them.
        let shift = usize::from(
            !rows.is_empty()
                && rows.iter().all(|row| {
                    row.fields.len() == header.fields.len() + 1
                        && !row.get(header.fields.len()).is_empty()
                })
                && ascends(rows),
        );
        let fields = &header.fields;
        let ends = header::ends(fields).map_or([None; 2], |ends| ends.columns.map(Some));
        let named = [ends[0], ends[1], header::element(fields), header::weight(fields)];
        let named = &named[..2 * width - 2];
        let is_index = |column| {
            column == 0
                && fields.len() > width
                && (header::is_index(&fields[0])
                    || (fields[0].eq_ignore_ascii_case("id") && counts_rows(rows)))
        };
        let mut spare = (0..).filter(|&column| !named.contains(&Some(column)) && !is_index(column));
        let mut columns: Vec<_> =
            named[..width].iter().filter_map(|column| column.or_else(|| spare.next())).collect();
        if header::weight(fields).is_some_and(|weight| columns.contains(&weight)) {
            return Err(Malformed.at(
                header.line,
                "a column is missing before the weight: add it, or use --columns",
            ));
        }
        if content == Content::Pairs {
            let numeric = |&column: &usize| {
                rows.iter().all(|row| {
                    row.get(column + shift).is_empty() || is_number(row.get(column + shift))
                })
            };
            let guess = spare
                .next()
                .filter(|&column| column >= width && column < fields.len())
                .filter(numeric);
            if let (None, Some(column)) = (named[3], guess) {
                notes.push(format!("the column {} is read as the weight", Quoted(&fields[column])));
            }
            columns.extend(named[3].or(guess));
        }
        Ok(columns.into_iter().map(|column| column + shift).collect())
    }

    /// Whether, with no header to say so, the first column only numbers the rows.
    fn has_unnamed_index(&self, content: Content, notes: &mut Vec<String>) -> Parsed<bool> {
        let (rows, width) = (&self.rows, content.width());
        if rows.len() < 2 || !counts_rows(rows) || rows.iter().any(|row| row.get(width).is_empty())
        {
            return Ok(false);
        }
        let numeric = |column| rows.iter().all(|row| is_number(row.get(column)));
        if (!numeric(width) && (!numeric(1) || content == Content::Pairs))
            || (content == Content::Pairs && rows[0].fields.len() > 4)
        {
            notes.push("the first column numbers the rows, and is skipped".into());
            return Ok(true);
        }
        let is_chain = rows.windows(2).all(|pair| pair[0].get(1) == pair[1].get(0));
        let could_be_names = rows.iter().all(|row| row.get(width).parse::<u64>().is_ok())
            && rows.iter().any(|row| row.get(width) != rows[0].get(width));
        if rows.len() >= 4 && could_be_names && !is_chain {
            let list = |from: usize, count| {
                (from..from + count).map(|column| column.to_string()).collect::<Vec<_>>().join(",")
            };
            let doubt = format!(
                "the first column counts up, so it may only number the rows: if so use --columns {}",
                list(2, width)
            );
            if self.format() == Format::Csv {
                return Err(Ambiguous.at(
                    rows[0].line,
                    format!("{doubt}, and if not --columns {}", list(1, 2 * width - 2)),
                ));
            }
            notes.push(doubt);
        }
        Ok(false)
    }
}

/// Whether the first column runs 0, 1, 2, … or 1, 2, 3, ….
pub(super) fn counts_rows(rows: &[Row]) -> bool {
    (0..2).any(|first: usize| {
        rows.iter().zip(first..).all(|(row, number)| row.get(0).parse() == Ok(number))
    })
}

fn ascends(rows: &[Row]) -> bool {
    let numbers: Option<Vec<u64>> = rows.iter().map(|row| row.get(0).parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b))
}

/// Whether the row at `place` is plainly of another kind than the rows below it.
fn stands_out(rows: &[Row], place: usize, content: Content) -> bool {
    let (row, below) = (&rows[place], &rows[place + 1..]);
    let is_word = |field: &str| {
        field.starts_with(char::is_alphabetic)
            && field.chars().all(|c| c.is_alphanumeric() || " _-.()".contains(c))
    };
    let heads_numbers = |column: usize| {
        is_word(row.get(column)) && below.iter().all(|row| is_number(row.get(column)))
    };
    let has_unnamed_index =
        row.get(0).is_empty() && row.filled() >= content.width() && ascends(below);
    // As in `hub1,hub2,trip`, above objects that are not numbered in that way.
    let is_numbered = |field: &str| {
        field.starts_with(char::is_alphabetic) && field.ends_with(|c: char| c.is_ascii_digit())
    };
    let numbers_objects = row
        .get(0)
        .strip_suffix('1')
        .is_some_and(|stem| stem.len() > 2 && row.get(1).strip_suffix('2') == Some(stem))
        && !below.iter().any(|row| is_numbered(row.get(0)) || is_numbered(row.get(1)));
    let names_element = content == Content::Pairs
        && (header::element(&row.fields).is_some() || numbers_objects || heads_numbers(3));
    let names_weight = header::weight(&row.fields).is_some_and(heads_numbers);
    !below.is_empty()
        && (has_unnamed_index
            || names_element
            || names_weight
            || (below.len() >= 3 && heads_numbers(0) && heads_numbers(1)))
}

/// The place of the header among `rows`. The rows above it are titles.
fn header_place(rows: &[Row], content: Content, hints: &Hints) -> Parsed<Option<usize>> {
    let first_full = rows.iter().take(TITLE_ROWS).position(|row| row.filled() >= content.width());
    let named = (0..rows.len().min(TITLE_ROWS)).find(|&place| is_named_header(rows, place));
    if let Some(present) = hints.header {
        return Ok(named.or(first_full).filter(|_| present));
    }
    let Some(place) = named else {
        return Ok(first_full.filter(|&place| stands_out(rows, place, content)));
    };
    let header = &rows[place];
    let numeric = |row: &Row| is_number(row.get(0)) && is_number(row.get(1));
    let is_title = |row: &Row| {
        let set_apart = place <= 2 && rows[place - 1].line + 1 < header.line;
        !numeric(row)
            && (row.filled() != header.filled()
                || set_apart
                || rows[place + 1..].iter().all(numeric))
    };
    if rows[..place].iter().all(is_title) {
        return Ok(Some(place));
    }
    let message = "this row looks like a header, but the rows above it look like data: use --header yes to skip them, or --header no";
    Err(Ambiguous.at(header.line, message))
}

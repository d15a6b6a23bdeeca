//! A table whose cells are judged by known names: its dialect, and its rows below the header.

use super::heading::{comment_above, is_units};
use super::records::{Dialect, Records};
use super::sample::{Row, splits};
use crate::io::error::Parsed;
use crate::io::hints::Hints;
use crate::io::notes::Notes;

pub struct Body<'t> {
    text: &'t str,
    pub dialect: Dialect,
    pub header: Option<Row>,
    /// The first rows: all of them at first, and only those of data once the header is set apart.
    pub rows: Vec<Row>,
    /// The last line above the data.
    top: usize,
}

impl<'t> Body<'t> {
    /// In the dialect whose first rows `score` most. Whitespace loses a tie, as cells often hold spaces.
    pub fn new(text: &'t str, hints: &Hints, score: impl Fn(&[Row]) -> usize) -> Self {
        let rank = |(dialect, rows): &(Dialect, Vec<Row>)| {
            let split_rows = rows.iter().filter(|row| row.width > 1).count();
            (score(rows), split_rows > 0 && dialect.separator.is_some(), split_rows)
        };
        let (dialect, rows) = splits(text, hints).max_by_key(rank).unwrap_or_default();
        Self { text, dialect, header: None, rows, top: 0 }
    }

    /// Makes the row at `place` the header, and drops the titles above it and any units below it.
    pub fn take_header(&mut self, place: usize) {
        self.header = self.rows.drain(..=place).next_back();
        self.top = self.header.as_ref().map_or(0, |header| header.line);
        // A sample leaves out the last fields of a wide row.
        if let Some(header) = self.header.as_mut().filter(|row| row.fields.len() < row.width) {
            let mut records = Records::new(self.text, self.dialect, usize::MAX);
            while records.line < header.line && records.advance() == Ok(true) {}
            header.fields = records.fields().map(str::to_owned).collect();
        }
        if self.rows.len() > 1 && is_units(&self.rows[0]) && !is_units(&self.rows[1]) {
            self.top = self.rows.remove(0).line;
        }
    }

    /// Drops so many titles from a table with no row of headings. A comment just above the data is then
    /// its header, if it has as many fields and `is_header` accepts it.
    pub fn skip_titles(&mut self, count: usize, is_header: impl Fn(&Row) -> bool) {
        self.top = self.rows.drain(..count).next_back().map_or(0, |title| title.line);
        let comment = self.rows.first().and_then(|row| comment_above(self.text, self.dialect, row));
        self.header = comment.filter(is_header);
    }

    /// R writes row names with no heading above them. If every row has a field more than the header, this
    /// gives the first column an empty heading.
    pub fn head_row_names(&mut self) {
        let is_short =
            |header: &&mut Row| self.rows.iter().all(|row| row.width == header.width + 1);
        if let Some(header) = self.header.as_mut().filter(is_short) {
            header.fields.insert(0, String::new());
            header.width += 1;
        }
    }

    /// Calls `visit` on each row of data. `table` is what notes call it.
    pub fn for_each(
        &self,
        table: &str,
        notes: &mut Notes,
        mut visit: impl FnMut(&Records, &mut Notes) -> Parsed<()>,
    ) -> Parsed<()> {
        match &self.header {
            Some(Row { line, .. }) => {
                notes.push(format!("in the {table}, line {line} is read as a header"));
            }
            None if self.top > 0 => {
                notes.push(format!("in the {table}, line {} is read as a title", self.top));
            }
            None => {}
        }
        let mut records = Records::new(self.text, self.dialect, usize::MAX);
        while records.advance()? {
            // Files that were joined together repeat their header.
            let repeats = |header: &Row| records.filled().eq(header.names());
            if records.line > self.top && !self.header.as_ref().is_some_and(repeats) {
                visit(&records, notes)?;
            }
        }
        Ok(())
    }
}

//! The rows of a text table, without comments and empty rows.

use std::borrow::Cow;

use crate::io::ReadErrorKind::Malformed;
use crate::io::error::Parsed;
use crate::io::text::words::split_words;

/// How a table is spelt.
#[derive(Clone, Copy, Default)]
pub struct Dialect {
    /// What separates fields: one byte, or else any whitespace.
    pub separator: Option<u8>,
    /// Whether a quote is a character like any other.
    pub ignores_quotes: bool,
    /// Whether `(0, 1)` is one word.
    pub has_tuples: bool,
    /// From this line on, one like `#tag,other` is a row, and not a comment.
    pub marked_from: Option<usize>,
    /// The number of fields in every row, if they have the same.
    pub width: Option<usize>,
}

impl Dialect {
    pub fn with(separator: Option<u8>) -> Self {
        Self { separator, ..Self::default() }
    }
}

/// Whether `field` starts like a comment, and goes on like a name.
pub fn is_marked(field: &str) -> bool {
    field.strip_prefix(['#', '%']).is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
}

pub struct Records<'t> {
    text: &'t str,
    dialect: Dialect,
    mode: Mode<'t>,
    /// The current row as the file has it, and the line on which it starts.
    pub raw: &'t str,
    pub line: usize,
    /// The lines that were skipped as comments, though they look like rows; and the first of them.
    pub doubtful: (usize, usize),
}

enum Mode<'t> {
    Words { lines: std::str::Split<'t, char>, words: Vec<Cow<'t, str>>, most: usize },
    Fields { reader: Box<csv::Reader<&'t [u8]>>, record: csv::StringRecord },
}

impl<'t> Records<'t> {
    /// Fields past the first `most` may be left out.
    pub fn new(text: &'t str, dialect: Dialect, most: usize) -> Self {
        let mode = match dialect.separator {
            None => Mode::Words { lines: text.split('\n'), words: Vec::new(), most },
            Some(separator) => {
                let mut builder = csv::ReaderBuilder::new();
                builder.delimiter(separator).has_headers(false).flexible(true);
                let reader = builder.quoting(!dialect.ignores_quotes).from_reader(text.as_bytes());
                Mode::Fields { reader: Box::new(reader), record: csv::StringRecord::new() }
            }
        };
        Self { text, dialect, mode, raw: "", line: 0, doubtful: (0, 0) }
    }

    /// Moves to the next row, and says whether there is one.
    #[inline]
    pub fn advance(&mut self) -> Parsed<bool> {
        while self.next_line()? {
            // Excel names its separator on the first line.
            let is_row = if self.raw.starts_with(['#', '%']) {
                self.is_marked_row()
            } else {
                self.line > 1 || !self.raw.trim_matches('"').starts_with("sep=")
            };
            if is_row {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Moves to the next line that is neither empty nor plainly a comment.
    #[inline]
    fn next_line(&mut self) -> Parsed<bool> {
        let is_comment = |raw: &str| raw.starts_with(['#', '%']) && !is_marked(raw);
        match &mut self.mode {
            Mode::Words { lines, words, most } => {
                for line in lines {
                    (self.line, self.raw) = (self.line + 1, line.trim());
                    if !self.raw.is_empty() && !is_comment(self.raw) {
                        words.clear();
                        let split = split_words(
                            self.raw,
                            self.line,
                            (*most, self.dialect.has_tuples),
                            words,
                        );
                        return if is_marked(self.raw) { Ok(true) } else { split.map(|()| true) };
                    }
                }
                Ok(false)
            }
            Mode::Fields { reader, record } => loop {
                let (offset, line) =
                    (reader.position().byte() as usize, reader.position().line() as usize);
                let read = reader.read_record(record);
                if !read.map_err(|error| Malformed.at(line, error.to_string()))? {
                    return Ok(false);
                }
                let span = &self.text[offset..reader.position().byte() as usize];
                let raw = span.trim_start_matches('\n');
                (self.line, self.raw) =
                    (line + span.len() - raw.len(), raw.trim_matches([' ', '\n']));
                // The CSV reader lets an open quote swallow the rows after it.
                if raw.matches('"').count() % 2 == 1 && !closes(record) {
                    return Err(Malformed.at(self.line, "a quote is not closed"));
                }
                if !is_comment(self.raw) && record.iter().any(|field| !field.trim().is_empty()) {
                    return Ok(true);
                }
            },
        }
    }

    /// Whether the current line, which starts like `#tag`, is a row.
    #[cold]
    fn is_marked_row(&mut self) -> bool {
        let Dialect { separator, marked_from, width, .. } = self.dialect;
        let has_width = width.is_none_or(|width| width == self.len());
        let fits = self.len() >= 2 && (has_width || separator.is_some());
        if is_marked(self.get(1)) || (fits && marked_from.is_some_and(|from| from <= self.line)) {
            return true;
        }
        if has_width {
            let (count, first) = self.doubtful;
            self.doubtful = (count + 1, if count == 0 { self.line } else { first });
        }
        false
    }

    #[inline]
    pub fn len(&self) -> usize {
        match &self.mode {
            Mode::Words { words, .. } => words.len(),
            Mode::Fields { record, .. } => record.len(),
        }
    }

    /// A field of the current row; empty past its end.
    #[inline]
    pub fn get(&self, column: usize) -> &str {
        match &self.mode {
            Mode::Words { words, .. } => words.get(column).map_or("", |word| word),
            Mode::Fields { record, .. } => {
                let raw = record.get(column).unwrap_or("");
                // The CSV reader keeps quotes that come after a space.
                let quoted = || raw.trim().strip_prefix('"')?.strip_suffix('"');
                raw.starts_with(' ').then(quoted).flatten().unwrap_or(raw.trim())
            }
        }
    }

    /// Whether the field in `column` is `NA` without quotes.
    pub fn is_bare_na(&self, column: usize) -> bool {
        let count = |word| self.raw.matches(word).count();
        let is_gap =
            |c: char| self.dialect.separator.map_or(c == ' ', |byte| c == char::from(byte));
        self.get(column) == "NA"
            && (count("\"NA\"") == 0 || self.raw.split(is_gap).nth(column) == Some("NA"))
    }

    pub fn fields(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|column| self.get(column))
    }

    /// The fields that are not empty, up to a comment at the end of the line.
    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.fields().take_while(|&field| field != "#").filter(|field| !field.is_empty())
    }
}

/// Whether a row with an odd number of quotes is whole all the same: it is one line, and the odd
/// quote is a plain character inside a field, as in `5" disk`.
fn closes(record: &csv::StringRecord) -> bool {
    !record.as_slice().contains('\n') && record.as_slice().contains('"')
}

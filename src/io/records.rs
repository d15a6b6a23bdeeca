//! The rows of a text table, without comments and empty rows.

use std::borrow::Cow;

use super::ReadErrorKind::Malformed;
use super::error::Parsed;
use super::lines::split_words;

/// What separates fields: one byte, or else any whitespace.
pub(super) type Separator = Option<u8>;

pub(super) struct Records<'t> {
    text: &'t str,
    mode: Mode<'t>,
    /// The line on which the current row starts.
    pub line: usize,
    /// Whether a line like `#tag,other` is a row, and not a comment.
    pub marks_are_data: bool,
}

enum Mode<'t> {
    Words { lines: std::str::Split<'t, char>, words: Vec<Cow<'t, str>>, most: usize },
    Fields { reader: Box<csv::Reader<&'t [u8]>>, record: csv::StringRecord },
}

impl<'t> Records<'t> {
    /// Fields past the first `most` may be left out.
    pub fn new(text: &'t str, separator: Separator, most: usize) -> Self {
        let mode = match separator {
            None => Mode::Words { lines: text.split('\n'), words: Vec::new(), most },
            Some(separator) => {
                let mut builder = csv::ReaderBuilder::new();
                builder.delimiter(separator).has_headers(false).flexible(true);
                Mode::Fields {
                    reader: Box::new(builder.from_reader(text.as_bytes())),
                    record: csv::StringRecord::new(),
                }
            }
        };
        Self { text, mode, line: 0, marks_are_data: false }
    }

    /// Moves to the next row, and says whether there is one.
    #[inline]
    pub fn advance(&mut self) -> Parsed<bool> {
        match &mut self.mode {
            Mode::Words { lines, words, most } => {
                for line in lines {
                    self.line += 1;
                    let line = line.trim();
                    if !line.is_empty() && !line.starts_with(['#', '%']) {
                        words.clear();
                        return split_words(line, self.line, *most, words).map(|()| true);
                    }
                }
                Ok(false)
            }
            Mode::Fields { reader, record } => loop {
                let (offset, line) =
                    (reader.position().byte() as usize, reader.position().line() as usize);
                if !reader
                    .read_record(record)
                    .map_err(|error| Malformed.at(line, error.to_string()))?
                {
                    return Ok(false);
                }
                let span = &self.text[offset..reader.position().byte() as usize];
                let raw = span.trim_start_matches('\n');
                self.line = line + span.len() - raw.len();
                // The CSV reader lets an open quote swallow the rows after it.
                if raw.matches('"').count() % 2 == 1 && !closes(record) {
                    return Err(Malformed.at(self.line, "a quote is not closed"));
                }
                let is_comment = raw.trim_start().strip_prefix(['#', '%']).is_some_and(|rest| {
                    !self.marks_are_data
                        || record.len() < 2
                        || !rest.starts_with(char::is_alphanumeric)
                });
                if !is_comment && record.iter().any(|field| !field.trim().is_empty()) {
                    return Ok(true);
                }
            },
        }
    }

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
                let field = record.get(column).unwrap_or("").trim();
                // The CSV reader keeps quotes that come after a space.
                let quoted = || field.strip_prefix('"')?.strip_suffix('"');
                if record.get(column).is_some_and(|raw| raw.starts_with(' ')) {
                    quoted().unwrap_or(field)
                } else {
                    field
                }
            }
        }
    }

    /// Whether the current row is Excel's `sep=;` on the first line.
    pub fn is_separator_line(&self) -> bool {
        self.line == 1 && self.get(0) == "sep="
    }

    pub fn fields(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|column| self.get(column))
    }
}

/// Whether a row with an odd number of quotes is whole all the same: it is one line, and the odd
/// quote is a plain character inside a field, as in `5" disk`.
fn closes(record: &csv::StringRecord) -> bool {
    !record.as_slice().contains('\n') && record.as_slice().contains('"')
}

/// One of a file's first rows.
pub(super) struct Row {
    pub line: usize,
    pub fields: Vec<String>,
    /// Whether attributes in braces follow, as networkx writes them.
    pub has_braces: bool,
}

impl Row {
    pub fn get(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> usize {
        self.fields.iter().filter(|field| !field.is_empty()).count()
    }
}

/// The first rows, up to any fault, from which a file's layout is judged.
pub(super) fn sample(text: &str, separator: Separator) -> Vec<Row> {
    const ROWS: usize = 1000;
    const FIELDS: usize = 256;
    let head = &text
        [..(0..=text.len().min(1 << 20)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)];
    let head = if head.len() < text.len() {
        head.rsplit_once('\n').map_or(head, |(whole, _)| whole)
    } else {
        head
    };
    let (mut records, mut rows) = (Records::new(head, separator, FIELDS), Vec::new());
    while rows.len() < ROWS && records.advance() == Ok(true) {
        // networkx appends attributes in braces, and people append comments.
        let is_tail = |field: &str| {
            separator.is_none() && (field.starts_with('{') || field == "#" || field == "%")
        };
        let kept = records
            .fields()
            .take(FIELDS)
            .enumerate()
            .take_while(|&(column, field)| column < 2 || !is_tail(field));
        let has_braces =
            separator.is_none() && records.fields().skip(2).any(|field| field.starts_with('{'));
        rows.push(Row {
            line: records.line,
            has_braces,
            fields: kept.map(|(_, field)| field.into()).collect(),
        });
    }
    rows
}

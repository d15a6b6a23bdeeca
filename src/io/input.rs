//! A file or stream, and the options for reading it.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::error::Parsed;
use super::graphs::BANNER;
use super::hints::{Column, Hints};
use super::table::{Content, plain_spaces};
use super::text::{bytes, limits};
use super::{Format, ReadError, detect, name_list};
use crate::{Graph, Names, SetCover, Table};

/// What a file held, and how it was read.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// The content.
    pub data: T,
    /// The format that it was read as.
    pub format: Format,
    /// Sentences for people on what was dropped or assumed. The words may change between releases.
    pub notes: Vec<String>,
}

/// A file or stream to read. The options are needed only where an error asks for one.
#[must_use]
pub struct Input<'a> {
    name: String,
    origin: Origin<'a>,
    hints: Hints,
}

enum Origin<'a> {
    Path(PathBuf),
    Reader(Box<dyn Read + 'a>),
}

impl<'a> Input<'a> {
    /// The file at `path`.
    pub fn path(path: impl AsRef<Path>) -> Self {
        Self::new(path.as_ref().display().to_string(), Origin::Path(path.as_ref().into()))
    }

    /// Any stream. `name` appears in errors, and its extension counts as a file's would.
    pub fn reader(name: impl Into<String>, reader: impl Read + 'a) -> Self {
        Self::new(name.into(), Origin::Reader(Box::new(reader)))
    }

    fn new(name: String, origin: Origin<'a>) -> Self {
        Self {
            hints: Hints { extension: Format::of_file(&name), ..Hints::default() },
            name,
            origin,
        }
    }

    /// Reads it as `format`, whatever it looks like.
    pub fn format(mut self, format: Format) -> Self {
        self.hints.format = Some(format);
        self
    }

    /// Says whether the first row of a table is a header.
    pub fn header(mut self, present: bool) -> Self {
        self.hints.header = Some(present);
        self
    }

    /// Says which columns to read, counted from 0: an edge's two ends, a set and its element, or a
    /// pair table's first, second, element and, if there is one, weight.
    pub fn columns(mut self, columns: impl IntoIterator<Item = usize>) -> Self {
        self.hints.columns = Some(columns.into_iter().map(Column::Place).collect());
        self
    }

    /// Says the same by their headings. A number that heads no column counts them from 1.
    pub fn headings(mut self, headings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.hints.columns =
            Some(headings.into_iter().map(|name| Column::Heading(name.into())).collect());
        self
    }

    /// Lets [sets](Self::sets) and elements change places.
    pub fn transpose(mut self) -> Self {
        self.hints.transpose = true;
        self
    }

    /// Names the sheet of a workbook.
    pub fn sheet(mut self, name: impl Into<String>) -> Self {
        self.hints.sheet = Some(name.into());
        self
    }

    /// Reads a graph. Directions, weights, loops and repeated edges are dropped, each with a note.
    ///
    /// # Errors
    /// When the input cannot be read, or is not one whole graph.
    pub fn graph(self) -> Result<Loaded<Graph>, ReadError> {
        self.read(Some(Content::Edges), |text, hints, notes| {
            let (builder, format) = detect::graph(&text, hints, notes)?;
            drop(text);
            Ok((builder.finish(notes)?, format))
        })
    }

    /// Reads sets: one on each line, one membership in each row, a matrix, GMT, JSON or an OR-Library
    /// file. Sets without names of their own are numbered from 1, or by their line.
    ///
    /// # Errors
    /// When the input cannot be read, or is not one whole list of sets.
    pub fn sets(self) -> Result<Loaded<SetCover>, ReadError> {
        self.read(Some(Content::Sets), |text, hints, notes| {
            let (builder, format) = detect::sets(&text, hints, notes)?;
            drop(text);
            Ok((builder.finish(hints.transpose, notes)?, format))
        })
    }

    /// Reads a table of first, second, element and an optional weight. An empty second means that
    /// the first covers the element alone. If the header has no element, each pair is its own.
    ///
    /// # Errors
    /// When the input cannot be read, a row is short, or a weight is not a whole number or differs
    /// from an earlier one.
    pub fn table(self) -> Result<Loaded<Table<String, String>>, ReadError> {
        self.read(Some(Content::Pairs), |text, hints, notes| detect::table(&text, hints, notes))
    }

    /// Reads a list of names, one on each line, and gives their indices in `known`.
    ///
    /// # Errors
    /// When the input cannot be read, or holds a name that is not known.
    pub fn names(self, known: &Names) -> Result<Loaded<Vec<usize>>, ReadError> {
        self.read(None, |text, _, notes| Ok((name_list::parse(&text, known, notes)?, Format::Csv)))
    }

    fn read<T>(
        self,
        content: Option<Content>,
        parse: impl FnOnce(String, &Hints, &mut Vec<String>) -> Parsed<(T, Format)>,
    ) -> Parsed<Loaded<T>> {
        let mut notes = Vec::new();
        let bytes = match self.origin {
            Origin::Path(path) => File::open(path).map_err(ReadError::from).and_then(|file| {
                limits::check_size(file.metadata()?.len())?;
                bytes::load(file)
            }),
            Origin::Reader(reader) => bytes::load(reader),
        };
        let parsed = bytes.and_then(|bytes| {
            let (mut text, hints) = detect::text_of(bytes, content, &self.hints, &mut notes)?;
            limits::check_worst_case(&text)?;
            if content.is_some() && !hints.is_cells && !text.starts_with(BANNER) {
                text = plain_spaces(text, &mut notes);
            }
            let (data, format) = parse(text, &hints, &mut notes)?;
            Ok((data, if hints.is_cells { Format::Workbook } else { format }))
        });
        parsed
            .map(|(data, format)| Loaded { data, format, notes })
            .map_err(|error| error.in_file(&self.name))
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").field("name", &self.name).finish_non_exhaustive()
    }
}

//! J. E. Beasley's OR-Library set covering files: a stream of numbers, in one of two orders.
//!
//! Both start with the numbers of rows (elements) and columns (sets). `scp` then gives every
//! column's cost, and for each row a count and its columns. `rail` gives for each column its cost, a
//! count and its rows.

use super::Format;
use super::ReadErrorKind::{Incomplete, Malformed};
use super::error::Parsed;
use super::hints::Hints;
use super::lines::{ANY, check_declared, content, line_at, number, rows_differ};
use crate::lists::Lists;
use crate::{Names, SetCover};

/// The sets, if the file is of either kind.
pub(super) fn detect(
    text: &str,
    hints: &Hints,
    notes: &mut Vec<String>,
) -> Parsed<Option<(SetCover, Format)>> {
    const BOTH: [Format; 2] = [Format::Scp, Format::Rail];
    let has_header =
        content(text, &[]).next().is_some_and(|(_, line)| line.split_whitespace().count() == 2);
    let found = match hints.format {
        Some(format) if BOTH.contains(&format) => (parse(text, format)?, format),
        None if has_header && hints.extension.is_none_or(|format| BOTH.contains(&format)) => {
            let mut cut_off = None;
            let attempt = |format| match parse(text, format) {
                Ok(sets) => Some((sets, format)),
                Err(error) => {
                    cut_off = cut_off.take().or((error.kind == Incomplete).then_some(error));
                    None
                }
            };
            match (BOTH.into_iter().find_map(attempt), cut_off) {
                (Some(found), _) => found,
                (None, Some(error)) if rows_differ(text) => {
                    return Err(error.or_else_use("one set on each line", Format::Sets));
                }
                (None, _) => return Ok(None),
            }
        }
        _ => return Ok(None),
    };
    notes.push(format!("read as an OR-Library {} file; its costs are ignored", found.1));
    Ok(Some(found))
}

struct Numbers<'t> {
    text: &'t str,
    words: std::str::SplitAsciiWhitespace<'t>,
}

impl Numbers<'_> {
    fn line_of(&self, word: &str) -> usize {
        line_at(self.text, word.as_ptr().addr() - self.text.as_ptr().addr())
    }

    /// The next number, which must be in `range`.
    fn next(&mut self, what: &str, range: std::ops::RangeInclusive<usize>) -> Parsed<usize> {
        let Some(word) = self.words.next() else {
            let line = line_at(self.text, self.text.trim_end().len());
            return Err(Incomplete.at(
                line,
                format!(
                    "the file is incomplete: it ends where its OR-Library header promises {what}"
                ),
            ));
        };
        number(Some(word), what, range, 0)
            .map_err(|error| Malformed.at(self.line_of(word), error.message))
    }
}

fn parse(text: &str, format: Format) -> Parsed<SetCover> {
    let mut numbers = Numbers { text, words: text.split_ascii_whitespace() };
    let rows = numbers.next("the number of rows", 1..=usize::MAX)?;
    let columns = numbers.next("the number of columns", 1..=usize::MAX)?;
    let (lists, longest) = if format == Format::Scp { (rows, columns) } else { (columns, rows) };
    if format == Format::Scp {
        (0..columns).try_for_each(|_| numbers.next("a cost", ANY).map(drop))?;
    }
    let (mut read, mut list) = (Lists::new(), Vec::new());
    for _ in 0..lists {
        if format == Format::Rail {
            numbers.next("a cost", ANY)?;
        }
        for _ in 0..numbers.next("a count", 0..=longest)? {
            list.push((numbers.next("an index", 1..=longest)? - 1) as u32);
        }
        read.push(list.drain(..));
    }
    if let Some(word) = numbers.words.next() {
        return Err(
            Malformed.at(numbers.line_of(word), "there are more numbers than the header promises")
        );
    }
    check_declared(rows, text, 1)?;
    if format == Format::Scp {
        read = Lists::group(columns, || {
            read.entries().map(|(row, &column)| (column as usize, row as u32))
        });
    }
    Ok(SetCover::assemble(rows, Names::numbered(1..=columns), read))
}

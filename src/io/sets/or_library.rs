//! J. E. Beasley's OR-Library set covering files: a stream of numbers, in one of two orders.
//!
//! Both start with the numbers of rows (elements) and columns (sets). `scp` then gives every
//! column's cost, and for each row a count and its columns. `rail` gives for each column its cost, a
//! count and its rows.

use super::builder::SetBuilder;
use crate::figure::Figure;
use crate::io::Format;
use crate::io::ReadErrorKind::{Incomplete, Malformed};
use crate::io::error::Parsed;
use crate::io::text::limits::check_declared;
use crate::io::text::lines::{ANY, line_at, number};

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
            .map_err(|error| Malformed.at(self.line_of(word), error.cause))
    }
}

pub fn parse(text: &str, format: Format) -> Parsed<SetBuilder> {
    let mut numbers = Numbers { text, words: text.split_ascii_whitespace() };
    let rows = numbers.next("the number of rows", 1..=usize::MAX)?;
    let columns = numbers.next("the number of columns", 1..=usize::MAX)?;
    let (lists, longest) = if format == Format::Scp { (rows, columns) } else { (columns, rows) };
    let (mut memberships, mut costs) = (Vec::new(), Vec::new());
    if format == Format::Scp {
        (0..columns).try_for_each(|_| numbers.next("a cost", ANY).map(|cost| costs.push(cost)))?;
    }
    for list in (0..lists).map(|list| list as u32) {
        if format == Format::Rail {
            costs.push(numbers.next("a cost", ANY)?);
        }
        for _ in 0..numbers.next("a count", 0..=longest)? {
            let index = (numbers.next("an index", 1..=longest)? - 1) as u32;
            memberships.push(if format == Format::Scp { [index, list] } else { [list, index] });
        }
    }
    if let Some(word) = numbers.words.next() {
        return Err(
            Malformed.at(numbers.line_of(word), "there are more numbers than the header promises")
        );
    }
    check_declared(rows, text, 1)?;
    let mut sets = SetBuilder::of_size(text, [columns, rows], [&[], &[]]);
    sets.memberships = memberships;
    sets.costs = costs.into_iter().map(|cost| Figure::whole(cost as u64)).collect();
    Ok(sets)
}

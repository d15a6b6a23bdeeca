//! Works out what separates the fields of a table.

use super::dialect::has_stray_quotes;
use super::heading::has_named_header;
use super::records::Dialect;
use super::sample::{Content, Row, sample};
use crate::io::Format;
use crate::io::ReadErrorKind::Ambiguous;
use crate::io::error::Parsed;
use crate::io::hints::Hints;
use crate::io::text::lines::is_number;
use crate::message::message;

/// The dialect, and the first rows as it splits them.
type Split = (Dialect, Vec<Row>);

pub fn detect(text: &str, content: Content, hints: &Hints) -> Parsed<Split> {
    let format = hints.format.filter(|format| format.is_tabular());
    let choices: &[u8] = match format {
        _ if hints.is_cells => return Ok(split(text, Some(b','))),
        Some(Format::EdgeList) => b"",
        Some(Format::Tsv) => b"\t",
        Some(_) => b";,|",
        None => b"\t;,|",
    };
    let by_words = split(text, None);
    if by_words.0.has_tuples
        && format.is_none()
        && !by_words.1.iter().any(|row| row.get(0).contains("),"))
    {
        return Ok(by_words);
    }
    let mut found: Vec<_> = choices.iter().map(|&byte| split(text, Some(byte))).collect();
    if let Some(place) = found.iter().position(|(_, rows)| splits(rows) && has_named_header(rows)) {
        return Ok(found.swap_remove(place));
    }
    let Some(place) = choose(&found, content, splits(&by_words.1)) else {
        let named = found
            .into_iter()
            .rfind(|(dialect, _)| format.is_some() && dialect.separator != Some(b'|'));
        return Ok(named.unwrap_or(by_words));
    };
    let (dialect, rows) = found.swap_remove(place);
    if format.is_some() || content == Content::Sets {
        return Ok((dialect, rows));
    }

    // Spaces may be what separates the names, with tabs or commas only here and there.
    let is_tab = dialect.separator == Some(b'\t');
    let has_attributes = !is_tab && by_words.1.iter().any(|row| row.has_braces);
    let is_untidy = is_tab && content == Content::Edges && is_untidy(&rows);
    if rows.iter().any(holds_several_numbers)
        || is_untidy
        || has_attributes
        || has_named_header(&by_words.1)
    {
        return Ok(by_words);
    }
    let is_named_so = matches!(hints.extension, Some(Format::Csv | Format::Tsv));
    if !is_named_so
        && hints.header.is_none()
        && hints.format.is_none()
        && may_be_words(&rows, content)
    {
        let other = if is_tab { Format::Tsv } else { Format::Csv };
        let message = message![
            "spaces may separate names or be part of them: use ",
            Format::EdgeList.mention(),
            " if they separate, or ",
            other.mention()
        ];
        return Err(Ambiguous.at(rows[0].line, message));
    }
    Ok((dialect, rows))
}

/// Which of the separators that were tried it is, if any. `has_words` if spaces split most rows.
fn choose(found: &[Split], content: Content, has_words: bool) -> Option<usize> {
    let is_bar = |split: &Split| split.0.separator == Some(b'|');
    let is_sets = content == Content::Sets;
    // As in `A,x;y`: a name, and a list in one cell.
    let holds_lists = |(dialect, rows): &Split| {
        let is_named = |row: &Row| {
            row.width == 2 && !row.get(0).contains([';', '\t']) && !is_number(row.get(0))
        };
        is_sets
            && dialect.separator == Some(b',')
            && rows.len() > 1
            && rows.iter().all(is_named)
            && rows
                .iter()
                .any(|row| row.get(1).matches(';').count() != rows[0].get(1).matches(';').count())
    };
    let by_most = || {
        found.iter().position(|split| splits(&split.1) && !(is_sets && is_bar(split) && has_words))
    };
    // Lists differ in length, so their separator need not be in most rows.
    let by_some = || {
        found.iter().position(|split| {
            (is_sets || !has_words) && !is_bar(split) && split.1.iter().any(is_split)
        })
    };
    found.iter().position(holds_lists).or_else(by_most).or_else(by_some)
}

/// The first rows by `separator`. Lines like `#tag,other` count only if there are no others.
fn split(text: &str, separator: Option<u8>) -> Split {
    let mut dialect = Dialect::with(separator);
    dialect.ignores_quotes = separator == Some(b'\t') && has_stray_quotes(text);
    let rows = sample(text, dialect);
    let opens_tuple = |row: &Row| row.get(0).starts_with('(') && row.get(0).ends_with(',');
    dialect.has_tuples = separator.is_none() && !rows.is_empty() && rows.iter().all(opens_tuple);
    if rows.is_empty() {
        dialect.marked_from = Some(0);
    } else if !dialect.has_tuples {
        return (dialect, rows);
    }
    (dialect, sample(text, dialect))
}

/// The separator is not inside quotes or networkx's attributes.
fn is_split(row: &Row) -> bool {
    row.fields.len() > 1
        && !row.get(0).contains(" {")
        && (!row.get(0).contains(" \"") || row.get(0).matches('"').count().is_multiple_of(2))
}

/// Titles aside, a separator is in nearly every row.
fn splits(rows: &[Row]) -> bool {
    2 * rows.iter().filter(|row| is_split(row)).count() > rows.len()
        || (rows.last().is_some_and(is_split) && has_named_header(rows))
}

fn words(field: &str) -> Vec<&str> {
    field.split_ascii_whitespace().collect()
}

/// No name is two numbers with a space between.
fn holds_several_numbers(row: &Row) -> bool {
    (0..2).any(
        |column| matches!(words(row.get(column))[..], [a, b, ..] if is_number(a) && is_number(b)),
    )
}

/// Tabs used as any whitespace: doubled, leading, or missing from some rows.
fn is_untidy(rows: &[Row]) -> bool {
    let has_spaced_names =
        |row: &Row| row.fields.len() > 1 && (row.get(0).contains(' ') || row.get(1).contains(' '));
    let has_gap = |row: &Row| {
        (row.get(0).is_empty() || row.get(1).is_empty())
            && (row.filled() > 1 || row.get(0).contains(' '))
    };
    !rows[0].get(0).is_empty() && rows.iter().any(has_gap) && !rows.iter().any(has_spaced_names)
}

/// Whether every row has a shape that reads as well split by spaces.
fn may_be_words(rows: &[Row], content: Content) -> bool {
    let names_then_number =
        |row: &Row| words(row.get(0)).len() >= content.width() && is_number(row.get(1));
    let name_and_number = |row: &Row| {
        row.fields.len() == 2
            && !row.get(0).contains(' ')
            && matches!(words(row.get(1))[..], [_, last] if is_number(last))
    };
    let separator_in_both = |row: &Row| {
        row.fields.len() == 3 && row.fields.iter().map(|field| words(field).len()).eq([1, 2, 1])
    };
    rows.iter().all(names_then_number)
        || (content == Content::Edges
            && (rows.iter().all(name_and_number) || rows.iter().all(separator_in_both)))
}

//! Works out what separates the fields of a table.

use super::Format;
use super::ReadErrorKind::Ambiguous;
use super::error::Parsed;
use super::hints::{Content, Hints};
use super::lines::is_number;
use super::named_header::has_named_header;
use super::records::{Row, Separator, sample};

/// The separator, and the first rows as it splits them.
pub(super) fn detect(text: &str, content: Content, hints: &Hints) -> Parsed<(Separator, Vec<Row>)> {
    let choices: &[u8] = match hints.format {
        Some(Format::EdgeList) => b"",
        Some(Format::Tsv) => b"\t",
        Some(_) => b";,|",
        None => b"\t;,|",
    };
    let rows_by = |separator| {
        let mut rows = sample(text, separator);
        rows.retain(|row| row.line > 1 || !row.get(0).starts_with("sep="));
        (separator, rows)
    };
    let mut found: Vec<_> =
        choices.iter().map(|&byte| rows_by(Some(byte))).filter(|(_, rows)| splits(rows)).collect();
    if let Some(place) = found.iter().position(|(_, rows)| has_named_header(rows)) {
        return Ok(found.swap_remove(place));
    }
    let Some((separator, rows)) = found.into_iter().next() else {
        return Ok(rows_by(
            choices.iter().rev().copied().find(|&byte| hints.format.is_some() && byte != b'|'),
        ));
    };
    if hints.format.is_some() {
        return Ok((separator, rows));
    }

    // Spaces may be what separates the names, with tabs or commas only here and there.
    let (by_words, is_tab) = (rows_by(None), separator == Some(b'\t'));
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
    if !is_named_so && hints.header.is_none() && may_be_words(&rows, content) {
        let other = if is_tab { "tsv" } else { "csv" };
        let message = format!(
            "spaces may separate names or be part of them: use --format edgelist if they separate, or --format {other}"
        );
        return Err(Ambiguous.at(rows[0].line, message));
    }
    Ok((separator, rows))
}

/// Titles aside, a separator is in nearly every row, and not inside quotes or networkx's attributes.
fn splits(rows: &[Row]) -> bool {
    let is_split = |row: &&Row| {
        row.fields.len() > 1
            && !row.get(0).contains(" {")
            && row.get(0).matches('"').count().is_multiple_of(2)
    };
    2 * rows.iter().filter(is_split).count() > rows.len()
        || (rows.last().as_ref().is_some_and(is_split) && has_named_header(rows))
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
    let has_gap = |row: &Row| row.get(0).is_empty() || row.get(1).is_empty();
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

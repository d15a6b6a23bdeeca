//! One set on each line, named by its line number.

use super::Format;
use super::ReadErrorKind::Empty;
use super::error::Parsed;
use super::header;
use super::hints::Hints;
use super::interner::Interner;
use super::lines::is_number;
use super::records::{Records, Row, Separator, sample};
use crate::lists::Lists;
use crate::{Names, SetCover};

pub(super) fn parse(text: &str, hints: &Hints, notes: &mut Vec<String>) -> Parsed<SetCover> {
    hints.allow("sets", |format| format == Format::Sets || format.is_tabular())?;
    let (separator, rows) = separator(text, hints);
    let is_numbers =
        |row: &Row| row.fields.iter().flat_map(|field| field.split_whitespace()).all(is_number);
    let headings = match hints.header {
        Some(present) => usize::from(present),
        None => headings(&rows, is_numbers),
    };
    let header = rows.get(..headings).and_then(<[_]>::last);
    let skip = usize::from(
        header.is_some_and(|header| header.fields.len() > 1 && header::is_index(header.get(0))),
    );
    if let Some(header) = header {
        notes.push(format!("line {} is read as a header, and sets start after it", header.line));
    }
    // Numbers hold no spaces, so there spaces separate too.
    let numeric = rows.iter().skip(headings).all(is_numbers);

    let (mut records, mut elements) =
        (Records::new(text, separator, usize::MAX), Interner::new(text));
    let (mut sets, mut names) = (Lists::new(), Names::default());
    while records.advance()? {
        if header.is_none_or(|header| records.line > header.line) && !records.is_separator_line() {
            let fields = records.fields().skip(skip).take_while(|&field| field != "#");
            let members = fields
                .flat_map(|field| field.split(|c| numeric && c == ' '))
                .filter(|member| !member.is_empty());
            sets.push(members.map(|member| elements.number(member)));
            names.push(records.line);
        }
    }
    if names.is_empty() {
        return Err(Empty.at(1, "the file has no sets"));
    }
    let (_, places) = elements.finish(notes);
    Ok(SetCover::assemble(places.len(), names, sets.map(|element| places[element as usize])))
}

/// The first separator that any row has. Sets differ in size, so it need not be in all.
fn separator(text: &str, hints: &Hints) -> (Separator, Vec<Row>) {
    let choices: &[u8] = match hints.format {
        Some(Format::EdgeList) => b"",
        Some(Format::Tsv) => b"\t",
        Some(Format::Csv) => b";,",
        _ => b"\t;,",
    };
    let splits = |rows: &[Row]| {
        rows.iter().any(|row| row.fields.len() > 1 && row.get(0).matches('"').count() % 2 == 0)
    };
    let mut samples = choices.iter().map(|&byte| (Some(byte), sample(text, Some(byte))));
    samples.find(|(_, rows)| splits(rows)).unwrap_or_else(|| (None, sample(text, None)))
}

/// How many rows at the top are a title and a header: words above numbers, or numbered headings.
fn headings(rows: &[Row], is_numbers: impl Fn(&Row) -> bool) -> usize {
    let wordy =
        rows.iter().take_while(|row| !row.fields.iter().any(|field| is_number(field))).count();
    if (1..=3).contains(&wordy) && rows.len() >= wordy + 3 && rows[wordy..].iter().all(&is_numbers)
    {
        return wordy;
    }
    let is_header = |row: &Row| {
        let has_index =
            row.get(0).is_empty() && rows.last().is_some_and(|last| is_number(last.get(0)));
        row.fields.len() > 1
            && (has_index || header::numbers_columns(&row.fields, &rows[rows.len() - 1].fields))
    };
    rows.iter().take(3).position(is_header).map_or(0, |place| place + 1)
}

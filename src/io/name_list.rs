//! Lists of names, one on each line.

use super::ReadErrorKind::{Empty, Malformed};
use super::error::Parsed;
use super::notes::Notes;
use super::roster::index_on;
use super::table::{Dialect, Records, Row, counts_rows, header};
use super::text::lines::numbered;
use crate::Names;

/// The names are known, so they settle what is a title, a separator or a comment.
pub(super) fn parse(text: &str, known: &Names, notes: &mut Notes) -> Parsed<Vec<usize>> {
    let is_known = |name: &str| known.find(name).is_some();
    let lines = numbered(text)
        .filter(|&(_, line)| !line.is_empty() && (!line.starts_with(['#', '%']) || is_known(line)));
    let mut rows = Vec::new();
    for (line, text) in lines {
        let mut fields = vec![text.to_owned()];
        if !is_known(text) {
            let separator = b"\t;,".iter().copied().find(|&byte| text.contains(char::from(byte)));
            let mut records = Records::new(
                text,
                Dialect::with(separator.or((!text.starts_with('"')).then_some(b','))),
                usize::MAX,
            );
            if !records.advance().map_err(|error| Malformed.at(line, error.cause))? {
                continue;
            }
            fields = records.fields().map(str::to_owned).collect();
        }
        rows.push(Row { line, fields, ..Row::default() });
    }

    let is_heading = |row: &Row| {
        header::names(&row.fields).is_some() || (row.get(0).is_empty() && row.fields.len() == 2)
    };
    let unknown = rows
        .iter()
        .take_while(|row| row.get(0).is_empty() || !row.fields.iter().any(|field| is_known(field)))
        .count();
    let place = rows[..unknown].iter().rposition(is_heading);
    let data = &rows[place.map_or(0, |place| place + 1)..];
    let has_index = data.iter().all(|row| !row.get(1).is_empty()) && counts_rows(data);
    let mut column = usize::from(has_index);
    if let Some(header) = place.map(|place| &rows[place]) {
        notes.push(format!("line {} is read as a header", header.line));
        column = header::names(&header.fields).unwrap_or(1).max(column);
    } else if let Some(row) = data.iter().find(|row| row.filled() > column + 1) {
        return Err(Malformed.at(row.line, "this row has several fields: put one name on each line, or a header such as \"name\" above them"));
    }
    if data.is_empty() {
        return Err(Empty.at(1, "the file has no names"));
    }
    data.iter().map(|row| index_on(known, row.get(column), row.line)).collect()
}

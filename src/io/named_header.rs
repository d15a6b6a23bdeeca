//! Finds a header by the names of its columns.

use super::header;
use super::records::Row;

/// A header is looked for among this many rows.
pub(super) const TITLE_ROWS: usize = 10;

/// Whether the row at `place` has known column names that are not also names in the data.
pub(super) fn is_named_header(rows: &[Row], place: usize) -> bool {
    header::ends(&rows[place].fields).is_some_and(|ends| {
        let like_data = |stem| {
            let others = rows.iter().filter(|row| row.fields != rows[place].fields);
            others
                .flat_map(|row| ends.columns.map(|column| row.get(column)))
                .any(|name| header::has_stem(name, stem))
        };
        !ends.stem.is_some_and(like_data) && (ends.stem.is_none() || rows.len() > place + 1)
    })
}

pub(super) fn has_named_header(rows: &[Row]) -> bool {
    (0..rows.len().min(TITLE_ROWS)).any(|place| {
        is_named_header(rows, place)
            && rows.get(place + 1).is_none_or(|next| next.fields.len() + 1 >= rows[place].filled())
    })
}

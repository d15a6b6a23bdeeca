//! A set and one of its elements in each row, or a set and a list in one cell.

use super::builder::SetBuilder;
use crate::io::ReadErrorKind::Malformed;
use crate::io::error::Parsed;
use crate::io::notes::Notes;
use crate::io::table::Layout;
use crate::io::text::lines::counted;
use crate::io::text::lists::{self, Gap};

/// With a `gap`, the element's cell is a list.
pub fn parse(
    layout: &Layout,
    columns: [usize; 2],
    gap: Option<Gap>,
    notes: &mut Notes,
) -> Parsed<SetBuilder> {
    let (mut sets, last, mut gaps) = (SetBuilder::new(layout.text), columns[0].max(columns[1]), 0);
    layout.for_each(last.saturating_add(2), notes, |row| {
        if row.len() <= last {
            return Err(Malformed.at(row.line, "a row needs a set and an element"));
        }
        let [set, cell] = columns.map(|column| layout.value(row, column));
        gaps += usize::from(set.is_empty() || cell.is_empty());
        match gap {
            _ if set.is_empty() && cell.is_empty() => {}
            _ if set.is_empty() => drop(sets.elements.number(cell)),
            Some(gap) => sets.extend(set, lists::items(cell, gap)),
            None => sets.extend(set, Some(cell).into_iter().filter(|cell| !cell.is_empty())),
        }
        Ok(())
    })?;
    if gaps > 0 {
        notes.push(format!(
            "{} without a set or without an element: no membership",
            counted(gaps, "row")
        ));
    }
    Ok(sets)
}

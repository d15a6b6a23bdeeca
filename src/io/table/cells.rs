//! Cells from a workbook or from JSON, written as CSV so that one reader serves all tables.

use std::collections::HashMap;

use super::header;
use crate::io::text::json::Json;
use crate::io::text::limits::most_items;

/// Appends one cell, without a separator.
pub fn push(csv: &mut String, cell: &str) {
    if cell.contains([',', '"', '\n', '\r']) || cell.starts_with(['#', '%']) || cell == "NA" {
        csv.push('"');
        // A line break would put the rows out of step with the lines.
        csv.push_str(&cell.replace('"', "\"\"").replace(['\n', '\r'], " "));
        csv.push('"');
    } else {
        csv.push_str(cell);
    }
}

fn push_row<'j>(csv: &mut String, cells: impl IntoIterator<Item = Option<&'j Json<'j>>>) {
    for (column, cell) in cells.into_iter().enumerate() {
        csv.push_str(if column > 0 { "," } else { "" });
        push(csv, &cell.and_then(Json::name).unwrap_or_default());
    }
    csv.push('\n');
}

/// A table kept by columns, as pandas writes one, if its keys are known headings.
fn of_columns(columns: &[(Json, Json)], bytes: usize) -> Option<String> {
    const MOST_COLUMNS: usize = 256;
    if columns.len() > MOST_COLUMNS {
        return None;
    }
    let keys: Vec<_> =
        columns.iter().map(|column| Some(column.0.name()?.into_owned())).collect::<Option<_>>()?;
    let is_headed = header::ends(&keys).is_some_and(|ends| ends.stem.is_none())
        || (keys.len() == 2 && header::names_sets(&keys[0]) && header::membership(&keys).is_some());
    let cells = columns.iter().map(|(_, cells)| {
        let by_index = || Some(cells.entries()?.iter().map(|cell| &cell.1).collect());
        cells.items().map(|cells| cells.iter().collect()).or_else(by_index)
    });
    let cells: Vec<Vec<_>> = cells.collect::<Option<_>>().filter(|_| is_headed)?;
    let height = cells
        .iter()
        .map(Vec::len)
        .max()
        .filter(|height| height * keys.len() <= most_items(bytes))?;
    let mut csv = String::new();
    push_row(&mut csv, columns.iter().map(|column| Some(&column.0)));
    (0..height)
        .for_each(|row| push_row(&mut csv, cells.iter().map(|column| column.get(row).copied())));
    Some(csv)
}

/// The table in a list of rows, a list of records, or named columns. `None` for other JSON.
pub fn of_json(json: &Json, bytes: usize) -> Option<String> {
    if let Some((headings, rows)) =
        json.get(&["columns"]).and_then(Json::items).zip(json.get(&["data"]))
    {
        let mut csv = String::new();
        push_row(&mut csv, headings.iter().map(Some));
        return Some(csv + &of_json(rows, bytes)?);
    }
    let Some(rows) = json.items() else { return of_columns(json.entries()?, bytes) };
    let mut csv = String::new();
    if let Some(rows) = rows.iter().map(Json::items).collect::<Option<Vec<_>>>() {
        for row in rows {
            push_row(&mut csv, row.iter().map(Some));
        }
        return Some(csv);
    }
    let records: Vec<_> = rows.iter().map(Json::entries).collect::<Option<_>>()?;
    let (mut keys, mut columns) = (Vec::new(), HashMap::new());
    for (key, _) in records.iter().copied().flatten() {
        columns.entry(key.name()).or_insert_with(|| {
            keys.push(Some(key));
            keys.len() - 1
        });
    }
    if keys.len().saturating_mul(records.len()) > most_items(bytes) {
        return None;
    }
    push_row(&mut csv, keys.iter().copied());
    for record in records {
        let mut cells = vec![None; keys.len()];
        for (key, value) in record {
            cells[columns[&key.name()]] = Some(value);
        }
        push_row(&mut csv, cells);
    }
    Some(csv)
}

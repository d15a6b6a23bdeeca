//! Tables of first, second, element and weight.

use super::ReadErrorKind::Malformed;
use super::error::Parsed;
use super::hints::{Content, Hints};
use super::interner::Interner;
use super::layout::Layout;
use super::lines::is_number;
use super::{Format, ReadError};
use crate::Table;
use crate::text::Quoted;

pub(super) fn parse(
    text: String,
    hints: &Hints,
    notes: &mut Vec<String>,
) -> Parsed<(Table<String, String>, Format)> {
    hints.allow("a table of pairs", Format::is_tabular)?;
    let layout = Layout::detect(&text, Content::Pairs, hints, notes)?;
    let (mut objects, mut elements) = (Interner::new(&text), Interner::new(&text));
    // For each element, its weight and the line that gave it; line 0 if none has.
    let (mut rows, mut weights, mut total) = (Vec::new(), Vec::<(u64, usize)>::new(), 0u64);
    // R writes an empty cell as NA, which is a name only if it is ever a first object too.
    let is_na = |role: usize| layout.rows.iter().any(|row| row.get(layout.columns[role]) == "NA");
    let blank = if is_na(1) && !is_na(0) { "NA" } else { "" };
    if !blank.is_empty() {
        notes.push("NA as the second object is read as empty".into());
    }
    layout.for_each(&text, |row| {
        let [first, second, name, weight] =
            [0, 1, 2, 3].map(|role| layout.columns.get(role).map_or("", |&column| row.get(column)));
        if first.is_empty() || name.is_empty() {
            return Err(Malformed.at(
                row.line,
                "a row needs a first object, a second (which may be empty) and an element",
            ));
        }
        let (i, element) = (objects.number(first), elements.number(name));
        rows.push([
            i,
            if second.is_empty() || second == blank { i } else { objects.number(second) },
            element,
        ]);
        weights.resize(elements.len(), (1, 0));
        if weight.is_empty() {
            return Ok(());
        }
        let weight = parse_weight(weight, layout.separator == Some(b';')).map_err(|fault| {
            Malformed.at(row.line, format!("the weight {} {fault}", Quoted(weight)))
        })?;
        match std::mem::replace(&mut weights[element as usize], (weight, row.line)) {
            (_, 0) => {
                total = total.checked_add(weight).ok_or_else(|| {
                    Malformed.at(row.line, crate::Error::WeightOverflow.to_string())
                })?
            }
            (earlier, line) if earlier != weight => {
                return Err(Malformed.at(
                    row.line,
                    format!(
                        "the element {} has the weight {weight} here, but {earlier} on line {line}",
                        Quoted(name)
                    ),
                ));
            }
            _ => {}
        }
        Ok(())
    })?;
    drop(text);
    let ((objects, object_places), (elements, element_places)) =
        (objects.finish(notes), elements.finish(notes));
    for row in &mut rows {
        *row = [
            object_places[row[0] as usize],
            object_places[row[1] as usize],
            element_places[row[2] as usize],
        ];
    }
    let mut placed = vec![0; weights.len()];
    for (place, (weight, _)) in element_places.into_iter().zip(weights) {
        placed[place as usize] = weight;
    }
    let [objects, elements] =
        [objects, elements].map(|names| names.iter().map(str::to_owned).collect());
    let table = Table::assemble(objects, elements, &rows, placed);
    Ok((table.map_err(|error| ReadError::too_large(&error))?, layout.format()))
}

/// A whole number, also as a spreadsheet writes it: `3.0`, `3,0` or `1e3`.
fn parse_weight(field: &str, points_may_group: bool) -> Result<u64, &'static str> {
    if let Ok(weight) = field.parse() {
        return Ok(weight);
    }
    if !is_number(field) {
        return Err("is not a number: weights are whole numbers, with no separators or units");
    }
    let (whole, fraction) = field.split_once(['.', ',']).unwrap_or((field, ""));
    if fraction.len() == 3
        && fraction.parse::<u16>().is_ok()
        && (points_may_group || field.contains(','))
    {
        return Err("may have decimals or a thousands separator: write it as a plain whole number");
    }
    if let (Ok(weight), true) = (whole.parse(), fraction.bytes().all(|digit| digit == b'0')) {
        return Ok(weight);
    }
    let value: f64 = field.replace(',', ".").parse().unwrap_or(f64::NAN);
    if value < 0.0 {
        Err("is negative: weights are whole numbers from 0, so shift or scale them")
    } else if value > 2f64.powi(53) {
        Err("is too large: divide all weights by a common factor, and round them")
    } else if value.fract() != 0.0 || !field.contains(['e', 'E']) {
        Err(
            "is not a whole number: multiply all weights by a common factor, such as 100, and round them",
        )
    } else {
        Ok(value as u64)
    }
}

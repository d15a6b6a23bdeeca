//! Tables of first, second, element and weight.

use super::ReadError;
use super::ReadErrorKind::Malformed;
use super::error::Parsed;
use super::naming::Interner;
use super::table::Layout;
use super::text::lines::is_number;
use crate::Table;
use crate::text::Quoted;

/// The columns of a table of pairs. With no element, each pair is its own.
#[derive(Clone, Copy)]
pub struct Columns {
    pub objects: [usize; 2],
    pub element: Option<usize>,
    pub weight: Option<usize>,
}

pub fn parse(
    layout: &Layout,
    columns: Columns,
    notes: &mut Vec<String>,
) -> Parsed<Table<String, String>> {
    let Columns { objects: [first, second], element, weight } = columns;
    let (text, roles) = (layout.text, [Some(first), Some(second), element, weight]);
    let (mut objects, mut elements) = (Interner::new(text), Interner::new(text));
    // For each element, its weight and the line that gave it; line 0 if none has.
    let (mut rows, mut weights, mut total) = (Vec::new(), Vec::<(u64, usize)>::new(), 0u64);
    // R writes an empty cell as NA, which is a name only if it is ever a first object too.
    let is_na = |column| layout.rows.iter().any(|row| row.get(column) == "NA");
    let blank = if is_na(second) && !is_na(first) && !layout.quotes_names { "NA" } else { "" };
    if !blank.is_empty() {
        notes.push("NA as the second object is read as empty".into());
    }
    let most = roles.into_iter().flatten().max().unwrap_or(0).saturating_add(1);
    layout.for_each(most, notes, |row| {
        let [first, second, name, weight] =
            roles.map(|column| column.map_or("", |column| layout.value(row, column)));
        let second = if second.is_empty() || second == blank { first } else { second };
        let own = element.is_none().then(|| pair_name(first, second));
        let name = own.as_deref().unwrap_or(name);
        if first.is_empty() || name.is_empty() {
            return Err(Malformed.at(
                row.line,
                "a row needs a first object, a second (which may be empty) and an element",
            ));
        }
        let element = elements.number(name);
        rows.push([objects.number(first), objects.number(second), element]);
        weights.resize(elements.len(), (1, 0));
        if weight.is_empty() {
            return Ok(());
        }
        let weight =
            parse_weight(weight, layout.dialect.separator == Some(b';')).map_err(|fault| {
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
    table.map_err(|error| ReadError::too_large(&error))
}

/// A name that no other pair has, in either order.
fn pair_name(a: &str, b: &str) -> String {
    let spell =
        |name: &str| if name.contains(['&', '"']) { format!("{name:?}") } else { name.into() };
    if a == b { spell(a) } else { format!("{} & {}", spell(a.min(b)), spell(a.max(b))) }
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

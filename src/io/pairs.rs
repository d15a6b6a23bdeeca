//! Tables of first, second, element and weight.

use super::ReadErrorKind::Malformed;
use super::error::Parsed;
use super::naming::Interner;
use super::table::Layout;
use super::text::figures::Figures;
use super::{Format, Loaded, ReadError};
use crate::figure::{Figure, Rounding};
use crate::text::Quoted;
use crate::{Decimals, Table};

/// The columns of a table of pairs. With no element, each pair is its own.
#[derive(Clone, Copy)]
pub struct Columns {
    pub objects: [usize; 2],
    pub element: Option<usize>,
    pub weight: Option<usize>,
}

pub fn parse(
    layout: &Layout,
    (columns, format): (Columns, Format),
    notes: &mut Vec<String>,
) -> Parsed<Loaded<Table<String, String>>> {
    let Columns { objects: [first, second], element, weight } = columns;
    let (text, roles) = (layout.text, [Some(first), Some(second), element, weight]);
    let (mut objects, mut elements) = (Interner::new(text), Interner::new(text));
    // For each element, its weight and the line that gave it; line 0 if none has.
    let (mut rows, mut weights, mut total) = (Vec::new(), Vec::<(Figure, usize)>::new(), 0u64);
    let mut figures = Figures::new("weight");
    figures.separated_by(layout.dialect.separator);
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
        weights.resize(elements.len(), (Figure::ONE, 0));
        if weight.is_empty() {
            return Ok(());
        }
        let figure = figures.read(weight, row.line)?;
        match std::mem::replace(&mut weights[element as usize], (figure, row.line)) {
            (_, 0) => {
                let sum =
                    figure.units(0, Rounding::Down).and_then(|whole| total.checked_add(whole));
                total = sum.ok_or_else(|| {
                    Malformed.at(row.line, crate::Error::WeightOverflow.to_string())
                })?
            }
            (earlier, line) if earlier != figure => {
                let earlier = Decimals::of(&[earlier], Rounding::Nearest);
                let (name, earlier) = (Quoted(name), earlier.show(earlier.units()[0]));
                let message = format!(
                    "the element {name} has the weight {weight} here, but {earlier} on line {line}"
                );
                return Err(Malformed.at(row.line, message));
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
    let mut placed = vec![Figure::ONE; weights.len()];
    for (place, (weight, _)) in element_places.into_iter().zip(weights) {
        placed[place as usize] = weight;
    }
    let [objects, elements] =
        [objects, elements].map(|names| names.iter().map(str::to_owned).collect());
    let weights = figures.finish(&placed, Rounding::Nearest, notes)?;
    let table = Table::assemble(objects, elements, &rows, weights.units().to_vec());
    let table = table.map_err(|error| ReadError::too_large(&error))?;
    Ok(Loaded {
        weights: Some(weights).filter(|weights| weights.show(1) != "1"),
        ..Loaded::new(table, format)
    })
}

/// A name that no other pair has, in either order.
fn pair_name(a: &str, b: &str) -> String {
    let spell =
        |name: &str| if name.contains(['&', '"']) { format!("{name:?}") } else { name.into() };
    if a == b { spell(a) } else { format!("{} & {}", spell(a.min(b)), spell(a.max(b))) }
}

//! Decides which columns of a table are the objects, the element and the weight.

use std::collections::HashMap;

use super::marks;
use crate::Table;
use crate::io::ReadErrorKind::{Ambiguous, Unsupported};
use crate::io::error::Parsed;
use crate::io::hints::Hints;
use crate::io::notes::Notes;
use crate::io::pairs::{self, Columns};
use crate::io::table::values::{Kind, Values};
use crate::io::table::{Content, Layout, Row, cells, columns, header};
use crate::io::text::json::{Json, without_nan};
use crate::io::{Format, Loaded};
use crate::message::message;

pub fn table(
    text: &str,
    hints: &Hints,
    notes: &mut Notes,
) -> Parsed<Loaded<Table<String, String>>> {
    hints.allow("a table of pairs", |format| {
        format.is_tabular() || matches!(format, Format::PairWeights | Format::Json)
    })?;
    if hints.format == Some(Format::Json) || (!hints.is_cells && marks::is_json(text)) {
        let text = without_nan(text);
        let cells = cells::of_json(&Json::parse(&text)?, text.len());
        let cells = cells.ok_or_else(|| {
            Unsupported.because("its JSON is no table: that takes a list of rows or of records")
        })?;
        return Ok(Loaded { format: Format::Json, ..table(&cells, &hints.for_cells(), notes)? });
    }
    let mut layout = Layout::detect(text, Content::Pairs, hints)?;
    layout.find_header(Content::Pairs, hints, notes)?;
    notes.extend(layout.headless_note(hints));
    let is_asked = hints.format == Some(Format::PairWeights);
    let read = match columns::given(&layout, hints, if is_asked { &[3, 2] } else { &[3, 4] })? {
        Some(given) => in_order(&given, is_asked),
        None => choose(&layout, is_asked, notes)?,
    };
    if read.element.is_none() {
        notes.push("there is no column of elements, so each pair is its own element");
    }
    let format = if read.element.is_none() { Format::PairWeights } else { layout.format() };
    pairs::parse(&layout, (read, format), notes)
}

fn in_order(columns: &[usize], has_no_element: bool) -> Columns {
    let mut rest = columns[2..].iter().copied();
    let element = if has_no_element { None } else { rest.next() };
    Columns { objects: [columns[0], columns[1]], element, weight: rest.next() }
}

fn choose(layout: &Layout, has_no_element: bool, notes: &mut Notes) -> Parsed<Columns> {
    let first = columns::first(layout, Content::Pairs, notes)?;
    let (read, is_element_named) = match &layout.header {
        None => (in_order(&(first..first + 4).collect::<Vec<_>>(), has_no_element), false),
        Some(header) => by_headings(layout, header, first, has_no_element, notes)?,
    };
    if let Some(element) = read.element.filter(|_| !is_element_named) {
        check_element(layout, read, element, notes)?;
    }
    let all: Vec<_> = read.objects.into_iter().chain(read.element).chain(read.weight).collect();
    notes.extend(columns::unread(layout, first, &all));
    Ok(read)
}

/// The columns from `first` on, and whether a heading names the element.
fn by_headings(
    layout: &Layout,
    header: &Row,
    first: usize,
    has_no_element: bool,
    notes: &mut Notes,
) -> Parsed<(Columns, bool)> {
    let kind = |column| Values::of(&layout.rows, column).kind;
    let fields = &header.fields;
    let ends = header::ends(fields).map_or([None; 2], |ends| ends.columns.map(Some));
    let element = header::element(fields).filter(|_| !has_no_element);
    let named = [ends[0], ends[1], element, header::weight(fields)];
    let mut spare = (first..).filter(|&column| !named.contains(&Some(column)));
    let objects = ends.map(|end| end.or_else(|| spare.next()).unwrap_or(0));
    let is_used = |&column: &usize| {
        layout.rows.is_empty()
            || !fields[column].is_empty()
            || layout.rows.iter().any(|row| !row.get(column).is_empty())
    };
    let mut spare = spare.take_while(|&column| column < fields.len()).filter(is_used);
    let may_be_element = |&column: &usize| {
        named[3].is_none_or(|weight| column < weight || goes_with(layout, column, weight))
    };
    let element =
        element.or_else(|| if has_no_element { None } else { spare.next().filter(may_be_element) });
    let guess = spare.next().filter(|&column| kind(column) != Kind::Text && named[3].is_none());
    notes.extend(
        guess.map(|column| format!("{} is read as the weight", columns::describe(layout, column))),
    );
    if objects[1] >= fields.len() {
        let (object, element) = (objects[0], element.unwrap_or(first + 1));
        let option = columns::option([object, object, element].into_iter().chain(named[3]));
        return Err(Ambiguous.at(
            header.line,
            message![
                "there is no column for a second object: if each row has one object, use ",
                option
            ],
        ));
    }
    Ok((Columns { objects, element, weight: named[3].or(guess) }, named[2].is_some()))
}

/// Says so where no heading names the column `element`, and refuses it if it may as well hold weights.
fn check_element(layout: &Layout, read: Columns, element: usize, notes: &mut Notes) -> Parsed<()> {
    let kind = |column| Values::of(&layout.rows, column).kind;
    let (name, [a, b]) = (columns::describe(layout, element), read.objects);
    let has_weight =
        read.weight.is_some_and(|weight| layout.rows.iter().any(|row| !row.get(weight).is_empty()));
    let is_numbers = kind(element) != Kind::Text;
    if is_numbers && !has_weight && (layout.header.is_some() || kind(element) == Kind::Measure) {
        let (own, alone) = (columns::option([a, b, element]), columns::option([a, a, b, element]));
        let message = message![
            format!("{name} holds numbers: use "),
            own,
            " if they are elements, ",
            Format::PairWeights.mention(),
            " if they weigh each pair, or ",
            alone,
            " if a row is one object, an element and its weight"
        ];
        return Err(Ambiguous.at(layout.first_line(), message));
    } else if is_numbers && !has_weight {
        notes.push(message![
            format!("the numbers in {name} are read as elements; if they weigh each pair, use "),
            Format::PairWeights.mention()
        ]);
    } else if layout.header.is_some() {
        notes.push(format!("{name} is read as the element"));
    }
    Ok(())
}

/// Whether every row has a value in `column`, and the same value always has the same `weight`.
fn goes_with(layout: &Layout, column: usize, weight: usize) -> bool {
    let mut weights = HashMap::new();
    let is_consistent = |row: &Row| {
        let weight = row.get(weight);
        !row.get(column).is_empty()
            && (weight.is_empty()
                || *weights.entry(row.get(column).to_owned()).or_insert(weight.to_owned())
                    == weight)
    };
    layout.rows.iter().all(is_consistent) && weights.len() != 1
}

//! Rows of a name and an amount: costs of objects, weights of elements, or lengths of links.
//!
//! The names are known, so they settle what is a title, a separator or the column of names.

use super::ReadErrorKind::{Ambiguous, Empty, Malformed};
use super::error::Parsed;
use super::hints::Hints;
use super::notes::Notes;
use super::roster::Roster;
use super::table::{Dialect, Records, Row, best_split, columns, counts_rows, header};
use super::text::figures::{Figures, is_figure};
use crate::Names;
use crate::figure::Figure;
use crate::text::Quoted;

/// The one kind of amount that may not be 0.
pub(super) const LENGTH: &str = "length";

/// Where the data stands.
struct Shape {
    dialect: Dialect,
    /// The last line above it.
    top: usize,
    name: usize,
    amount: usize,
    /// The fields that a row may fill; `None` if all words but the last are the name.
    width: Option<usize>,
}

/// The amount of each of `known` that has one. `what` is such as "cost".
pub(super) fn parse(
    text: &str,
    (known, what): (&Names, &'static str),
    hints: &Hints,
    notes: &mut Notes,
) -> Parsed<(Vec<Option<Figure>>, Figures)> {
    let shape = Shape::of(text, (known, what), hints, notes)?;
    if shape.top > 0 {
        notes.push(format!("in the {what}s, line {} is read as a header", shape.top));
    }
    let table = format!("{what}s");
    let (mut amounts, mut roster) = (vec![None; known.len()], Roster::new(known, &table, what));
    let (mut records, mut figures) =
        (Records::new(text, shape.dialect, usize::MAX), Figures::new(what));
    figures.separated_by(shape.dialect.separator);
    while records.advance()? {
        let line = records.line;
        if line <= shape.top {
            continue;
        }
        let (name, amount) = shape.cells(&records, what)?;
        let Some(index) = roster.enter(&name, line, notes)? else { continue };
        if amount.is_empty() {
            return Err(Malformed.at(line, format!("the {what} of {} is missing", Quoted(&name))));
        }
        let figure = figures.read(amount, line)?;
        if what == LENGTH && figure == Figure::default() {
            return Err(Malformed.at(
                line,
                format!("the length of a link to {} must be above zero", Quoted(&name)),
            ));
        }
        amounts[index] = Some(figure);
    }
    if amounts.iter().all(Option::is_none) {
        return Err(Empty.at(shape.top + 1, format!("the file has no {what}s")));
    }
    Ok((amounts, figures))
}

/// The first rows of a file of amounts, from which its shape is told.
struct Head<'a> {
    dialect: Dialect,
    /// The last line above the data, and the first column that holds any.
    top: usize,
    first: usize,
    data: &'a [Row],
    known: &'a Names,
    what: &'a str,
}

/// What finds the heading of such amounts among a row's fields.
fn amount_heading(what: &str) -> fn(&[String]) -> Option<usize> {
    if what == LENGTH { header::length } else { header::amount }
}

/// The `rows` whose field in `column` passes `test`.
fn count(rows: &[Row], column: usize, test: &dyn Fn(&str) -> bool) -> usize {
    rows.iter().filter(|row| test(row.get(column))).count()
}

impl Shape {
    fn of(
        text: &str,
        (known, what): (&Names, &str),
        hints: &Hints,
        notes: &mut Notes,
    ) -> Parsed<Self> {
        let heads = amount_heading(what);
        let is_known = |name: &str| known.find(name).is_some();
        let (dialect, rows) = best_split(text, hints, |row| {
            let beside = |name| {
                row.names().enumerate().any(|(place, field)| place != name && is_figure(field))
            };
            row.names().enumerate().any(|(place, field)| is_known(field) && beside(place)).into()
        });
        let is_above = |row: &Row| {
            let has_name = row.names().any(is_known) && heads(&row.fields).is_none();
            (row.get(0).is_empty() && row.filled() == 1 && row.width == 2)
                || !(has_name || (row.filled() > 1 && row.names().any(is_figure)))
        };
        let (above, data) = rows.split_at(rows.iter().take_while(|row| is_above(row)).count());
        let wide = || above.iter().filter(|row| row.width > 1);
        let heading = wide().rfind(|row| heads(&row.fields).is_some()).or(wide().next_back());
        let top = above.last().map_or(0, |row| row.line);
        let first = (0..16).find(|&column| count(data, column, &|field| !field.is_empty()) > 0);
        let first = first.unwrap_or(0);
        let head = Head { dialect, top, first, data, known, what };
        let Some(heading) = heading.filter(|row| row.width > first + 2) else {
            return Ok(Self::narrow(&head, heading, notes));
        };
        Self::by_headings(&head, heading, hints, notes)
    }

    /// For a table with no more columns than a name and an amount, beside any index.
    fn narrow(head: &Head, heading: Option<&Row>, notes: &mut Notes) -> Self {
        let Head { dialect, top, first, what, data, .. } = *head;
        let (heads, is_known) =
            (amount_heading(what), |name: &str| head.known.find(name).is_some());
        let count = |column, test: &dyn Fn(&str) -> bool| count(data, column, test);
        let in_order = |name, width| Self { dialect, top, name, amount: name + 1, width };
        let other = if what == LENGTH { header::amount } else { header::length };
        if let Some(field) = heading.and_then(|row| Some(row.get(other(&row.fields)?))) {
            notes.push(format!("the {what}s are read from the column {}", Quoted(field)));
        }
        let has_index = counts_rows(data) && count(1, &is_figure) == 0 && count(1, &is_known) > 0;
        if has_index && count(2, &is_figure) > 0 {
            return in_order(1, Some(3));
        }
        let is_cost_first = heading.is_some_and(|row| {
            heads(&row.fields) == Some(first) && heads(&row.fields[first + 1..]).is_none()
        });
        if is_cost_first
            || (count(first, &is_known) == 0
                && count(first + 1, &is_figure) == 0
                && count(first + 1, &is_known) > 0)
        {
            return Self { dialect, top, name: first + 1, amount: first, width: Some(first + 2) };
        }
        in_order(first, dialect.separator.map(|_| first + 2))
    }

    /// For a wider table, whose `heading` must say which column holds the amounts.
    fn by_headings(head: &Head, heading: &Row, hints: &Hints, notes: &mut Notes) -> Parsed<Self> {
        let Head { dialect, top, first, what, data, .. } = *head;
        let (heads, is_known) =
            (amount_heading(what), |name: &str| head.known.find(name).is_some());
        let count = |column, test: &dyn Fn(&str) -> bool| count(data, column, test);
        let fields = &heading.fields;
        let asked = hints.lengths.as_ref().and_then(|name| header::find(fields, name));
        let named = asked.or_else(|| header::find(fields, what)).or_else(|| heads(fields));
        let others = || (first..fields.len()).filter(|&column| Some(column) != named);
        let rank = |&column: &usize| {
            let is_index = header::is_index(&fields[column]);
            (count(column, &is_known), !is_index, header::names(fields) == Some(column))
        };
        let name = others().rev().max_by_key(rank).unwrap_or(first);
        let numeric: Vec<_> = others()
            .filter(|&column| {
                column != name
                    && !header::is_index(&fields[column])
                    && count(column, &is_figure) > 0
            })
            .collect();
        match (named, &numeric[..]) {
            (Some(amount), _) | (None, &[amount]) => {
                if named.is_some() && !numeric.is_empty() {
                    notes.push(format!(
                        "the {what}s are read from the column {}",
                        Quoted(&fields[amount])
                    ));
                }
                Ok(Self { dialect, top, name, amount, width: Some(heading.width) })
            }
            _ => Err(Ambiguous.at(
                heading.line,
                format!(
                    "head the column of {what}s with \"{what}\": this row has {}",
                    columns::list(heading)
                ),
            )),
        }
    }

    /// The name and the amount in the current row.
    fn cells<'r>(&self, row: &'r Records, what: &str) -> Parsed<(String, &'r str)> {
        let Some(width) = self.width else {
            let mut words: Vec<_> = row.filled().collect();
            let amount = if words.len() > 1 { words.pop() } else { None };
            return Ok((words.join(" "), amount.unwrap_or("")));
        };
        if row.fields().skip(width).any(|field| !field.is_empty()) {
            let message = format!(
                "this row has more than {width} fields: a comma in a {what} may be a decimal or a thousands separator, so write it with a point or none; other columns need a header"
            );
            return Err(Ambiguous.at(row.line, message));
        }
        Ok((row.get(self.name).into(), row.get(self.amount)))
    }
}

//! Side constraints: rules, and their columns.

use paircover::{io, task};
use pyo3::prelude::*;

use crate::columns::indices;
use crate::fault::{Fault, of_argument};
use crate::names::Names;
use crate::numbers::{Number, numbers};

/// Pairs of objects, as two columns of indices.
pub type Pairs = (Vec<usize>, Vec<usize>);

#[pyclass(frozen)]
pub struct Column(pub io::Column);

impl Column {
    /// Of the `known` names, those at `rows` have the `cells`.
    fn of<'c, T: std::fmt::Display + ?Sized + 'c>(
        heading: String,
        (known, rows): (&Names, Vec<usize>),
        cells: impl Iterator<Item = &'c T>,
    ) -> Self {
        let mut by_name = vec![None; known.0.len()];
        rows.into_iter().zip(cells).for_each(|(index, cell)| by_name[index] = Some(cell));
        Self(io::Column::new(heading, by_name))
    }
}

#[pymethods]
impl Column {
    /// `place` says in words where the number at an index of `values` came from.
    #[staticmethod]
    fn figures(
        heading: String,
        known: &Names,
        rows: Vec<usize>,
        values: &Bound<PyAny>,
        place: &Bound<PyAny>,
    ) -> PyResult<Self> {
        let (values, blank) =
            (numbers(values, |index| place.call1((index,))?.extract())?, Number::Text("".into()));
        Ok(Self::of(
            heading,
            (known, rows),
            values.iter().map(|value| value.given().unwrap_or(&blank)),
        ))
    }

    /// The first of `rows` have the groups at these `places`, and the others are in none.
    #[staticmethod]
    fn groups(
        heading: String,
        known: &Names,
        rows: Vec<usize>,
        groups: &Names,
        places: &Bound<PyAny>,
    ) -> PyResult<Self> {
        let cells = indices(places)?.into_iter().map(|place| &groups.0[place as usize]);
        Ok(Self::of(heading, (known, rows), cells.chain(std::iter::repeat(""))))
    }
}

#[pyclass(frozen)]
pub struct Rule(pub task::Rule);

#[pymethods]
impl Rule {
    /// `limit` is the name of the function that states such a rule.
    #[new]
    fn new(
        limit: &str,
        amount: &str,
        of: Option<&Column>,
        per: Option<&Column>,
        among: Option<Vec<usize>>,
    ) -> Result<Self, Fault> {
        let parse = match limit {
            "at_most" => task::Rule::at_most,
            "at_least" => task::Rule::at_least,
            _ => task::Rule::exactly,
        };
        let mut rule = of_argument(limit, parse(amount))?;
        rule = of.map(|of| of.0.clone()).into_iter().fold(rule, task::Rule::of);
        rule = per.map(|per| per.0.clone()).into_iter().fold(rule, task::Rule::per);
        Ok(Self(among.into_iter().fold(rule, task::Rule::among)))
    }
}

//! Costs, weights and demand.

use std::sync::Arc;

use paircover::Decimals;
use pyo3::prelude::*;

use crate::columns::{Number, numbers};
use crate::fault::Fault;
use crate::work::aside;

#[pyclass(frozen)]
pub struct Amounts(pub Arc<Decimals>);

impl Amounts {
    /// `place` says in words where the number at an index came from.
    pub fn of(
        all: Vec<Option<Number>>,
        are_costs: bool,
        place: impl Fn(usize) -> PyResult<String>,
        py: Python,
    ) -> PyResult<Self> {
        let scaled = aside(py, move || {
            let texts =
                || all.iter().map(|number| number.clone().unwrap_or(Number::Text("None".into())));
            let scaled =
                if are_costs { Decimals::costs(texts()) } else { Decimals::weights(texts()) };
            let is_bad = |text| Decimals::default().at_most(text).is_err();
            Ok(scaled.map_err(|error| (texts().position(is_bad).unwrap_or(0), error)))
        })?;
        match scaled {
            Ok(decimals) => Ok(decimals.into()),
            Err((index, error)) => Err(Fault::from(error).at(place(index)?).into()),
        }
    }
}

impl From<Decimals> for Amounts {
    fn from(decimals: Decimals) -> Self {
        Self(Arc::new(decimals))
    }
}

#[pymethods]
impl Amounts {
    #[new]
    fn new(column: &Bound<PyAny>, are_costs: bool, place: &Bound<PyAny>) -> PyResult<Self> {
        Self::of(numbers(column)?, are_costs, |index| place.call1((index,))?.extract(), column.py())
    }

    /// The unit that they were rounded to, if they were.
    #[getter]
    fn rounding(&self) -> Option<String> {
        self.0.is_rounded().then(|| self.0.show(1))
    }
}

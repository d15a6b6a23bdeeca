//! Costs, weights and demand.

use std::sync::Arc;

use paircover::Decimals;
use pyo3::prelude::*;

use crate::numbers::read_numbers;

#[pyclass(frozen)]
pub struct Amounts(pub Arc<Decimals>);

impl From<Decimals> for Amounts {
    fn from(decimals: Decimals) -> Self {
        Self(Arc::new(decimals))
    }
}

#[pymethods]
impl Amounts {
    #[new]
    fn new(column: &Bound<PyAny>, are_costs: bool, place: &Bound<PyAny>) -> PyResult<Self> {
        read_numbers(column, place, move |all| {
            if are_costs { Decimals::costs(all) } else { Decimals::weights(all) }
        })
        .map(Self::from)
    }

    /// The unit that they were rounded to, if they were.
    #[getter]
    fn rounding(&self) -> Option<String> {
        self.0.is_rounded().then(|| self.0.show(1))
    }
}

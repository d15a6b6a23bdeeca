//! The text that stands for the caller's objects in messages and files.

use std::sync::Arc;

use paircover::Error;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::work::aside;

#[pyclass(frozen, sequence)]
pub struct Names(pub Arc<paircover::Names>);

impl From<paircover::Names> for Names {
    fn from(names: paircover::Names) -> Self {
        Self(Arc::new(names))
    }
}

#[pymethods]
impl Names {
    /// The numbers from 0.
    #[new]
    fn new(py: Python, count: usize) -> PyResult<Self> {
        aside(py, move || Ok(paircover::Names::numbers(count)?.into()))
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn __getitem__(&self, index: usize) -> PyResult<&str> {
        (index < self.0.len()).then(|| &self.0[index]).ok_or_else(|| PyIndexError::new_err(index))
    }

    /// The index of `name`, or else those of the nearest names. Also says which of the two it is.
    fn search(&self, name: &Bound<PyString>) -> (Vec<usize>, bool) {
        match paircover::Names::index(&self.0, &name.to_string_lossy()) {
            Ok(index) => (vec![index], true),
            Err(Error::UnknownName { nearest, .. }) => {
                let place = |name: &String| self.0.iter().position(|other| other == name);
                (nearest.iter().filter_map(place).collect(), false)
            }
            Err(_) => (Vec::new(), false),
        }
    }
}

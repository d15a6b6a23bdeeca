//! Columns of indices. An array's buffer is copied whole, and anything else is iterated.

use pyo3::buffer::{Element, PyBuffer};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyMemoryView};

/// Signal handlers run once in this many items.
const STRETCH: usize = 1 << 16;

/// Lets Ctrl-C through during a long loop, which has reached `place`.
#[inline]
pub fn breathe(py: Python, place: usize) -> PyResult<()> {
    if place % STRETCH == STRETCH - 1 { py.check_signals() } else { Ok(()) }
}

/// The items of `column`, if it is an array of this type.
pub fn buffer<T: Element>(column: &Bound<PyAny>) -> PyResult<Option<Vec<T>>> {
    PyBuffer::<T>::get(column).ok().map(|buffer| buffer.to_vec(column.py())).transpose()
}

pub fn indices(column: &Bound<PyAny>) -> PyResult<Vec<u32>> {
    match buffer(column)? {
        Some(indices) => Ok(indices),
        None => column.try_iter()?.map(|index| index?.extract()).collect(),
    }
}

/// The reverse, as a `memoryview`.
pub fn view(
    py: Python<'_>,
    indices: impl ExactSizeIterator<Item = u32>,
) -> PyResult<Bound<'_, PyAny>> {
    let bytes = PyBytes::new_with(py, size_of::<u32>() * indices.len(), |bytes| {
        let words = bytes.as_chunks_mut().0.iter_mut();
        words.zip(indices).for_each(|(word, index)| *word = index.to_ne_bytes());
        Ok(())
    })?;
    PyMemoryView::from(&bytes)?.call_method1("cast", ("I",))
}

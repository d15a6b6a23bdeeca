//! Columns of indices and of numbers. An array's buffer is copied whole, and anything else is iterated.

use std::fmt;

use pyo3::buffer::{Element, PyBuffer};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat, PyInt, PyMemoryView};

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

/// The library reads a number from its shortest decimal, which for a float depends on its width.
#[derive(Clone)]
pub enum Number {
    Whole(i64),
    Double(f64),
    Single(f32),
    /// Such as a `Decimal`, or what is no number at all.
    Text(Box<str>),
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole(number) => number.fmt(f),
            Self::Double(number) => number.fmt(f),
            Self::Single(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

/// `None` stays `None`.
pub fn numbers(column: &Bound<PyAny>) -> PyResult<Vec<Option<Number>>> {
    fn all<T>(items: Vec<T>, number: fn(T) -> Number) -> Vec<Option<Number>> {
        items.into_iter().map(number).map(Some).collect()
    }
    if let Some(items) = buffer::<i64>(column)? {
        return Ok(all(items, Number::Whole));
    } else if let Some(items) = buffer::<f64>(column)? {
        return Ok(all(items, Number::Double));
    } else if let Some(items) = buffer::<f32>(column)? {
        return Ok(all(items, Number::Single));
    }
    let number = |(place, item): (usize, PyResult<Bound<PyAny>>)| {
        let item = breathe(column.py(), place).and(item)?;
        let whole = item.is_instance_of::<PyInt>().then(|| item.extract().ok()).flatten();
        Ok(match (whole, item.cast::<PyFloat>()) {
            (Some(whole), _) => Some(Number::Whole(whole)),
            (_, Ok(float)) => Some(Number::Double(float.value())),
            _ if item.is_none() => None,
            _ => {
                let text = item.str()?.to_string_lossy().into_owned();
                // A `Fraction` has no decimal of its own.
                let ratio = text.contains('/').then(|| item.extract().ok()).flatten();
                Some(ratio.map_or(Number::Text(text.into()), Number::Double))
            }
        })
    };
    column.try_iter()?.enumerate().map(number).collect()
}

//! A table from integers to their numbers, which is several times as fast as a `dict`.

use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString, PyTuple};
use rustc_hash::FxHashMap;

/// An integer from 0 to below this is its own hash, and that of all that Python finds equal to it.
const LIMIT: i64 = if isize::BITS < 64 { 1 << 30 } else { 1 << 60 };
const NONE: u32 = u32::MAX;

/// `integer`, if the table can hold it.
#[inline]
pub fn key(integer: i64) -> Option<usize> {
    (0..LIMIT).contains(&integer).then_some(integer as usize)
}

#[inline]
pub fn exact_key(object: &Bound<PyAny>) -> Option<usize> {
    key(object.cast_exact::<PyInt>().ok()?.extract().ok()?)
}

/// That of the integer which `object` equals, as `1.0` and `True` equal 1.
pub fn equal_key(object: &Bound<PyAny>) -> Option<usize> {
    if object.is_exact_instance_of::<PyString>() || object.is_exact_instance_of::<PyTuple>() {
        return None;
    }
    key(object.hash().ok()? as i64).filter(|&key| object.eq(key).unwrap_or(false))
}

#[derive(Default)]
pub struct Integers {
    /// By key. Its length follows the number of keys, and not their size.
    small: Vec<u32>,
    large: FxHashMap<usize, u32>,
    count: usize,
}

impl Integers {
    #[inline]
    pub fn get(&self, key: usize) -> Option<u32> {
        match self.small.get(key) {
            Some(&NONE) | None => self.large.get(&key).copied(),
            number => number.copied(),
        }
    }

    pub fn set(&mut self, key: usize, number: u32) {
        self.count += 1;
        if key < (1 << 18) + 16 * self.count {
            self.small.resize(self.small.len().max(key + 1), NONE);
            self.small[key] = number;
        } else {
            self.large.insert(key, number);
        }
    }
}

//! How well a shape fits a file.

use crate::io::ReadError;
use crate::io::ReadErrorKind::Ambiguous;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    No,
    /// It fits, and so does the plainest reading.
    Also,
    /// No other reading makes sense.
    Only,
}

impl Fit {
    pub fn of(only: bool, also: bool) -> Self {
        match (only, also) {
            (true, _) => Self::Only,
            (_, true) => Self::Also,
            _ => Self::No,
        }
    }
}

/// The refusal of a file that fits two readings. Each comes with the option that chooses it.
pub fn two_readings(line: usize, [(a, first), (b, second)]: [(&str, &str); 2]) -> ReadError {
    Ambiguous
        .at(line, format!("it can be read in two ways: use {first} for {a}, or {second} for {b}"))
}

//! How well a shape fits a file.

use crate::io::ReadError;
use crate::io::ReadErrorKind::Ambiguous;
use crate::message::{Mention, message};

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

/// What a file may hold, and the option that chooses that.
pub type Reading = (&'static str, Mention);

/// The refusal of a file that fits two readings.
pub fn two_readings(line: usize, [(a, first), (b, second)]: [Reading; 2]) -> ReadError {
    let choice = message![first, " for ", a, ", or ", second, " for ", b];
    Ambiguous.at(line, message!["it can be read in two ways: use ", choice])
}

//! What is known about a file before it is read.

use super::Format;

/// What the caller and the file's name say about its content.
#[derive(Debug, Default)]
pub(super) struct Hints {
    pub format: Option<Format>,
    pub extension: Option<Format>,
    pub header: Option<bool>,
    pub columns: Option<Vec<usize>>,
}

/// What the rows hold.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    Edges,
    Pairs,
}

impl Content {
    /// The columns that every row has.
    pub fn width(self) -> usize {
        if self == Self::Edges { 2 } else { 3 }
    }
}

//! What a reader gives.

use super::Format;
use super::notes::Notes;
use crate::message::Note;
use crate::{Decimals, Names};

/// What a file held, and how it was read.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// The content.
    pub data: T,
    /// The format that it was read as.
    pub format: Format,
    /// Sentences for people on what was dropped or assumed. The words may change between releases.
    pub notes: Vec<String>,
    /// The same, for an interface that spells options in its own way.
    pub typed_notes: Vec<Note>,
    /// Of a graph's [edges](crate::Graph::edge_list), if they were
    /// [asked for](super::Input::edge_weights). Of demand, and of a table's elements if they are not
    /// whole: the data then holds their units.
    pub weights: Option<Decimals>,
    /// Of the sets of an OR-Library file.
    pub costs: Option<Decimals>,
    /// The names of the elements of sets.
    pub elements: Option<Names>,
}

impl<T> Loaded<T> {
    pub(super) fn new(data: T, format: Format) -> Self {
        let (notes, typed_notes) = Default::default();
        Self { data, format, notes, typed_notes, weights: None, costs: None, elements: None }
    }

    pub(super) fn with_notes(self, Notes(typed_notes): Notes) -> Self {
        Self { notes: typed_notes.iter().map(Note::to_string).collect(), typed_notes, ..self }
    }
}

//! The library's notes and errors, with options spelled as keywords.

use paircover::message::{Mention, Message, Note, NoteKind};
use pyo3::prelude::*;

fn keyword(mention: &Mention) -> String {
    let name = mention.option().name();
    match mention {
        Mention::Switch(_) | Mention::Answer(_, true) => format!("{name}=True"),
        Mention::Answer(_, false) => format!("{name}=False"),
        Mention::Word(_, word) => format!("{name}=\"{word}\""),
        Mention::Columns(numbers) => {
            let numbers: Vec<_> = numbers.iter().map(usize::to_string).collect();
            format!("{name}=[{}]", numbers.join(", "))
        }
        _ => name.into(),
    }
}

pub fn spelled(message: &Message) -> String {
    message.spelled(keyword)
}

/// A note's text, and whether it is also a warning.
#[derive(IntoPyObject)]
pub struct SpelledNote(String, bool);

/// A value, and the notes on it.
pub type Noted<T> = PyResult<(T, Vec<SpelledNote>)>;

pub fn spelled_notes(notes: &[Note]) -> Vec<SpelledNote> {
    let spell = |note: &Note| SpelledNote(spelled(&note.message), note.kind != NoteKind::Rounding);
    notes.iter().map(spell).collect()
}

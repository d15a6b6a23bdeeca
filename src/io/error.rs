//! Why a file could not be read.

use std::fmt;

use crate::message::{Message, message};

/// The kind of a [`ReadError`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The system could not open or read the file.
    Io(std::io::ErrorKind),
    /// The file holds no data.
    Empty,
    /// The file breaks the rules of its format.
    Malformed,
    /// The file ends before its format or its header says it should.
    Incomplete,
    /// The file is of another kind, such as a spreadsheet or an image.
    Unsupported,
    /// The file can be read in more than one way. The message names the option that settles it.
    Ambiguous,
    /// The file is past one of the stated limits.
    TooLarge,
}

/// What is wrong with a file, and where. It prints as `file:line: message`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadError {
    /// The kind of fault.
    pub kind: ReadErrorKind,
    /// The name of the file.
    pub file: String,
    /// The line, counted from 1, where the fault has one.
    pub line: Option<usize>,
    /// The cause, for people, with options as the command line spells them.
    pub message: String,
    pub(super) cause: Message,
    pub(super) lacks_memory: bool,
}

pub(super) type Parsed<T> = Result<T, ReadError>;

impl ReadErrorKind {
    pub(super) fn because(self, message: impl Into<Message>) -> ReadError {
        let cause = message.into();
        ReadError {
            kind: self,
            file: String::new(),
            line: None,
            message: cause.to_string(),
            cause,
            lacks_memory: false,
        }
    }

    pub(super) fn at(self, line: usize, message: impl Into<Message>) -> ReadError {
        ReadError { line: Some(line), ..self.because(message) }
    }
}

impl ReadError {
    /// What it prints, for an interface that spells options in its own way.
    pub fn to_message(&self) -> Message {
        let line = self.line.map_or(String::new(), |line| format!(":{line}"));
        message![format!("{}{line}: ", self.file), self.cause.clone()]
    }

    /// Whether the file is [too large](ReadErrorKind::TooLarge) only for the memory that there is.
    pub fn lacks_memory(&self) -> bool {
        self.lacks_memory
    }

    /// For what was read in full, but is more than the library can hold.
    pub(super) fn too_large(error: &crate::Error) -> Self {
        let lacks_memory = matches!(error, crate::Error::OutOfMemory { .. });
        Self { lacks_memory, ..ReadErrorKind::TooLarge.because(error.to_string()) }
    }

    /// Adds the way out for a file that only looks cut off.
    pub(super) fn or_else_use(self, other: &str, format: super::Format) -> Self {
        self.reworded(|cause| {
            message![cause, format!("; if it is {other}, use "), format.mention()]
        })
    }

    pub(super) fn reworded(self, reword: impl FnOnce(Message) -> Message) -> Self {
        let cause = reword(self.cause);
        Self { message: cause.to_string(), cause, ..self }
    }

    pub(super) fn in_file(self, file: &str) -> Self {
        Self { file: file.into(), ..self }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_message().fmt(f)
    }
}

impl std::error::Error for ReadError {}

impl From<std::io::Error> for ReadError {
    fn from(error: std::io::Error) -> Self {
        ReadErrorKind::Io(error.kind()).because(format!("cannot read it: {error}"))
    }
}

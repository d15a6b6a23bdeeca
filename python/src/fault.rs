//! Errors, on their way to the package's own exception classes.

use std::fmt::Display;
use std::io;

use paircover::Error;
use paircover::io::{ReadError, ReadErrorKind};
use paircover::message::Message;
use pyo3::exceptions::PyException;
use pyo3::prelude::*;

use crate::messages::spelled;

pyo3::create_exception!(_native, Failure, PyException, "A fault's cause, and its message.");

/// It decides the class of the exception.
#[pyclass(frozen, eq, hash)]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Cause {
    Value,
    Type,
    Memory,
    Infeasible,
    NoneFound,
    NotFound,
    Denied,
    Folder,
    File,
}

impl From<io::ErrorKind> for Cause {
    fn from(kind: io::ErrorKind) -> Self {
        match kind {
            io::ErrorKind::NotFound => Self::NotFound,
            io::ErrorKind::PermissionDenied => Self::Denied,
            io::ErrorKind::IsADirectory => Self::Folder,
            _ => Self::File,
        }
    }
}

/// A [`Failure`] that needs no interpreter.
pub struct Fault {
    cause: Cause,
    message: String,
}

impl Fault {
    pub fn of_value(message: impl Display) -> Self {
        Self { cause: Cause::Value, message: message.to_string() }
    }

    pub fn of_type(message: impl Display) -> Self {
        Self { cause: Cause::Type, message: message.to_string() }
    }

    /// The library's `error`, in the words of `message`.
    pub fn explained(error: &Error, message: &Message) -> Self {
        let cause = match error {
            Error::OutOfMemory { .. } => Cause::Memory,
            Error::Infeasible { .. } => Cause::Infeasible,
            Error::NoneFound { .. } => Cause::NoneFound,
            _ => Cause::Value,
        };
        Self { cause, message: spelled(message) }
    }

    /// Says where it happened.
    pub fn at(self, place: impl Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }
}

/// Turns the error of `result` into a fault of this `argument`.
pub fn of_argument<T>(argument: &str, result: Result<T, impl Into<Fault>>) -> Result<T, Fault> {
    result.map_err(|error| error.into().at(argument))
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::explained(&error, &error.to_message())
    }
}

impl From<ReadError> for Fault {
    fn from(error: ReadError) -> Self {
        let cause = match error.kind {
            ReadErrorKind::Io(kind) => kind.into(),
            _ if error.lacks_memory() => Cause::Memory,
            _ => Cause::Value,
        };
        Self { cause, message: spelled(&error.to_message()) }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self { cause: error.kind().into(), message: error.to_string() }
    }
}

impl From<Fault> for PyErr {
    fn from(Fault { cause, message }: Fault) -> Self {
        Failure::new_err((cause, message))
    }
}

/// The start of an object's `repr`.
pub fn short(object: &Bound<PyAny>) -> String {
    let text = object.repr().map_or("an object".into(), |text| text.to_string());
    text.char_indices().nth(60).map_or(text.clone(), |(cut, _)| format!("{}...", &text[..cut]))
}

//! Errors, on their way to the package's own exception classes.

use std::fmt::Display;
use std::io;

use paircover::Error;
use paircover::io::{ReadError, ReadErrorKind};
use pyo3::exceptions::PyException;
use pyo3::prelude::*;

pyo3::create_exception!(_native, Failure, PyException, "A kind of fault, and its message.");

/// A [`Failure`] that needs no interpreter.
pub struct Fault {
    /// `value`, `type`, `memory`, or the name of an [`io::ErrorKind`].
    kind: String,
    message: String,
}

impl Fault {
    fn new(kind: impl Display, message: impl Display) -> Self {
        Self { kind: kind.to_string(), message: message.to_string() }
    }

    pub fn of_value(message: impl Display) -> Self {
        Self::new("value", message)
    }

    pub fn of_type(message: impl Display) -> Self {
        Self::new("type", message)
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
        Self::new(
            if matches!(error, Error::OutOfMemory { .. }) { "memory" } else { "value" },
            error,
        )
    }
}

impl From<ReadError> for Fault {
    fn from(error: ReadError) -> Self {
        match error.kind {
            ReadErrorKind::Io(kind) => Self::new(format!("{kind:?}"), error),
            _ if error.lacks_memory() => Self::new("memory", error),
            _ => Self::of_value(error),
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::new(format!("{:?}", error.kind()), error)
    }
}

impl From<Fault> for PyErr {
    fn from(Fault { kind, message }: Fault) -> Self {
        Failure::new_err((kind, message))
    }
}

/// The start of an object's `repr`.
pub fn short(object: &Bound<PyAny>) -> String {
    let text = object.repr().map_or("an object".into(), |text| text.to_string());
    text.char_indices().nth(60).map_or(text.clone(), |(cut, _)| format!("{}...", &text[..cut]))
}

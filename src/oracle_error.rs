//! An oracle's own error, in a form that can be cloned and compared.

use std::error::Error;
use std::fmt;
use std::ops::Deref;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

type Cause = dyn Error + Send + Sync;

/// The error with which an oracle gave up. It dereferences to that error, so `downcast_ref` gives
/// back its type. Two are equal if their messages are.
#[derive(Clone)]
pub struct OracleError(Arc<AssertUnwindSafe<Box<Cause>>>);

impl OracleError {
    pub(crate) fn new(cause: Box<Cause>) -> Self {
        Self(Arc::new(AssertUnwindSafe(cause)))
    }
}

impl Deref for OracleError {
    type Target = Cause;

    fn deref(&self) -> &Cause {
        &*self.0.0
    }
}

impl PartialEq for OracleError {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl fmt::Debug for OracleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&**self, f)
    }
}

impl fmt::Display for OracleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&**self, f)
    }
}

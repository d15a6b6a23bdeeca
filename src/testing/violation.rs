//! How a check fails.

/// What a check found.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// A promise does not hold. The text says which, and for what selection.
    #[error("{0}")]
    Broken(String),
    /// The problem could not be evaluated.
    #[error(transparent)]
    Error(#[from] crate::Error),
}

/// Fails the enclosing check with a formatted message unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::testing::Violation::Broken(format!($($message)+)));
        }
    };
}

pub(super) use ensure;

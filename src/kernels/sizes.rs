//! The sizes that the kernels and their callers agree on.

/// The entries of a table that the byte kernels read and write. The last two stay zero.
pub(crate) const TABLE: usize = 64;
/// The most rows in one call of [`Isa::spread`].
pub(crate) const BLOCK: usize = 16;

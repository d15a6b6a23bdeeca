//! Readers for the files that people have (feature `io`).

mod edge_list;
mod error;
mod interner;
mod lines;
mod source;

pub use error::{ReadError, ReadErrorKind};

/// Reads an edge list, which may be gzipped.
///
/// # Errors
/// When the file cannot be read or is not an edge list.
pub fn read_graph(path: impl AsRef<std::path::Path>) -> Result<crate::Graph, ReadError> {
    let path = path.as_ref();
    let read = || edge_list::parse(&source::load(std::fs::File::open(path)?, &mut Vec::new())?);
    read().map_err(|error| error.in_file(&path.display().to_string()))
}

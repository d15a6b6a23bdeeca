//! Readers for the files that people have (feature `io`).
//!
//! The content decides the format. Any file may be gzipped, and may be UTF-8, UTF-16 or
//! Windows-1252 with any line ends. Indices follow the natural order of the names, so the order of
//! rows and the format never change an answer.
//!
//! ```
//! use paircover::io::{Format, Input};
//!
//! let text = "From;To\nNew York;Zürich\nZürich;Oslo\n";
//! let file = Input::reader("flights", text.as_bytes()).graph()?;
//! assert_eq!((file.format, file.data.nodes()), (Format::Csv, 3));
//! # Ok::<(), paircover::io::ReadError>(())
//! ```

mod declared;
mod detect;
mod dimacs;
mod edge_list;
mod error;
mod format;
mod gml;
mod graph_builder;
mod graphml;
mod header;
mod hints;
mod input;
mod interner;
mod layout;
mod lines;
mod lookalikes;
mod matrix_market;
mod metis;
mod name_list;
mod named_header;
mod natural;
mod or_library;
mod pair_table;
mod pajek;
mod preamble;
mod records;
mod separator;
mod set_list;
mod source;

pub use edge_list::write_edge_list;
pub use error::{ReadError, ReadErrorKind};
pub use format::Format;
pub use input::{Input, Loaded};

//! Rows and columns: separators, headers and matrices. Workbooks and JSON tables feed it as CSV.

mod body;
pub mod cells;
pub mod columns;
mod dialect;
pub mod header;
pub mod heading;
mod layout;
pub mod matrix;
mod records;
pub mod relations;
mod roles;
mod sample;
mod separator;
pub mod values;
#[cfg(feature = "spreadsheets")]
pub mod workbook;

pub use body::Body;
pub use dialect::plain_spaces;
pub use layout::Layout;
pub use records::{Dialect, Records};
pub use roles::Roles;
#[cfg(feature = "tasks")]
pub use sample::ascends;
pub use sample::{Content, Row, best_split, counts_rows};

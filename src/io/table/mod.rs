//! Rows and columns: separators, headers and matrices. Workbooks and JSON tables feed it as CSV.

pub mod cells;
pub mod columns;
mod dialect;
pub mod header;
pub mod heading;
mod layout;
pub mod matrix;
mod records;
mod roles;
mod sample;
mod separator;
pub mod values;
#[cfg(feature = "spreadsheets")]
pub mod workbook;

pub use dialect::plain_spaces;
pub use layout::Layout;
pub use records::{Dialect, Records};
pub use roles::Roles;
pub use sample::{Content, Row, best_split, counts_rows};

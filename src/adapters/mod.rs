//! Ready-made problems, each with a plain oracle and a fast evaluator.

mod dks;
mod mci;
mod set_cover;

pub use dks::Dks;
pub use mci::Mci;
pub use set_cover::SetCover;

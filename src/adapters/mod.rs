//! Ready-made problems, each with a plain oracle and a fast evaluator.

mod mci;

pub use mci::Mci;

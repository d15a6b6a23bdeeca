//! The problem as an integer program, for other solvers.

mod integer_program;
mod lp;

pub use integer_program::IntegerProgram;

//! The options that the solving commands share.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use paircover::{Algorithm, Solver};

#[derive(clap::Args)]
pub struct SolveOptions {
    /// The most objects to choose
    #[arg(short)]
    k: usize,

    /// How to choose them
    #[arg(long, default_value = "auto", value_parser = algorithms())]
    algorithm: Algorithm,

    /// The step size of greedy1
    #[arg(short, default_value_t = 2, value_parser = clap::value_parser!(u32).range(2..))]
    t: u32,

    /// The seed of all random choices
    #[arg(long, default_value_t = 0, value_name = "N")]
    seed: u64,

    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|algorithm| algorithm.name()))
        .try_map(|name| name.parse())
}

impl SolveOptions {
    pub fn solver(&self) -> Solver {
        Solver::new(self.k).algorithm(self.algorithm).step(self.t as usize).seed(self.seed)
    }
}

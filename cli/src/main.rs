//! The `paircover` command line.

mod chart;
mod commands;
mod curve_plot;
mod files;
mod interrupt;
mod memory;
mod network;
mod output;
mod progress;
mod report;
mod saving;
mod solving;
mod task;
mod terms;

use std::process::ExitCode;

use clap::Parser;

/// Maximum Coverage with Pairs: choose k objects when an element may need two of them.
#[derive(Parser)]
#[command(name = "paircover", version, max_term_width = 100)]
#[command(after_help = "Example:\n  paircover mci graph.txt --target Napoleon -k 5")]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,

    /// Threads to use [default: all cores]. Answers do not depend on it
    #[arg(long, global = true, display_order = 100, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

fn main() -> ExitCode {
    memory::share_one_arena();
    let Cli { command, threads } = Cli::parse();
    let outcome = interrupt::install().and_then(|()| {
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(threads.map_or(0, usize::from)).build()?;
        pool.install(|| command.run())
    });
    if let Err(error) = &outcome {
        output::tell("error", &format!("{error:#}"));
    }
    ExitCode::from(if interrupt::happened() {
        interrupt::EXIT_CODE
    } else {
        outcome.is_err().into()
    })
}

//! `paircover completions`.

use clap::CommandFactory;

use crate::{Cli, output};

/// Print a completion script for a shell
#[derive(clap::Args)]
pub struct Args {
    /// The shell
    shell: clap_complete::Shell,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "paircover", &mut script);
        output::print(String::from_utf8(script)?.replace('\t', "    ").lines())
    }
}

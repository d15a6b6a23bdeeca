//! One file for each subcommand.

mod mci;

#[derive(clap::Subcommand)]
pub enum Command {
    Mci(mci::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Mci(args) => args.run(),
        }
    }
}

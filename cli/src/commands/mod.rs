//! One file for each subcommand.

mod centrality;
mod cover;
mod dks;
mod info;
mod mci;
mod pairs;
mod reduce;

#[derive(clap::Subcommand)]
pub enum Command {
    Mci(mci::Args),
    Dks(dks::Args),
    Cover(cover::Args),
    Pairs(pairs::Args),
    Centrality(centrality::Args),
    Info(info::Args),
    Reduce(reduce::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Mci(args) => args.run(),
            Self::Dks(args) => args.run(),
            Self::Cover(args) => args.run(),
            Self::Pairs(args) => args.run(),
            Self::Centrality(args) => args.run(),
            Self::Info(args) => args.run(),
            Self::Reduce(args) => args.run(),
        }
    }
}

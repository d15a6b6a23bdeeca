//! One file for each subcommand.

mod centrality;
mod completions;
mod cover;
mod dks;
mod experiment;
mod info;
mod mci;
mod pairs;
mod reduce;

#[derive(clap::Subcommand)]
pub enum Command {
    #[command(after_help = "Example:\n  paircover mci graph.txt --target Napoleon -k 5")]
    Mci(mci::Args),
    #[command(after_help = "Example:\n  paircover dks graph.txt -k 10 --time-limit 2")]
    Dks(dks::Args),
    #[command(after_help = "Example:\n  paircover cover sets.txt -k 20")]
    Cover(cover::Args),
    #[command(after_help = "Example:\n  paircover pairs hubs.csv -k 3 --require Rome")]
    Pairs(pairs::Args),
    #[command(
        after_help = "Example:\n  paircover centrality graph.txt --node Napoleon --add Gavroche"
    )]
    Centrality(centrality::Args),
    #[command(after_help = "Example:\n  paircover info graph.gml")]
    Info(info::Args),
    #[command(after_help = "Example:\n  paircover reduce dks graph.txt -k 5 --output reduced.txt")]
    Reduce(reduce::Args),
    #[command(
        after_help = "Example:\n  paircover experiment graph.txt --synthetic --output results"
    )]
    Experiment(experiment::Args),
    #[command(
        after_help = "Example:\n  paircover completions bash > ~/.local/share/bash-completion/completions/paircover"
    )]
    Completions(completions::Args),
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
            Self::Experiment(args) => args.run(),
            Self::Completions(args) => args.run(),
        }
    }
}

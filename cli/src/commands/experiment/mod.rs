//! `paircover experiment`.

mod plot;
mod study;
mod tables;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Context;
use paircover::Graph;
use paircover::io::Input;
use study::{Design, Study};

use crate::files::{self, ReadOptions};
use crate::{output, solving};

/// Compare all algorithms on random targets, as CSV and SVG
#[derive(clap::Args)]
pub struct Args {
    /// The graphs
    #[arg(value_name = "GRAPH", required_unless_present = "synthetic")]
    graphs: Vec<PathBuf>,

    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    output: PathBuf,

    /// Also generate the paper's two graphs of 50 nodes: Barabási–Albert and configuration model
    #[arg(long)]
    synthetic: bool,

    /// The random targets in each graph
    #[arg(long, default_value_t = 10, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    targets: u16,

    /// The largest k
    #[arg(short, default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..))]
    k: u16,

    /// The time for each run of exact
    #[arg(long, default_value = "10", value_name = "SECONDS", value_parser = solving::seconds, allow_negative_numbers = true)]
    time_limit: Duration,

    /// The seed of the targets, the generated graphs and the algorithms
    #[arg(long, default_value_t = 0, value_name = "N")]
    seed: u64,

    #[command(flatten)]
    read: ReadOptions,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let mut graphs = Vec::new();
        for path in &self.graphs {
            graphs.push((title(path), self.read.load(path, Input::graph)?.0.data));
        }
        if self.synthetic {
            graphs.push(("barabasi-albert".into(), Graph::barabasi_albert(50, 2, self.seed)?));
            graphs.push(("configuration".into(), configuration_graph(self.seed)?));
        }
        std::fs::create_dir_all(&self.output)
            .with_context(|| format!("cannot create {}", self.output.display()))?;

        let design = Design {
            targets: self.targets.into(),
            most_k: self.k.into(),
            time_limit: self.time_limit,
            seed: self.seed,
        };
        let (mut studies, mut stems) = (Vec::new(), Vec::new());
        for (name, graph) in &graphs {
            let stem = unused_stem(name, &stems);
            // Two files of one name must be told apart in the tables too.
            let is_repeat = studies.iter().any(|study: &Study| study.name == *name);
            let study = Study::run(if is_repeat { &stem } else { name }, graph, &design)
                .with_context(|| name.clone())?;
            for (kind, svg) in
                [("centrality", plot::centrality(&study)?), ("ratio", plot::ratio(&study)?)]
            {
                files::save(&self.output.join(format!("{stem}-{kind}.svg")), |out| {
                    out.write_all(svg.as_bytes())
                })?;
            }
            output::print(tables::summary(&study))?;
            studies.push(study);
            stems.push(stem);
            // Rewritten after each graph, so that an interrupted run keeps what it finished.
            files::save(&self.output.join("runs.csv"), |out| tables::runs(&studies, out))?;
            files::save(&self.output.join("means.csv"), |out| tables::means(&studies, out))?;
        }
        output::print([format!(
            "Wrote runs.csv, means.csv and {} plots to {}.",
            2 * studies.len(),
            self.output.display()
        )])
    }
}

/// The file's name without its usual extensions, or KONECT's `out.` in front.
fn title(path: &Path) -> String {
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    let without_extension = name.rsplit_once('.').map(|(stem, _)| stem);
    name.strip_prefix("out.")
        .or(without_extension)
        .filter(|stem| !stem.is_empty())
        .unwrap_or(name)
        .into()
}

/// A safe start for file names that is not in `taken`, even where case does not count.
fn unused_stem(name: &str, taken: &[String]) -> String {
    let safe: String = name
        .chars()
        .take(50)
        .map(|c| if c.is_alphanumeric() || c == '-' { c } else { '_' })
        .collect();
    let mut stem = safe.clone();
    for number in 2.. {
        if !taken.iter().any(|other| other.to_lowercase() == stem.to_lowercase()) {
            break;
        }
        stem = format!("{safe}-{number}");
    }
    stem
}

/// A connected graph of 50 nodes and 85 edges. The paper gives only that size; here degrees fall
/// with the square root of the rank, as in a power law.
fn configuration_graph(seed: u64) -> anyhow::Result<Graph> {
    let mut degrees: Vec<_> =
        (1..=50).map(|rank| (14.0 / f64::from(rank).sqrt()) as usize).collect();
    let missing = 170 - degrees.iter().sum::<usize>();
    for degree in degrees.iter_mut().rev().take(missing) {
        *degree += 1;
    }
    let mut attempt = seed.wrapping_shl(32);
    loop {
        let graph = Graph::configuration_model(&degrees, attempt)?;
        if graph.edges() == 85 && graph.components() == 1 {
            return Ok(graph);
        }
        attempt = attempt.wrapping_add(1);
    }
}

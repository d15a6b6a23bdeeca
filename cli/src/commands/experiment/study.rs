//! The runs on one graph, and their means.

use std::time::Duration;

use anyhow::bail;
use paircover::{Algorithm, Error, Graph, Mci, Solution, Solver, Stop};
use rand::SeedableRng;

use crate::progress::Bar;
use crate::{interrupt, output};

/// The name, algorithm and step size of each series. The last is the reference.
pub const SERIES: [(&str, Algorithm, usize); 8] = [
    ("greedy1 (t = 2)", Algorithm::Greedy1, 2),
    ("greedy1 (t = 3)", Algorithm::Greedy1, 3),
    ("greedy2", Algorithm::Greedy2, 2),
    ("single", Algorithm::Single, 2),
    ("solo", Algorithm::Solo, 2),
    ("random", Algorithm::Random, 2),
    ("auto", Algorithm::Auto, 2),
    ("exact", Algorithm::Exact, 2),
];
pub const EXACT: usize = SERIES.len() - 1;

pub struct Design {
    pub targets: usize,
    pub most_k: usize,
    pub time_limit: Duration,
    pub seed: u64,
}

/// One target and one k.
pub struct Case<'g> {
    pub target: &'g str,
    pub k: usize,
    /// By series; `None` where the run was refused as too large.
    pub solutions: Vec<Option<Solution>>,
}

impl Case<'_> {
    fn value(&self, series: usize) -> Option<u64> {
        self.solutions[series].as_ref()?.value
    }

    /// The optimum if it is proved, and else the best value seen.
    pub fn best(&self) -> u64 {
        (0..SERIES.len()).filter_map(|series| self.value(series)).max().unwrap_or(0)
    }

    pub fn is_proved(&self) -> bool {
        self.solutions.iter().flatten().any(|solution| solution.optimal)
    }
}

/// One series at one k, over all targets.
pub struct Mean {
    pub k: usize,
    pub value: f64,
    /// The mean value over the mean optimum.
    pub ratio: f64,
    /// Whether every optimum behind the ratio is proved.
    pub is_proved: bool,
}

pub struct Study<'g> {
    pub name: String,
    pub graph: &'g Graph,
    pub targets: usize,
    pub most_k: usize,
    /// By k, then by target.
    pub cases: Vec<Case<'g>>,
}

impl<'g> Study<'g> {
    pub fn run(name: &str, graph: &'g Graph, design: &Design) -> anyhow::Result<Self> {
        let mut rng = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(design.seed);
        let targets =
            rand::seq::index::sample(&mut rng, graph.nodes(), design.targets.min(graph.nodes()))
                .into_vec();
        let (bar, mut cases, mut refused) = (Bar::new(), Vec::new(), Vec::new());
        for (k, &target) in
            (1..=design.most_k).flat_map(|k| targets.iter().map(move |target| (k, target)))
        {
            bar.show(
                cases.len() as f64 / (design.most_k * targets.len()) as f64,
                &format!("{name}, k = {k}"),
            );
            let (problem, mut solutions) = (Mci::new(graph, target)?, Vec::new());
            for (label, algorithm, t) in SERIES {
                let seed = design.seed.wrapping_add(target as u64);
                let solver = Solver::new(k)
                    .algorithm(algorithm)
                    .step(t)
                    .seed(seed)
                    .cancel_flag(interrupt::flag());
                let solver = if algorithm == Algorithm::Exact {
                    solver.time_limit(design.time_limit)
                } else {
                    solver
                };
                solutions.push(match solver.solve(&problem) {
                    Ok(solution) if solution.stop == Stop::Cancelled => bail!(Error::Interrupted),
                    Err(error @ (Error::StepTooLarge { .. } | Error::TooLarge { .. })) => {
                        if refused.iter().all(|(other, _)| *other != label) {
                            refused.push((label, error));
                        }
                        None
                    }
                    solution => Some(solution?),
                });
            }
            cases.push(Case { target: &graph.names()[target], k, solutions });
        }
        drop(bar);
        for (label, error) in refused {
            output::tell("note", &format!("{name}: {label} is left out where {error}"));
        }
        Ok(Self { name: name.into(), graph, targets: targets.len(), most_k: design.most_k, cases })
    }

    /// For each k at which the series has a value for every target.
    pub fn means(&self, series: usize) -> Vec<Mean> {
        let mean = |cases: &[Case]| {
            let total = cases.iter().map(|case| case.value(series)).sum::<Option<u64>>()? as f64;
            let best = cases.iter().map(Case::best).sum::<u64>() as f64;
            let (ratio, is_proved) =
                (if best > 0.0 { total / best } else { 1.0 }, cases.iter().all(Case::is_proved));
            Some(Mean { k: cases[0].k, value: total / cases.len() as f64, ratio, is_proved })
        };
        self.cases.chunks(self.targets).filter_map(mean).collect()
    }
}

//! GREEDY1 at k = 10 on one thread, beside the direct method. Distances count; reading does not.

#[path = "../tests/suite/common.rs"]
mod common;
#[path = "common/direct.rs"]
mod direct;

use std::time::Duration;

use criterion::{Criterion, SamplingMode};
use paircover::{Algorithm, Graph, Mci, Solver};

fn greedy1(graph: &Graph, target: usize, t: usize) -> u64 {
    let solver = Solver::new(10).algorithm(Algorithm::Greedy1).step(t);
    solver.solve(&Mci::new(graph, target).unwrap()).unwrap().value.unwrap()
}

fn main() {
    if common::shared().is_none() {
        return;
    }
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for (name, file) in
        [("jazz", "paper/out.arenas-jazz"), ("facebook", "graphs/facebook_combined.txt.gz")]
    {
        let graph = common::public_graph(file);
        for target in (1..=3).map(|quarter| quarter * graph.nodes() / 4) {
            let mut group = criterion.benchmark_group(format!("{name}/{}", &graph.names()[target]));
            group.sampling_mode(SamplingMode::Flat);
            group.bench_function("t2", |bencher| bencher.iter(|| greedy1(&graph, target, 2)));
            if name == "jazz" {
                let (direct, value) =
                    (direct::Direct::new(&graph, target), greedy1(&graph, target, 2));
                group.bench_function("t3", |bencher| bencher.iter(|| greedy1(&graph, target, 3)));
                group.bench_function("direct", |bencher| {
                    bencher.iter(|| assert_eq!(direct.scalar(10), value))
                });
                group.bench_function("vectorised", |bencher| {
                    bencher.iter(|| assert_eq!(direct.vectorised(10), value))
                });
            }
        }
    }
    criterion.final_summary();
}

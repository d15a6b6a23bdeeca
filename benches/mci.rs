//! GREEDY1 at k = 10 on one thread, beside the direct method. Distances count; reading does not.

#[path = "../tests/suite/common.rs"]
mod common;
#[path = "common/direct.rs"]
mod direct;

use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use paircover::{Algorithm, Graph, Mci, Selection, Solver};

fn greedy1(graph: &Graph, target: usize, t: usize) -> u64 {
    let solver = Solver::new(10).algorithm(Algorithm::Greedy1).step(t);
    solver.solve(&Mci::new(graph, target).unwrap()).unwrap().value.unwrap()
}

/// The ten passes of `single`, beside ten plain reads of as many bytes as the matrix has.
fn gains_pass(criterion: &mut Criterion, name: &str, graph: &Graph) {
    for target in targets(graph) {
        let mut group =
            criterion.benchmark_group(format!("pass-{name}/{}", &graph.names()[target]));
        group.sampling_mode(SamplingMode::Flat);
        let problem = Mci::new(graph, target).unwrap();
        let mut selection = Selection::new(&problem).unwrap();
        let mut ten_passes = |_| {
            let mut time = Duration::ZERO;
            for _ in 0..10 {
                let started = Instant::now();
                let best = selection.best_addition().unwrap().unwrap();
                time += started.elapsed();
                selection.add(best).unwrap();
            }
            while let Some(&last) = selection.objects().last() {
                selection.remove(last).unwrap();
            }
            time
        };
        group.bench_function("gains", |bencher| {
            bencher.iter_custom(|runs| (0..runs).map(&mut ten_passes).sum())
        });
        // A vectorised search for a byte that is not there reads as fast as this machine can.
        let matrix = vec![1u8; graph.nodes().pow(2)];
        let read = |_| memchr::memchr(0, std::hint::black_box(&matrix));
        group.bench_function("read", |bencher| bencher.iter(|| (0..10).filter_map(read).count()));
    }
}

fn targets(graph: &Graph) -> [usize; 3] {
    [1, 2, 3].map(|quarter| quarter * graph.nodes() / 4)
}

fn main() {
    if common::shared().is_none() {
        return eprintln!("skipped, as PAIRCOVER_SHARED is not set");
    }
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    let facebook = ("facebook", "graphs/facebook_combined.txt.gz");
    for (name, file) in [facebook, ("power", "graphs/out.opsahl-powergrid")] {
        gains_pass(&mut criterion, name, &common::public_graph(file));
    }
    for (name, file) in [("jazz", "paper/out.arenas-jazz"), facebook] {
        let graph = common::public_graph(file);
        for target in targets(&graph) {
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

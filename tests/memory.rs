//! The memory budget, measured by a counting allocator. This is one test, as the count is global.

use paircover::{
    Algorithm, Centrality, Dks, Error, Graph, Links, Mci, Network, Problem, Result, SetCover,
    Solver, Table, from_fn,
};

#[global_allocator]
static ALLOCATOR: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

/// Runs at the least budget that is accepted, and at `factor` times that. The input counts too.
fn check<T>(name: &str, factor: u64, build: impl Fn() -> T, run: impl Fn(&T, u64) -> Result<()>) {
    let before = ALLOCATOR.current_usage();
    let input = build();
    let Err(Error::OutOfMemory { needed, .. }) = run(&input, 1000) else {
        panic!("{name} ran in 1000 bytes")
    };
    assert!(matches!(run(&input, needed - 1), Err(Error::OutOfMemory { .. })), "{name}");
    for budget in [needed, factor * needed] {
        ALLOCATOR.reset_peak_usage();
        run(&input, budget).unwrap();
        let peak = (ALLOCATOR.peak_usage() - before) as u64;
        assert!(peak <= budget + budget / 10, "{name} took {peak} bytes of {budget}");
    }
}

fn solve(problem: &dyn Problem, algorithm: Algorithm, k: usize, budget: u64) -> Result<()> {
    Solver::new(k).algorithm(algorithm).max_memory(budget).solve(problem).map(drop)
}

#[test]
fn the_budget_holds() {
    // The threads' own memory is not the run's.
    rayon::broadcast(|_| ());
    let social = |nodes| move || Graph::barabasi_albert(nodes, 3, 0).unwrap();
    let mci = |algorithm, k| {
        move |graph: &Graph, budget| {
            solve(&Mci::new(graph, 99)?.with_verification(true), algorithm, k, budget)
        }
    };
    check("sampled", 3, social(12_000), mci(Algorithm::Auto, 5));
    check("sampled, then the matrix", 8, social(2000), mci(Algorithm::Auto, 5));
    check("exact", 2, social(700), mci(Algorithm::Exact, 3));
    check(
        "long",
        2,
        || Graph::from_edges(9000, (1..9000).map(|node| (node - 1, node))).unwrap(),
        mci(Algorithm::Combined, 4),
    );
    let roads = || {
        let arcs = (0..1500)
            .flat_map(|u| [1, 7, 1499].map(|step| (u, (u + step) % 1500, 1 + u * step % 11)));
        Network::from_arcs(1500, arcs).unwrap()
    };
    let trips =
        || roads().with_demand((0..9000).map(|trip| (trip * 7 % 1499, trip % 301, 2))).unwrap();
    let on = |algorithm| {
        move |network: &Network, budget| {
            solve(&Mci::on(network, 99, &Links::of_length(9)?)?, algorithm, 2, budget)
        }
    };
    check("lengths", 16, roads, on(Algorithm::Auto));
    check("demand", 12, trips, on(Algorithm::Auto));
    check("demand, exact", 1, trips, on(Algorithm::Exact));
    check("one node", 2, social(9000), |graph, budget| {
        Centrality::new(graph).max_memory(budget).of(0, &[]).map(drop)
    });
    check("ranking", 2, social(9000), |graph, budget| {
        Centrality::new(graph).max_memory(budget).ranking().map(drop)
    });
    check("densest", 2, social(20_000), |graph, budget| {
        solve(&Dks::new(graph), Algorithm::Auto, 10, budget)
    });
    let sets = || {
        SetCover::new(5000, (0..20_000).map(|set| (1..9).map(move |step| set * step * 7 % 5000)))
            .unwrap()
    };
    check("sets", 2, sets, |sets, budget| solve(sets, Algorithm::Auto, 10, budget));
    let table =
        || Table::from_rows((0..50_000).map(|row| (row % 4999, row * 31 % 5003, row / 2))).unwrap();
    check("table", 2, table, |table, budget| solve(table, Algorithm::Auto, 10, budget));
    let dense = || {
        from_fn(80, 200_000, |i, j, out| {
            out.extend((0..300).map(|step| (i * 991 + j * 7919 + step * 613) % 200_000))
        })
    };
    check("closure", 4, dense, |problem, budget| solve(problem, Algorithm::Combined, 4, budget));
}

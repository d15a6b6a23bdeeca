//! MCI from a sample.

use std::num::NonZeroUsize;
use std::time::Duration;

use paircover::{Algorithm, Centrality, Error, Graph, Mci, Solution, Solver};

use crate::common::{chosen_nodes, on_threads, path, recount, scattered, solve};

fn sampled(graph: &Graph, target: usize, rows: usize) -> Mci<'_> {
    Mci::new(graph, target).unwrap().with_sample(NonZeroUsize::new(rows).unwrap())
}

fn gain(solution: &Solution) -> f64 {
    (solution.value.unwrap() - solution.baseline.unwrap()) as f64
}

#[test]
fn sampling_every_row_gives_the_exact_answer() {
    let graph = scattered(200, 400);
    let [all, exact] = [sampled(&graph, 0, 200), Mci::new(&graph, 0).unwrap()]
        .map(|problem| solve(&problem, Algorithm::Greedy1, 5));
    assert_eq!((all.chosen, all.value, all.estimate), (exact.chosen, exact.value, None));
    assert!(solve(&sampled(&graph, 0, 10), Algorithm::Exact, 2).optimal);
}

#[test]
fn verified_values_recount_and_claim_nothing() {
    for graph in [scattered(900, 800), path(700)] {
        let isolated = (0..graph.nodes()).find(|&node| graph.neighbours(node).len() == 0);
        for (target, rows) in [(350, 128), (isolated.unwrap_or(0), 1)] {
            let problem = sampled(&graph, target, rows).with_verification(true);
            for &algorithm in
                Algorithm::ALL.iter().filter(|&&algorithm| algorithm != Algorithm::Exact)
            {
                let solution = Solver::new(4)
                    .algorithm(algorithm)
                    .require([7])
                    .exclude([8])
                    .solve(&problem)
                    .unwrap();
                assert_eq!(solution.baseline, Some(recount(&graph, target, &[])));
                assert_eq!(
                    solution.value,
                    Some(recount(&graph, target, &chosen_nodes(&problem, &solution)))
                );
                assert!(
                    solution.guarantee.is_none()
                        && solution.upper_bound.is_none()
                        && !solution.optimal
                );
                assert!(
                    solution.estimate.is_none()
                        && solution.chosen[0] == 7
                        && !solution.chosen.contains(&8)
                );
            }
        }
    }
}

#[test]
fn a_sample_comes_close_on_any_thread_count() {
    let social = Graph::barabasi_albert(3000, 2, 1).unwrap();
    let lonely = Graph::from_edges(3001, social.edge_list()).unwrap();
    for (graph, target) in [(&social, 2999), (&lonely, 3000), (&path(3000), 10)] {
        let problem = sampled(graph, target, 256).with_verification(true);
        let [one, three] =
            [1, 3].map(|threads| on_threads(threads, || solve(&problem, Algorithm::Auto, 6)));
        let exact = solve(&Mci::new(graph, target).unwrap(), Algorithm::Greedy2, 6);
        assert!(gain(&one) >= 0.95 * gain(&exact), "{one:?} against {exact:?}");
        assert_eq!(one.chosen, three.chosen);
    }
}

#[test]
fn the_interval_holds_the_true_value() {
    let graph = Graph::barabasi_albert(2000, 1, 2).unwrap();
    for (target, k) in [(1999, 1), (1999, 5), (1, 0), (1, 5)] {
        let problem = sampled(&graph, target, 128);
        let holds = |&seed: &u64| {
            let solution = Solver::new(k).seed(seed).solve(&problem).unwrap();
            let estimate = solution.estimate.unwrap();
            (estimate.low..=estimate.high).contains(
                &Centrality::new(&graph).of(target, &chosen_nodes(&problem, &solution)).unwrap(),
            )
        };
        let hits = (0..100).filter(holds).count();
        assert!(hits >= 90, "{hits} of 100 for target {target} at k = {k}");
    }
}

#[test]
fn with_time_to_spare_the_interval_narrows_to_the_value() {
    let graph = Graph::barabasi_albert(3000, 2, 1).unwrap();
    let problem = sampled(&graph, 2999, 128);
    let solution = Solver::new(4).time_limit(Duration::from_secs(3600)).solve(&problem).unwrap();
    let exact = Centrality::new(&graph).of(2999, &chosen_nodes(&problem, &solution)).unwrap();
    assert_eq!((solution.value, solution.estimate), (Some(exact), None));
}

#[test]
fn counts_above_32_bits_do_not_overflow() {
    // Two stars, of which the target is one centre and will join the other.
    let edges = (2..100_000).map(|leaf| (leaf % 2, leaf));
    let graph = Graph::from_edges(100_000, edges).unwrap();
    let right = 49_999 * 49_998 / 2 + 49_999 * 50_000;
    let star = Graph::from_edges(100_000, (1..100_000).map(|leaf| (0, leaf))).unwrap();
    assert_eq!(Centrality::new(&star).of(0, &[]), Ok(99_999 * 99_998 / 2));
    let estimate = solve(&sampled(&star, 0, 64), Algorithm::Auto, 1).estimate.unwrap();
    assert!(estimate.low > 1 << 32 && estimate.high >= 99_999 * 99_998 / 2);
    assert_eq!(
        solve(&sampled(&graph, 0, 64).with_verification(true), Algorithm::Single, 1).value,
        Some(right)
    );
    let refusal = Solver::new(2).algorithm(Algorithm::Exact).solve(&Mci::new(&graph, 0).unwrap());
    assert!(matches!(refusal, Err(Error::TooLarge { .. } | Error::OutOfMemory { .. })));
}

#[test]
fn a_large_ranking_is_sampled_and_close() {
    let graph = Graph::barabasi_albert(7000, 2, 3).unwrap();
    let ranking = Centrality::new(&graph).ranking().unwrap();
    let (first, estimate) = (ranking.nodes[0], ranking.values[ranking.nodes[0]] as f64);
    let exact = Centrality::new(&graph).of(first, &[]).unwrap() as f64;
    assert!(ranking.sampled_pairs.is_some() && (estimate / exact - 1.0).abs() < 0.05);
}

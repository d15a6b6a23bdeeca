//! The tuned MCI evaluator, the bitset evaluator over the plain oracle, and a recount by BFS.

use crate::common::{GREEDY, Plain, chosen_nodes, on_threads, recount, solve};
use paircover::testing::proptest::prelude::*;
use paircover::testing::{self, seeded};
use paircover::{Algorithm, Graph, Mci, Selection, Solver};
use rayon::prelude::*;

fn assert_recounts(graph: &Graph, target: usize, algorithm: Algorithm, k: usize) -> Vec<usize> {
    let problem = Mci::new(graph, target).unwrap();
    let solution = solve(&problem, algorithm, k);
    assert_eq!(solution.baseline, Some(recount(graph, target, &[])));
    assert_eq!(solution.value, Some(recount(graph, target, &chosen_nodes(&problem, &solution))));
    solution.chosen
}

fn assert_all_agree(graph: &Graph, target: usize, k: usize) {
    let problem = Mci::new(graph, target).unwrap();
    for algorithm in GREEDY {
        let tuned = assert_recounts(graph, target, algorithm, k);
        assert_eq!(tuned, solve(&Plain(&problem), algorithm, k).chosen, "{algorithm} on {graph:?}");
    }
}

/// Every labelled graph is tried, so one target stands for all.
#[test]
fn all_agree_on_every_graph_of_up_to_six_nodes() {
    for nodes in 1..=6 {
        let pairs: Vec<_> = (0..nodes).flat_map(|u| (0..u).map(move |w| (u, w))).collect();
        (0..1u32 << pairs.len()).into_par_iter().for_each(|mask| {
            let edges = pairs
                .iter()
                .enumerate()
                .filter(|(bit, _)| mask >> bit & 1 == 1)
                .map(|(_, &edge)| edge);
            let graph = Graph::from_edges(nodes, edges).unwrap();
            (2..=3).for_each(|k| assert_all_agree(&graph, 0, k));
        });
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn all_agree_on_larger_graphs(graph in testing::graphs(70), target: prop::sample::Index, k in 1..8usize) {
        assert_all_agree(&graph, target.index(graph.nodes()), k);
    }

    #[test]
    fn pruning_changes_no_triple(graph in testing::graphs(24), k in 3..8usize) {
        let (problem, solver) = (Mci::new(&graph, 0)?, Solver::new(k).algorithm(Algorithm::Greedy1).step(3));
        prop_assert_eq!(solver.solve(&problem)?.chosen, solver.solve(&Plain(&problem))?.chosen);
    }

    #[test]
    fn every_guarantee_holds(graph in testing::graphs(11), k in 0..7usize) {
        testing::check_guarantees(&Mci::new(&graph, 0)?, k)?;
    }
}

/// GREEDY1(2) with a pass for every candidate.
fn unpruned_step(problem: &Mci, selection: &mut Selection) -> [usize; 2] {
    let mut best = (0, [0, 0]);
    for first in 0..paircover::Problem::objects(problem) {
        let Ok(gain) = selection.add(first) else { continue };
        for (second, more) in selection.gains().unwrap().iter().enumerate().skip(first + 1) {
            if gain + more > best.0 {
                best = (gain + more, [first, second]);
            }
        }
        selection.remove(first).unwrap();
    }
    best.1
}

#[test]
fn pruning_and_threads_change_no_choice() {
    let grid = (0..600).flat_map(|node| [(node, (node + 1) % 600), (node, (node + 20) % 600)]);
    for graph in [
        crate::common::scattered(900, 1300),
        Graph::from_edges(600, grid).unwrap(),
        crate::common::path(300),
    ] {
        let problem = Mci::new(&graph, 5).unwrap();
        let mut selection = Selection::new(&problem).unwrap();
        for _ in 0..3 {
            for object in unpruned_step(&problem, &mut selection) {
                selection.add(object).unwrap();
            }
        }
        assert_eq!(solve(&problem, Algorithm::Greedy1, 6).chosen, selection.objects());
        for algorithm in GREEDY {
            let [one, three] =
                [1, 3].map(|threads| on_threads(threads, || solve(&problem, algorithm, 6)));
            assert_eq!((one.chosen, one.gains), (three.chosen, three.gains));
        }
    }
}

#[test]
fn distances_near_and_above_a_byte_are_right() {
    for length in [62, 64, 125, 126, 127, 128, 255, 257, 400] {
        // A path, a short one beside it, and an isolated node.
        let edges = crate::common::path(length + 5)
            .edge_list()
            .filter(|&(u, _)| u != length - 1)
            .collect::<Vec<_>>();
        let graph = Graph::from_edges(length + 6, edges).unwrap();
        for target in [0, length / 2, length + 1, length + 5] {
            for algorithm in GREEDY {
                assert_recounts(&graph, target, algorithm, 4);
            }
        }
    }
}

#[test]
fn edge_cases_get_right_answers() {
    let star = Graph::from_edges(5, (1..5).map(|leaf| (0, leaf))).unwrap();
    for &algorithm in Algorithm::ALL {
        let centre = solve(&Mci::new(&star, 0).unwrap(), algorithm, 3);
        assert!(centre.chosen.is_empty() && centre.optimal && centre.value == Some(6));
        assert!(assert_recounts(&star, 1, algorithm, 0).is_empty());
        assert!(assert_recounts(&star, 1, algorithm, usize::MAX).len() <= 3);
    }
    assert!(Mci::new(&star, 5).is_err());
}

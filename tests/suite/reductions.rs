//! What the two reductions promise.

use paircover::reductions::{dks_to_mci, set_cover_to_mci};
use paircover::testing::proptest::prelude::*;
use paircover::testing::{self, optimum, seeded};
use paircover::{Algorithm, Dks, Error, Graph, Problem, SetCover, Solver, value};

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_densest_subgraph_is_the_best_centrality(graph in testing::graphs(8), k in 0..6usize) {
        let (dks, reduction) = (Dks::new(&graph), dks_to_mci(&graph)?);
        let best = optimum(&dks, k, &[], &[])?;
        prop_assert_eq!(optimum(&reduction.problem(), k, &[], &[])?, best);
        let solution = Solver::new(k).algorithm(Algorithm::Greedy1).step(k.max(2)).solve(&reduction.problem())?;
        prop_assert_eq!(value(&dks, &reduction.map_back(&solution.chosen))?, best);
    }

    #[test]
    fn centrality_is_pinned_between_multiples_of_the_coverage(
        sets in prop::collection::vec(prop::collection::vec(0..3usize, 1..3), 1..4),
        first_weight in 1..3u64,
        others in prop::collection::vec(any::<prop::sample::Index>(), 0..3),
        slack in prop::sample::select(vec![1.0, 1.5, 2.0, 8.0]),
    ) {
        let sets = SetCover::new(3, sets)?.with_weights(vec![first_weight, 1, 1])?;
        let k = 1 + others.len();
        let reduction = set_cover_to_mci(&sets, k, slack)?;
        let problem = reduction.problem();
        let chosen: Vec<_> = others.iter().map(|other| other.index(problem.objects())).chain([0]).collect();
        let copies = ((1 + k + sets.objects()) as f64 / slack).ceil() as u64;
        let clique = (sets.objects() as u64 + (first_weight + 2) * copies + 1).pow(2);
        let least = copies * clique * value(&sets, &reduction.map_back(&chosen))?;
        let centrality = value(&problem, &chosen)?;
        prop_assert!(least <= centrality && centrality as f64 <= (1.0 + slack) * least as f64);
    }
}

#[test]
fn the_worked_figures_hold() {
    let sets = SetCover::new(3, [vec![0, 1], vec![1, 2], vec![2]]).unwrap();
    let reduction = set_cover_to_mci(&sets, 2, 1.0).unwrap();
    assert_eq!((reduction.graph().nodes(), reduction.graph().edges()), (507, 117_887));
    assert_eq!(
        [&[0][..], &[0, 1]].map(|chosen| value(&reduction.problem(), chosen).unwrap()),
        [6292, 9729]
    );
}

#[test]
fn new_nodes_take_no_original_name() {
    let reduction =
        dks_to_mci(&Graph::from_named_edges([("hub", "target"), ("target", "_target")]).unwrap())
            .unwrap();
    assert!(reduction.graph().names().iter().eq(["hub", "target", "_target", "_hub", "__target"]));
}

#[test]
fn a_huge_reduction_is_refused_with_its_size() {
    let error = dks_to_mci(&Graph::from_edges(100_000, []).unwrap()).unwrap_err();
    assert!(matches!(error, Error::ReductionTooLarge { nodes: 100_002, edges: 5_000_050_000, .. }));
    let sets = SetCover::new(500, [[0]]).unwrap();
    for (k, slack) in [(5, 1.0), (usize::MAX, 1e-300)] {
        assert!(matches!(set_cover_to_mci(&sets, k, slack), Err(Error::ReductionTooLarge { .. })));
    }
    assert!([0.0, -1.0, f64::NAN].iter().all(|&slack| set_cover_to_mci(&sets, 1, slack).is_err()));
}

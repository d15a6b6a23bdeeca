//! Centrality against a plain recount, and graphs from petgraph.

use paircover::testing::proptest::prelude::*;
use paircover::testing::{self, seeded};
use paircover::{Centrality, FromPetgraph, Graph, Mci, Solver};
use petgraph::stable_graph::StableUnGraph;

use crate::common::{path, recount, scattered};

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn one_node_equals_a_recount(graph in testing::graphs(200), picks: [prop::sample::Index; 4], count in 0..4usize) {
        let [target, others @ ..] = picks.map(|pick| pick.index(graph.nodes()));
        let added: Vec<_> = others.into_iter().filter(|&node| node != target).take(count).collect();
        prop_assert_eq!(Centrality::new(&graph).of(target, &added)?, recount(&graph, target, &added));
    }

    #[test]
    fn the_ranking_equals_a_recount(graph in testing::graphs(40)) {
        let ranking = Centrality::new(&graph).ranking()?;
        prop_assert!(ranking.values.iter().enumerate().all(|(node, &value)| value == recount(&graph, node, &[])));
        prop_assert!(ranking.sampled_pairs.is_none() && ranking.nodes.is_sorted_by_key(|&node| (!ranking.values[node], node)));
    }
}

#[test]
fn long_and_disconnected_graphs_recount() {
    for graph in [path(700), scattered(1500, 1200)] {
        let (centrality, ranking) =
            (Centrality::new(&graph), Centrality::new(&graph).ranking().unwrap());
        for target in [1, 350, 699] {
            assert_eq!(ranking.values[target], recount(&graph, target, &[]));
            assert_eq!(centrality.of(target, &[0, 600]), Ok(recount(&graph, target, &[0, 600])));
        }
    }
}

#[test]
fn pairs_with_no_path_do_not_count() {
    let graph = Graph::from_edges(6, [(0, 1), (1, 2), (3, 4), (4, 5)]).unwrap();
    assert_eq!(Centrality::new(&graph).of(1, &[]), Ok(1));
    assert!(
        Centrality::new(&graph).of(1, &[1]).is_err() && Centrality::new(&graph).of(6, &[]).is_err()
    );
}

#[test]
fn a_stable_graph_keeps_its_indices() {
    let mut own =
        StableUnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (3, 4), (4, 5), (4, 6), (2, 6)]);
    own.remove_node(2.into());
    let copy = FromPetgraph::new(&own).unwrap();
    assert_eq!((copy.graph().nodes(), copy.graph().edges()), (6, 4));
    assert!(copy.node(2.into()).is_err());
    let problem = Mci::new(copy.graph(), copy.node(1.into()).unwrap()).unwrap();
    let solution = Solver::new(1).solve(&problem).unwrap();
    assert_eq!(
        (copy.id(problem.node(solution.chosen[0])), problem.name(solution.chosen[0])),
        (3.into(), "3")
    );
}

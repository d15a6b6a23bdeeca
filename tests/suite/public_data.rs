//! Known answers on public data. Skipped unless `PAIRCOVER_SHARED` is set.

use crate::common::{public_graph, recount, rows, solve};
use paircover::{Algorithm, Mci};

#[test]
fn the_known_mci_optima_recount_and_are_never_exceeded() {
    for cases in rows("expected/mci-optima.tsv").chunk_by(|a, b| a["file"] == b["file"]) {
        let graph = public_graph(&cases[0]["file"]);
        let node = |name: &str| graph.names().index(name).unwrap();
        for case in cases {
            let (target, optimum) = (node(&case["target"]), case["value"].parse().unwrap());
            let chosen: Vec<_> = case["chosen"].split_terminator(',').map(node).collect();
            assert_eq!(recount(&graph, target, &chosen), optimum, "{case:?}");
            let problem = Mci::new(&graph, target).unwrap();
            for &algorithm in Algorithm::ALL {
                let solution = solve(&problem, algorithm, case["k"].parse().unwrap());
                assert_eq!(solution.baseline, case["baseline"].parse().ok(), "{case:?}");
                assert!(solution.value.unwrap() <= optimum, "{case:?}");
            }
        }
    }
}

//! Known answers on public data. Skipped unless `PAIRCOVER_SHARED` is set.

use crate::common::{public_graph, recount, rows, solve};
use paircover::{Algorithm, Mci};

#[test_with::env(PAIRCOVER_SHARED)]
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
                assert!(!solution.optimal || solution.value == Some(optimum), "{case:?}");
                assert!(solution.optimal || algorithm != Algorithm::Exact, "{case:?}");
            }
        }
    }
}

#[test_with::env(PAIRCOVER_SHARED)]
#[test]
fn every_public_graph_has_its_known_size() {
    for file in rows("data/MANIFEST.tsv").iter().filter(|file| !file["nodes"].is_empty()) {
        let graph = public_graph(&file["file"]);
        let found =
            [graph.nodes(), graph.edges(), graph.components()].map(|count| count.to_string());
        assert_eq!(
            found,
            ["nodes", "edges", "components"].map(|column| file[column].clone()),
            "{}",
            file["file"]
        );
    }
}

#[test_with::env(PAIRCOVER_SHARED)]
#[test]
fn public_set_files_are_told_apart() {
    for file in
        rows("data/MANIFEST.tsv").iter().filter(|file| file["file"].starts_with("setcover/"))
    {
        let loaded = paircover::io::Input::path(crate::common::data(&file["file"])).sets().unwrap();
        assert_eq!(Ok(loaded.format), file["format"].parse(), "{}", file["file"]);
    }
}

#[test_with::env(PAIRCOVER_SHARED)]
#[test]
fn auto_finds_nearly_every_known_optimum() {
    let (cases, mut missed) = (rows("expected/mci-optima.tsv"), 0);
    for cases in cases.chunk_by(|a, b| a["file"] == b["file"]) {
        let graph = public_graph(&cases[0]["file"]);
        for case in cases {
            let problem = Mci::new(&graph, graph.names().index(&case["target"]).unwrap()).unwrap();
            let solution = solve(&problem, Algorithm::Auto, case["k"].parse().unwrap());
            assert!(
                solution.guarantee.is_some() && solution.upper_bound >= case["value"].parse().ok(),
                "{case:?}"
            );
            missed += usize::from(solution.value != case["value"].parse().ok());
        }
    }
    assert!(missed <= 2, "{missed} missed");
}

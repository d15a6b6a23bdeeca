//! What the fuzz targets check beyond "no panic".

use paircover::io::{Format, Input, write_edge_list};
use paircover::{Algorithm, Problem, Solver};

pub fn input(bytes: &[u8], format: Option<Format>) -> Input<'_> {
    format.into_iter().fold(Input::reader("fuzz", bytes), Input::format)
}

/// A graph that reads has distinct names, and survives a trip through an edge list.
pub fn graph(bytes: &[u8], format: Option<Format>) {
    let Ok(loaded) = input(bytes, format).graph() else { return };
    let (graph, mut written) = (loaded.data, Vec::new());
    if graph.nodes() < 1000 && write_edge_list(&graph, &mut written).is_ok() {
        assert_eq!(input(&written, None).graph().expect("it reads back").data, graph);
    }
}

/// A problem that reads can be solved, and the answer recounts.
pub fn solvable(problem: &dyn Problem) {
    let solution = Solver::new(3).algorithm(Algorithm::Combined).solve(problem).expect("it solves");
    assert_eq!(solution.value, paircover::value(problem, &solution.chosen).ok());
}

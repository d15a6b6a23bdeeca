//! Plain twins and public data, for tests and benchmarks.
#![allow(dead_code, reason = "each test binary uses its own part")]

use std::collections::{HashMap, VecDeque};
use std::path::PathBuf;

use paircover::{Algorithm, Cover, Graph, Mci, Problem, Solution, Solver};

// Tests on public data are ignored unless the variable is set. This makes a change of it rebuild them.
const _: Option<&str> = option_env!("PAIRCOVER_SHARED");

/// The folder of public data, if one is named.
pub fn shared() -> Option<PathBuf> {
    let folder = std::env::var_os("PAIRCOVER_SHARED")?;
    Some(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(folder))
}

pub type Row = HashMap<String, String>;

/// The rows of a tab-separated file under the shared folder.
pub fn rows(file: &str) -> Vec<Row> {
    let text = std::fs::read_to_string(shared().unwrap().join(file)).unwrap();
    let mut lines = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let header: Vec<_> = lines.next().unwrap().collect();
    let rows: Vec<Row> = lines.map(|fields| header.iter().cloned().zip(fields).collect()).collect();
    assert!(!rows.is_empty());
    rows
}

pub fn data(file: &str) -> PathBuf {
    shared().unwrap().join("data").join(file)
}

pub fn public_graph(file: &str) -> Graph {
    paircover::io::Input::path(data(file)).graph().unwrap().data
}

pub fn solve(problem: &dyn Problem, algorithm: Algorithm, k: usize) -> Solution {
    Solver::new(k).algorithm(algorithm).solve(problem).unwrap()
}

pub fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// A problem without its own evaluator, so that it runs on bitsets over its oracle.
pub struct Plain<'a>(pub &'a dyn Problem);

impl Problem for Plain<'_> {
    fn objects(&self) -> usize {
        self.0.objects()
    }
    fn elements(&self) -> usize {
        self.0.elements()
    }
    fn cover(&self, i: usize, j: usize, out: &mut Cover) {
        self.0.cover(i, j, out);
    }
    fn baseline(&self, out: &mut Cover) {
        self.0.baseline(out);
    }
    fn weights(&self) -> Option<&[u64]> {
        self.0.weights()
    }
}

pub fn distances(graph: &Graph, source: usize) -> Vec<Option<usize>> {
    let mut distances = vec![None; graph.nodes()];
    distances[source] = Some(0);
    let mut queue = VecDeque::from([(source, 0)]);
    while let Some((node, distance)) = queue.pop_front() {
        for other in graph.neighbours(node) {
            if distances[other].is_none() {
                distances[other] = Some(distance + 1);
                queue.push_back((other, distance + 1));
            }
        }
    }
    distances
}

/// The centrality of `target` once it is joined to `added`, by one search from every node.
pub fn recount(graph: &Graph, target: usize, added: &[usize]) -> u64 {
    let edges = graph.edge_list().chain(added.iter().map(|&node| (target, node)));
    let graph = Graph::from_edges(graph.nodes(), edges).unwrap();
    let reach = distances(&graph, target);
    let from = |s: usize| {
        let direct = distances(&graph, s);
        let through =
            |&t: &usize| reach[s].zip(reach[t]).is_some_and(|(a, b)| Some(a + b) == direct[t]);
        (0..s).filter(|&t| t != target).filter(through).count() as u64
    };
    (0..graph.nodes()).filter(|&s| s != target).map(from).sum()
}

pub fn chosen_nodes(problem: &Mci, solution: &Solution) -> Vec<usize> {
    solution.chosen.iter().map(|&object| problem.node(object)).collect()
}

pub fn path(nodes: usize) -> Graph {
    Graph::from_edges(nodes, (1..nodes).map(|node| (node - 1, node))).unwrap()
}

/// A fixed, well-scrambled number for each input.
pub fn scramble(number: usize) -> usize {
    let mixed = (number as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ (mixed >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 33) as usize
}

/// A graph with `edges` scattered edges.
pub fn scattered(nodes: usize, edges: usize) -> Graph {
    Graph::from_edges(
        nodes,
        (0..edges).map(|edge| (scramble(2 * edge) % nodes, scramble(2 * edge + 1) % nodes)),
    )
    .unwrap()
}

/// The algorithms that build a selection step by step.
pub const GREEDY: [Algorithm; 5] = [
    Algorithm::Greedy1,
    Algorithm::Greedy2,
    Algorithm::Combined,
    Algorithm::Single,
    Algorithm::Solo,
];

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [size, k, edges @ ..] = bytes else { return };
    let nodes = usize::from(size % 10) + 1;
    let edges =
        edges.iter().map(|&byte| (usize::from(byte / 16) % nodes, usize::from(byte % 16) % nodes));
    let graph = paircover::Graph::from_edges(nodes, edges).unwrap();
    let problem = paircover::Mci::new(&graph, 0).unwrap();
    paircover::testing::check_evaluator(&problem).unwrap();
    paircover::testing::check_guarantees(&problem, usize::from(k % 6)).unwrap();
});

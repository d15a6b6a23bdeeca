//! Densest-k-Subgraph, solved directly and through its reduction to MCI. The optima are equal.

use paircover::{Algorithm, Dks, Graph, Solver, reductions};

fn main() -> paircover::Result<()> {
    // A square with one diagonal, and a tail.
    let edges =
        [("a", "b"), ("b", "c"), ("c", "d"), ("d", "a"), ("a", "c"), ("d", "e"), ("e", "f")];
    let graph = Graph::from_named_edges(edges)?;
    println!("1. Start from {} nodes and {} edges.", graph.nodes(), graph.edges());

    let reduction = reductions::dks_to_mci(&graph)?;
    let (nodes, edges) = (reduction.graph().nodes(), reduction.graph().edges());
    println!(
        "2. Take the complement, and add a hub and a target: {nodes} nodes and {edges} edges."
    );
    println!(
        "3. The ends of an original edge are now 2 apart, so a target joined to both covers them."
    );

    println!("\n k  densest  centrality  nodes");
    for (k, optimum) in [(2, 1), (3, 3), (4, 5), (5, 6)] {
        // One step of k objects tries every selection.
        let solver = Solver::new(k).algorithm(Algorithm::Greedy1).step(k);
        let (direct, reduced) =
            (solver.solve(&Dks::new(&graph))?, solver.solve(&reduction.problem())?);
        let names: Vec<_> = reduction
            .map_back(&reduced.chosen)
            .into_iter()
            .map(|node| &graph.names()[node])
            .collect();
        let [direct, reduced] = [direct, reduced].map(|solution| solution.value.unwrap_or(0));
        println!("{k:2} {direct:8} {reduced:11}  {}", names.join(" "));
        assert_eq!((direct, reduced), (optimum, optimum));
    }
    Ok(())
}

#[test]
fn finds_the_known_answer() -> paircover::Result<()> {
    main()
}

//! Maximum set coverage, solved directly and through its reduction to MCI. The optima differ by a
//! known factor, give or take the slack.

use paircover::{Algorithm, SetCover, Solver, reductions};

fn main() -> paircover::Result<()> {
    let (k, slack) = (2, 1.0);
    let sets = SetCover::new(3, [vec![0, 1], vec![1, 2], vec![2]])?;
    println!("1. Start from three sets over three elements, with k = {k}.");

    let reduction = reductions::set_cover_to_mci(&sets, k, slack)?;
    let count = |kind| {
        reduction.graph().names().iter().filter(|name| name.starts_with(kind)).count() as u64
    };
    let (copies, clique) = (count("element") / 3, count("clique"));
    println!("2. Give each element {copies} nodes, and join the target to a clique of {clique}.");
    println!(
        "3. An edge to a set puts the target between the clique and the nodes of its elements,"
    );
    println!(
        "   so each covered element is worth {copies} × {clique} = {} pairs.",
        copies * clique
    );

    // At k = 2, GREEDY1 tries every pair.
    let solver = Solver::new(k).algorithm(Algorithm::Greedy1);
    let (direct, reduced) = (solver.solve(&sets)?, solver.solve(&reduction.problem())?);
    let taken = reduction.map_back(&reduced.chosen);
    let [covered, centrality] = [direct, reduced].map(|solution| solution.value.unwrap_or(0));
    let least = copies * clique * covered;
    println!("\nset coverage optimum  MCI optimum  allowed range  sets");
    println!("{covered:20} {centrality:12} {:>14}  {taken:?}", format!("{least} to {}", 2 * least));
    assert_eq!((covered, centrality, paircover::value(&sets, &taken)?), (3, 9735, 3));
    Ok(())
}

#[test]
fn finds_the_known_answer() -> paircover::Result<()> {
    main()
}

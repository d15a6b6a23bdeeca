//! Where should a valley's radio masts stand? A village is served by a mast of its own, or by a mast on a
//! hill together with one in the town that feeds it. Masts differ in cost.

use paircover::{Decimals, Problem, Solver, Table};

/// Made-up sites, with their costs in millions.
const SITES: [(&str, f64); 7] = [
    ("Town", 1.2),
    ("Port", 0.9),
    ("North Hill", 0.4),
    ("South Hill", 0.7),
    ("Ash", 0.3),
    ("Brook", 0.1),
    ("Cliff", 0.2),
];

/// Two sites, the place that they serve together, and its people.
const SERVICE: [(&str, &str, &str, u64); 11] = [
    ("Town", "Town", "Town", 900),
    ("Port", "Port", "Port", 500),
    ("Ash", "Ash", "Ash", 120),
    ("Brook", "Brook", "Brook", 40),
    ("Cliff", "Cliff", "Cliff", 70),
    ("Town", "North Hill", "Ash", 120),
    ("Town", "North Hill", "Brook", 40),
    ("Town", "North Hill", "Dale", 200),
    ("Port", "South Hill", "Dale", 200),
    ("Port", "South Hill", "Cliff", 70),
    ("Town", "South Hill", "Port", 500),
];

fn main() -> paircover::Result<()> {
    let valley = Table::from_weighted_rows(SERVICE)?;
    let cost = |object| SITES.iter().find(|site| site.0 == *valley.name(object)).map(|site| site.1);
    let costs = Decimals::costs((0..valley.objects()).filter_map(cost))?;
    let solver = Solver::default().costs(costs.units());
    let names =
        |chosen: &[usize]| chosen.iter().map(|&site| *valley.name(site)).collect::<Vec<_>>();

    let best = solver.clone().budget(costs.at_most(2.3)?).curve().solve(&valley)?;
    for point in best.curve.iter().flatten() {
        let budget = costs.show(point.budget.unwrap_or(0));
        println!("{budget:>4} million serve {:>4} people: {:?}", point.value, names(&point.chosen));
    }
    assert_eq!((best.value, best.optimal), (Some(1760), true));

    let cheapest = solver.goal_share(1.0).solve(&valley)?;
    println!("{} million serve everyone: {:?}", costs.show(cheapest.cost), names(&cheapest.chosen));
    assert_eq!((costs.show(cheapest.cost), cheapest.optimal), ("2.5".into(), true));
    #[cfg(all(test, feature = "proptest"))]
    assert!(paircover::testing::check_costs(&valley, costs.units()).is_ok());
    Ok(())
}

#[test]
fn finds_the_known_answer() -> paircover::Result<()> {
    main()
}

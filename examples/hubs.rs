//! Which airports should be hubs? A trip is served if it can go through one or two hubs without
//! a long flight to or from them, and without a long detour. Each country needs a hub of its own, and
//! the hubs' gates must be paid for.

use paircover::{Constraint, Solver, from_fn};

/// Made-up airports: a name, a place in kilometres, and a size.
const AIRPORTS: [(&str, [f64; 2], u64); 9] = [
    ("Alder", [0.0, 0.0], 5),
    ("Birch", [200.0, 300.0], 3),
    ("Cedar", [350.0, 0.0], 2),
    ("Damson", [1500.0, 900.0], 4),
    ("Elm", [1750.0, 1100.0], 1),
    ("Fir", [1800.0, 700.0], 2),
    ("Gorse", [2900.0, 100.0], 6),
    ("Hazel", [3150.0, 300.0], 2),
    ("Ivy", [3300.0, 0.0], 3),
];
/// For each airport: its country, and the gates that a hub there would need.
const COUNTRIES: [&str; 9] =
    ["West", "West", "West", "North", "North", "North", "East", "East", "East"];
const GATES: [u32; 9] = [9, 6, 4, 8, 3, 5, 10, 4, 6];
const LONGEST_FEEDER: f64 = 400.0;
const LONGEST_DETOUR: f64 = 1.25;

fn distance(a: usize, b: usize) -> f64 {
    let ([ax, ay], [bx, by]) = (AIRPORTS[a].1, AIRPORTS[b].1);
    (ax - bx).hypot(ay - by)
}

fn serves(out: usize, back: usize, (from, to): (usize, usize)) -> bool {
    let (first, last) = (distance(from, out), distance(back, to));
    first.max(last) <= LONGEST_FEEDER
        && first + distance(out, back) + last <= LONGEST_DETOUR * distance(from, to)
}

fn main() -> paircover::Result<()> {
    let trips: Vec<_> =
        (0..AIRPORTS.len()).flat_map(|to| (0..to).map(move |from| (from, to))).collect();
    let passengers = trips.iter().map(|&(from, to)| AIRPORTS[from].2 * AIRPORTS[to].2).collect();
    let problem = from_fn(AIRPORTS.len(), trips.len(), |i, j, out| {
        out.extend(
            (0..trips.len()).filter(|&trip| serves(i, j, trips[trip]) || serves(j, i, trips[trip])),
        );
    })
    .with_weights(passengers);

    let in_each = Constraint::at_least(1, 0..AIRPORTS.len()).named("hubs in").per(|i| COUNTRIES[i]);
    let gates = Constraint::linear(GATES.into_iter().enumerate(), ..=16).named("gates");
    let solver = Solver::new(4).subject_to_all(in_each).subject_to(gates);
    let solution = solver.solve(&problem)?;
    for covered in paircover::covered(&problem, &solution.chosen)? {
        let ((from, to), (i, j)) = (trips[covered.element], covered.by.unwrap_or_default());
        let [from, to, i, j] = [from, to, i, j].map(|airport| AIRPORTS[airport].0);
        println!("{from} to {to}, through {i} and {j}");
    }
    solver.usage(&solution.chosen).iter().for_each(|usage| println!("{usage}"));
    assert_eq!((solution.value, solution.optimal), (Some(210), true));
    Ok(())
}

#[test]
fn finds_the_known_answer() -> paircover::Result<()> {
    main()
}

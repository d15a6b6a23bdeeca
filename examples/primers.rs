//! Which PCR primers amplify the most variants? A variant needs a forward and a reverse primer on
//! either side of it, so no primer does anything alone, and the classic greedy never starts. Primers that
//! would bind to each other, and form a dimer, cannot share a tube.

use paircover::{Algorithm, Solver, Table};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Primer {
    Forward(u32),
    Reverse(u32),
}

/// Made-up positions along one strand.
const VARIANTS: [u32; 10] = [130, 180, 260, 330, 410, 900, 950, 1010, 1500, 1580];
const LONGEST_PRODUCT: u32 = 350;
const DIMERS: [(Primer, Primer); 2] =
    [(Primer::Forward(100), Primer::Reverse(1100)), (Primer::Forward(240), Primer::Forward(870))];

fn main() -> paircover::Result<()> {
    let forward = [100, 240, 380, 870, 1450].map(Primer::Forward);
    let reverse = [200, 350, 440, 980, 1100, 1620].map(Primer::Reverse);
    let problem = Table::from_fn(forward.into_iter().chain(reverse), |&first, &second| {
        let product = match (first, second) {
            (Primer::Forward(start), Primer::Reverse(end)) if end <= start + LONGEST_PRODUCT => {
                start..end
            }
            _ => 0..0,
        };
        VARIANTS.into_iter().filter(move |variant| product.contains(variant))
    })?;

    let dimers = DIMERS.iter().filter_map(|(a, b)| problem.object(a).zip(problem.object(b)));
    let solver = Solver::new(4).conflicts(dimers);

    for (algorithm, amplified) in [(Algorithm::Single, 0), (Algorithm::Greedy1, 7)] {
        let solution = solver.clone().algorithm(algorithm).solve(&problem)?;
        let primers: Vec<_> = solution.chosen.iter().map(|&primer| problem.name(primer)).collect();
        println!("{algorithm} amplifies {amplified} variants with {primers:?}");
        assert_eq!(solution.value, Some(amplified));
    }
    Ok(())
}

#[test]
fn finds_the_known_answer() -> paircover::Result<()> {
    main()
}

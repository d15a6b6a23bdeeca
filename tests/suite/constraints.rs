//! Side constraints.

use paircover::testing::proptest::prelude::*;
use paircover::testing::{self, seeded};
use paircover::{Dks, Mci};

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn every_algorithm_agrees_with_brute_force(
        problem in testing::problems(10),
        graph in testing::graphs(11),
        sets in testing::set_covers(10),
        side in testing::constraints(10),
    ) {
        testing::check_constraints(&problem, &side)?;
        testing::check_constraints(&sets, &side)?;
        testing::check_constraints(&Dks::new(&graph), &side)?;
        testing::check_constraints(&Mci::new(&graph, 0)?, &side)?;
    }
}

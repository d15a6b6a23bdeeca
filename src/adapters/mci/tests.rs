//! The instruction set changes no gain and no choice.

use proptest::prelude::*;

use super::Mci;
use crate::kernels::Isa;
use crate::testing::{check_evaluator, graphs, seeded};
use crate::{Algorithm, Solver};

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_instruction_set_matches_the_oracle(graph in graphs(11)) {
        for isa in Isa::available() {
            check_evaluator(&Mci { isa, ..Mci::new(&graph, 0)? })?;
        }
    }

    #[test]
    fn every_instruction_set_makes_the_same_choices(graph in graphs(200), k in 1..7usize) {
        for algorithm in [Algorithm::Greedy1, Algorithm::Greedy2, Algorithm::Single] {
            let mut answers = Vec::new();
            for isa in Isa::available() {
                let problem = Mci { isa, ..Mci::new(&graph, graph.nodes() / 2)? };
                let solution = Solver::new(k).algorithm(algorithm).solve(&problem)?;
                answers.push((solution.chosen, solution.gains));
            }
            prop_assert!(answers.iter().all(|answer| *answer == answers[0]), "{:?}", answers);
        }
    }
}

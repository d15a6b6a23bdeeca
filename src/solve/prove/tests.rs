//! The tree by itself. Through the public API, local search would leave it nothing to find.

use proptest::prelude::*;

use super::*;
use crate::context::{Controls, Memory, Plan};
use crate::solve::run::{Answer, Run};
use crate::testing::{self, optimum, seeded};
use crate::{Context, Dks, Mci, Problem, Result, Selection};

/// What `work` makes of a run that starts from nothing: its answer and its upper bound.
fn bare(
    problem: &dyn Problem,
    k: usize,
    budget: Option<u64>,
    work: impl FnOnce(&mut Run, &Context) -> Result<()>,
) -> (Answer, u64) {
    let root = Selection::new(problem).unwrap();
    let open = root.open();
    let mut run = Run::new(problem, &root, &open, k, u64::MAX);
    work(&mut run, &Context::new(&Controls::default(), Plan::within(Memory { given: budget })))
        .unwrap();
    (run.best, run.upper_bound.unwrap_or(u64::MAX))
}

fn check(problem: &dyn Problem, k: usize, work: u64) -> Result<(), TestCaseError> {
    prop_assume!(problem.objects() > 0);
    let best = optimum(problem, k, &[], &[])?;
    let (serial, _) = bare(problem, k, None, |run, context| prove(run, 1, context));
    // The small budget cuts the rows of synergies short.
    for (workers, budget) in [(1, None), (4, None), (2, Some(30_000))] {
        let (answer, bound) = bare(problem, k, budget, |run, context| prove(run, workers, context));
        prop_assert_eq!(
            (answer.value, bound, crate::value(problem, &answer.chosen)?),
            (best, best, best)
        );
        prop_assert!(budget.is_some() || answer.chosen == serial.chosen);
    }
    let (answer, bound) = bare(problem, k, None, |run, context| {
        try_to_prove(run, work, context).and_then(|()| super::bound(run, work, context))
    });
    prop_assert!(answer.value <= best && best <= bound);
    Ok(())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_tree_finds_the_optimum_and_no_cut_loses_it(
        problem in testing::problems(12),
        graph in testing::graphs(13),
        sets in testing::set_covers(12),
        k in 1..7usize,
        work in 0..30_000u64,
    ) {
        for problem in [&problem as &dyn Problem, &Dks::new(&graph), &sets, &Mci::new(&graph, 0)?] {
            check(problem, k, work)?;
        }
    }
}

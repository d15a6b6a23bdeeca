//! Each representation against a recount from the oracle.

use proptest::prelude::*;

use super::plain_evaluator;
use crate::context::{Controls, Memory, Plan};
use crate::testing::{self, check_walk, seeded};
use crate::{Context, Error, Problem, from_fn};

/// The least budget that `problem` is accepted with, plus `spare` bytes.
fn tight(problem: &dyn Problem, spare: u64) -> Context {
    let with =
        |bytes| Context::new(&Controls::default(), Plan::within(Memory { given: Some(bytes) }));
    let mut bytes = 0;
    while let Err(Error::OutOfMemory { needed, .. }) = plain_evaluator(problem, &with(bytes)) {
        bytes = needed;
    }
    with(bytes + spare)
}

/// On demand, with little memory or none for offers and kept answers, and listed.
fn check_each_form(problem: &dyn Problem, spare: u64) -> Result<(), TestCaseError> {
    for context in [Context::default(), tight(problem, 0), tight(problem, spare)] {
        check_walk(problem, &mut *plain_evaluator(problem, &context)?, &context)?;
    }
    let context = &Context::default();
    let evaluator = plain_evaluator(problem, context)?;
    let listed = evaluator.list(&(0..problem.objects()).collect::<Vec<_>>(), u64::MAX, context)?;
    Ok(check_walk(problem, &mut *listed.expect("there is room"), context)?)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn sparse_answers_recount(problem in testing::problems(12), spare in 0..100_000u64) {
        check_each_form(&problem, spare)?;
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    /// From one element to hundreds for each pair: weights on pairs, links and bitsets.
    #[test]
    fn answers_of_any_density_recount(
        objects in 2..20usize,
        elements in 64..3000usize,
        size in prop_oneof![Just(1), 2..10usize, 50..400usize],
        is_weighted: bool,
        spare in 0..300_000u64,
    ) {
        let problem = from_fn(objects, elements, |i, j, out| {
            out.extend((0..size).map(|step| (20 * i + j + step * (1 + i + 7 * j)) % elements));
        });
        let weights = (0..elements as u64).map(|element| element % 5).collect();
        check_each_form(&if is_weighted { problem.with_weights(weights) } else { problem }, spare)?;
    }
}

//! The kind of [`LinkReach`] and the cells that an instance gets.

use super::evaluator::MatrixEvaluator;
use super::levels::Levels;
use super::link_reach::LinkReach;
use super::ranks::Ranks;
use crate::{Context, Evaluator, Mci, Result};

type Built<'p> = Result<Option<Box<dyn Evaluator + 'p>>>;

/// With distances of `cell` bytes, at least 4 unless they count hops. `None` if those are too narrow.
pub fn matrix_evaluator<'p>(
    problem: &'p Mci,
    cell: usize,
    workers: usize,
    context: &Context,
) -> Built<'p> {
    let build = match (problem.hub.counts_hops, cell) {
        (true, 1) => boxed::<Levels<u8>>,
        (true, 2) => boxed::<Levels<u16>>,
        (true, _) => boxed::<Levels<u32>>,
        (false, 4) => boxed::<Ranks<u32>>,
        (false, _) => boxed::<Ranks<u64>>,
    };
    build(problem, workers, context)
}

fn boxed<'p, A: LinkReach + 'static>(
    problem: &'p Mci,
    workers: usize,
    context: &Context,
) -> Built<'p> {
    Ok(MatrixEvaluator::<A>::new(problem, workers, context)?
        .map(|evaluator| Box::new(evaluator) as _))
}

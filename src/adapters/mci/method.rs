//! Sizes up the graph, and builds the evaluator that suits it.

use super::Mci;
use super::evaluator::MatrixEvaluator;
use super::matrix::MOST_NODES;
use crate::evaluate::kernels::Cell;
use crate::graph::bfs::diameter_bound;
use crate::graph::rows::row_bytes;
use crate::graph::sweep::Sweep;
use crate::{Context, Error, Evaluator, Result};

pub(super) fn evaluator<'p>(
    problem: &'p Mci,
    context: &Context,
) -> Result<Box<dyn Evaluator + 'p>> {
    let (graph, memory) = (problem.graph, context.plan.memory);
    let longest = diameter_bound(graph, context)?;
    let cell = if longest <= u8::LONGEST {
        1
    } else if longest <= u16::LONGEST {
        2
    } else {
        4
    };
    let held = graph.bytes() + row_bytes(graph, graph.nodes(), cell);
    let advice = "use a smaller graph, such as the target's own community";
    memory.require(held + Sweep::bytes(graph), advice)?;
    if graph.nodes() > MOST_NODES {
        let (size, limit) = (graph.nodes() as u128, MOST_NODES as u128);
        return Err(Error::TooLarge {
            what: "the rows of the distance matrix",
            size,
            limit,
            advice,
        });
    }
    let workers = memory.workers(held, Sweep::bytes(graph));
    Ok(match cell {
        1 => Box::new(MatrixEvaluator::<u8>::new(problem, workers, context)?),
        2 => Box::new(MatrixEvaluator::<u16>::new(problem, workers, context)?),
        _ => Box::new(MatrixEvaluator::<u32>::new(problem, workers, context)?),
    })
}

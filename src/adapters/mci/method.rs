//! Sizes up the graph, and builds the evaluator that suits it.

use super::Mci;
use super::evaluator::MatrixEvaluator;
use super::matrix::MOST_NODES;
use crate::evaluate::kernels::with_cell;
use crate::graph::bfs::cell_bytes;
use crate::graph::rows::row_bytes;
use crate::graph::sweep::Sweep;
use crate::{Context, Error, Evaluator, Result};

pub(super) fn evaluator<'p>(
    problem: &'p Mci,
    context: &Context,
) -> Result<Box<dyn Evaluator + 'p>> {
    let (graph, memory) = (problem.graph, context.plan.memory);
    let cell = cell_bytes(graph, context)?;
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
    with_cell!(cell, |C| Ok(Box::new(MatrixEvaluator::<C>::new(problem, workers, context)?)))
}

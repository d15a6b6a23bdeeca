//! Sizes up the graph, and builds the evaluator that suits it.
//!
//! The choice depends on the graph and the options alone. The default budget can only refuse it.

use super::Mci;
use super::evaluator::MatrixEvaluator;
use super::matrix::MOST_NODES;
use super::sampled::{SampledEvaluator, Sizes};
use crate::context::Demand;
use crate::evaluate::run_bytes;
use crate::graph::bfs::{cell_bytes, diameter_bound};
use crate::graph::rows::row_bytes;
use crate::graph::sweep::sweep_bytes;
use crate::kernels::with_cell;
use crate::text::Bytes;
use crate::{Context, Error, Evaluator, Result};

/// The most nodes for which the matrix is quick, for short and for long graphs: for `auto`, which
/// makes thousands of passes, and for the other algorithms, which make few.
const QUICK_FOR_AUTO: [usize; 2] = [25_000, 10_000];
const QUICK_FOR_OTHERS: [usize; 2] = [46_000, 23_000];
/// A sample that the caller did not size takes at most this much memory, if its smallest form does.
const SAMPLE_BYTES: u64 = 4 << 30;
const FEWEST_ROWS: usize = 64;

pub(super) fn evaluator<'p>(
    problem: &'p Mci,
    context: &Context,
) -> Result<Box<dyn Evaluator + 'p>> {
    let (graph, plan) = (problem.graph, &*context.plan);
    let (nodes, memory, longest) = (graph.nodes(), plan.memory, diameter_bound(graph, context)?);
    let (cell, scratch) = (cell_bytes(longest), sweep_bytes(graph));
    let held = |rows: usize| {
        let shared = graph.bytes() + row_bytes(graph, rows, cell) + 24 * nodes as u64;
        run_bytes(0, shared, (nodes * (12 + 2 * cell)) as u64)
            + if rows == nodes { run_bytes(nodes, 0, 0) } else { 0 }
    };
    let fits_given = |rows| {
        let needed = held(rows) + scratch;
        memory.fits(needed) || !memory.is_chosen()
    };
    let sizes = |rows| Sizes::new(rows, plan.places + plan.pinned.len());
    let is_long = usize::from(cell > 1);

    let (rows, why) = match (plan.demand, problem.sample) {
        (Demand::Proof, _) => (None, "an exact answer was asked for"),
        (_, Some(rows)) if rows + 1 >= nodes => (None, "a sample of every row is the matrix"),
        (_, Some(rows)) => (Some(rows), "a sample was asked for"),
        (demand, None) => {
            let quick =
                if demand == Demand::ManyPasses { QUICK_FOR_AUTO } else { QUICK_FOR_OTHERS };
            let mut rows = if cell > 1 {
                256
            } else if nodes <= 250_000 {
                1024
            } else {
                512
            };
            while rows > FEWEST_ROWS
                && !(held(sizes(rows).total()) <= SAMPLE_BYTES && fits_given(sizes(rows).total()))
            {
                rows /= 2;
            }
            if nodes > quick[is_long] {
                (Some(rows), "the matrix would be too slow")
            } else if !fits_given(nodes) && held(sizes(rows).total()) < held(nodes) {
                (Some(rows), "the matrix would not fit the budget")
            } else {
                (None, "it fits and is quick")
            }
        }
    };

    let held = held(rows.map_or(nodes, |rows| sizes(rows).total()));
    let advice = match (rows, plan.demand) {
        (None, Demand::Proof) => "raise the budget, or use an algorithm that may sample",
        _ if problem.sample.is_some() => "raise the budget, or sample fewer rows",
        _ if !memory.is_chosen() => "set a budget, so that a sample is sized to it",
        _ => "raise the budget",
    };
    memory.require(held + scratch, advice)?;
    let (workers, matrix) = (memory.workers(held, scratch), Bytes(row_bytes(graph, nodes, cell)));
    let Some(rows) = rows else {
        if nodes > MOST_NODES {
            let (size, limit, advice) = (
                nodes as u128,
                MOST_NODES as u128,
                "use a sample, and an algorithm other than exact",
            );
            return Err(Error::TooLarge {
                what: "the rows of the distance matrix",
                size,
                limit,
                advice,
            });
        }
        context.watch.note(format!("using the exact distance matrix ({matrix}), as {why}"));
        return with_cell!(cell, |C| Ok(Box::new(MatrixEvaluator::<C>::new(
            problem, workers, context
        )?)));
    };
    context.watch.note(format!(
        "using {rows} sampled rows in place of the exact distance matrix ({matrix}), as {why}"
    ));
    with_cell!(cell, |C| Ok(Box::new(SampledEvaluator::<C>::new(
        problem,
        sizes(rows),
        longest,
        workers,
        context
    )?)))
}

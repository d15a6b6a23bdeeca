//! Distances from some sources to every node.

use super::rows::{Batch, Rows};
use super::search::fill_row;
use super::sweep::{Sweep, WIDE, can_be_wide};
use super::ways::Ways;
use crate::kernels::{Cell, elements_of, ones, stamp};
use crate::{Context, Result};

/// The rows of `sources`, which are different nodes, on up to `workers` threads. Each row's distances
/// begin at its entry of `starts`, or else at 0.
///
/// If hops need more than a byte the graph is long, the sources of a sweep would seldom share a level,
/// and so each is searched by itself.
pub(crate) fn rows_from<C: Cell>(
    ways: Ways,
    (sources, starts): (&[usize], Option<&[usize]>),
    workers: usize,
    context: &Context,
) -> Result<Rows<C>> {
    let can_sweep = size_of::<C>() == 1 && ways.counts_hops() && starts.is_none();
    let least = if ways.lengths.is_some() { 1 << 15 } else { 1 << 21 };
    let workers =
        if sources.len() * (ways.nodes() + ways.arcs() / 2) < least { 1 } else { workers };
    if can_sweep && can_be_wide(ways.nodes()) && sources.len() >= ways.nodes() {
        return by_sweeps::<C, WIDE>(ways, sources, workers, context);
    } else if can_sweep {
        return by_sweeps::<C, 1>(ways, sources, workers, context);
    }
    Rows::build([sources.len(), ways.nodes()], (1, workers), context, Vec::new, |order, batch| {
        let source = (sources[batch.first], starts.map_or(0, |starts| starts[batch.first]));
        batch.depths[0] = fill_row(ways, source, batch.cells, order, context)?;
        Ok(())
    })
}

fn by_sweeps<C: Cell, const W: usize>(
    ways: Ways,
    sources: &[usize],
    workers: usize,
    context: &Context,
) -> Result<Rows<C>> {
    let (shape, init) = ([sources.len(), ways.nodes()], || Sweep::<W>::new(ways));
    Rows::build(shape, (64 * W, workers), context, init, |sweep, batch| {
        let Batch { first, cells, stride, depths } = batch;
        let sources = &sources[first..][..depths.len()];
        // When one sweep holds the whole matrix, symmetry lets it write a vector of a node's own row.
        let is_square = !ways.is_directed() && sources.iter().copied().eq(0..ways.nodes());
        // The sources that are still finding nodes, at each level.
        let mut alive = [[0; W]; u8::LONGEST + 2];
        sweep.run(
            sources,
            context,
            #[inline(always)]
            |level, node, bits| {
                let level = level.min(u8::LONGEST + 1);
                for (word, (&bits, alive)) in bits.iter().zip(&mut alive[level]).enumerate() {
                    *alive |= bits;
                    if is_square {
                        let vectors = cells[node * stride..][..stride].as_chunks_mut().0;
                        if let Some(columns) = vectors.get_mut(word) {
                            stamp(columns, bits, C::clamped(level));
                        }
                        continue;
                    }
                    let start = 64 * word * stride + node;
                    for source in ones(bits) {
                        cells[start + source * stride] = C::clamped(level);
                    }
                }
            },
        )?;
        for (level, alive) in alive.into_iter().enumerate() {
            elements_of(alive.into_iter().enumerate()).for_each(|source| depths[source] = level);
        }
        Ok(())
    })
}

//! Distances from some sources to every node.

use super::Graph;
use super::bfs::{row_width, search};
use super::sweep::{BATCH, Sweep};
use crate::context::share;
use crate::evaluate::kernels::{Aligned, Cell, LANES, ones};
use crate::{Context, Result};

/// One row of distances for each source, padded with infinity to whole vectors.
pub(crate) struct Rows<C> {
    cells: Aligned<C>,
    stride: usize,
    pub width: usize,
    /// The longest finite distance in any row.
    pub longest: usize,
}

/// Rows that lie a multiple of 1024 bytes apart would compete for the same few cache sets.
fn stride(width: usize) -> usize {
    if width.is_multiple_of(512) { width + LANES } else { width }
}

/// The memory that `rows` rows take, with `cell` bytes for each distance.
pub(crate) fn row_bytes(graph: &Graph, rows: usize, cell: usize) -> u64 {
    (rows as u64).saturating_mul((stride(row_width(graph)) * cell) as u64)
}

impl<C: Cell> Rows<C> {
    /// Searches from each of `sources`, which are different nodes, on up to `workers` threads.
    ///
    /// Distances must fit in `C`. If they need more than a byte the graph is long, the sources of a
    /// sweep would seldom share a level, and so each is searched by itself.
    pub fn search(
        graph: &Graph,
        sources: &[usize],
        workers: usize,
        context: &Context,
    ) -> Result<Self> {
        let width = row_width(graph);
        let stride = stride(width);
        let mut cells = Aligned::filled(C::ZERO, sources.len() * stride);
        let small = sources.len() * (graph.nodes() + graph.edges()) < 1 << 21;
        let workers = if small { 1 } else { workers };
        let batch = if size_of::<C>() == 1 { BATCH } else { 8 };
        let batches = sources.chunks(batch).zip(cells.chunks_mut(batch * stride));
        let start = || (None, Vec::new(), 0);
        let states = share(batches, workers, start, |(sweep, queue, longest), (sources, rows)| {
            for row in rows.chunks_mut(stride) {
                row.fill(C::INFINITE);
                context.spend(stride as u64 / 4)?;
            }
            if batch == BATCH {
                let sweep = sweep.get_or_insert_with(|| Sweep::new(graph));
                *longest = sweep_into(sweep, sources, rows, stride, context)?.max(*longest);
            } else {
                for (&source, row) in sources.iter().zip(rows.chunks_mut(stride)) {
                    queue.clear();
                    search(graph, &[source], 0, row, queue, context)?;
                    *longest = row[queue[queue.len() - 1] as usize].index().max(*longest);
                }
            }
            context.watch.advance(sources.len());
            Ok(())
        })?;
        let longest = states.iter().map(|state| state.2).max().unwrap_or(0);
        Ok(Self { cells, stride, width, longest })
    }

    pub fn len(&self) -> usize {
        self.cells.len() / self.stride
    }

    /// Makes `node` unreachable in every row, so that no scan counts it.
    pub fn hide(&mut self, node: usize) {
        for row in self.cells.chunks_mut(self.stride) {
            row[node] = C::INFINITE;
        }
    }
}

impl<C> std::ops::Index<usize> for Rows<C> {
    type Output = [C];

    #[inline(always)]
    fn index(&self, row: usize) -> &[C] {
        &self.cells[row * self.stride..][..self.width]
    }
}

/// Returns the deepest level.
fn sweep_into<C: Cell>(
    sweep: &mut Sweep,
    sources: &[usize],
    rows: &mut [C],
    stride: usize,
    context: &Context,
) -> Result<usize> {
    sweep.start(sources);
    let mut level = 0;
    loop {
        let distance = C::clamped(level);
        sweep.visit(context, |node, bits| {
            for source in ones(bits) {
                rows[source * stride + node] = distance;
            }
        })?;
        if !sweep.advance(context)? {
            return Ok(level);
        }
        level += 1;
    }
}

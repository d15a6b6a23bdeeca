//! Distances from some sources to every node.

use super::Graph;
use super::bfs::{row_width, search};
use super::sweep::{Sweep, WIDE, can_be_wide};
use crate::context::share;
use crate::kernels::{Aligned, Cell, LANES, elements_of, ones, stamp};
use crate::{Context, Result};

/// One row of distances for each source, padded with infinity to whole vectors.
pub(crate) struct Rows<C> {
    cells: Aligned<C>,
    stride: usize,
    pub width: usize,
    /// The longest finite distance in each row, and in any.
    pub depths: Vec<usize>,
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
        let mut depths = vec![0; sources.len()];
        let fill = if size_of::<C>() > 1 {
            fill_one_by_one
        } else if can_be_wide(graph) && sources.len() >= graph.nodes() {
            fill_by_sweeps::<C, WIDE>
        } else {
            fill_by_sweeps::<C, 1>
        };
        fill(graph, Batch { sources, cells: &mut cells, depths: &mut depths }, workers, context)?;
        let longest = depths.iter().copied().max().unwrap_or(0);
        Ok(Self { cells, stride, width, depths, longest })
    }

    pub fn len(&self) -> usize {
        self.cells.len() / self.stride
    }

    pub fn bytes(&self) -> u64 {
        size_of_val(&*self.cells) as u64
    }

    /// A copy, with `map` applied to every distance.
    pub fn mapped(&self, map: impl Fn(C) -> C) -> Self {
        let mut cells = self.cells.clone();
        cells.iter_mut().for_each(|cell| *cell = map(*cell));
        Self { cells, depths: self.depths.clone(), ..*self }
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

impl<C> std::ops::IndexMut<usize> for Rows<C> {
    #[inline(always)]
    fn index_mut(&mut self, row: usize) -> &mut [C] {
        &mut self.cells[row * self.stride..][..self.width]
    }
}

/// Some sources, and where their rows and depths go.
struct Batch<'a, C> {
    sources: &'a [usize],
    cells: &'a mut [C],
    depths: &'a mut [usize],
}

impl<C: Cell> Batch<'_, C> {
    /// Shares out parts of `size` sources, each with its rows set to infinity.
    fn share<S: Send>(
        self,
        size: usize,
        workers: usize,
        context: &Context,
        init: impl Fn() -> S + Sync,
        fill: impl Fn(&mut S, Batch<C>, usize) -> Result<()> + Sync,
    ) -> Result<()> {
        let Some(stride) = self.cells.len().checked_div(self.sources.len()) else { return Ok(()) };
        let parts = self
            .sources
            .chunks(size)
            .zip(self.cells.chunks_mut(size * stride))
            .zip(self.depths.chunks_mut(size));
        let outcome = share(parts, workers, init, |state, ((sources, cells), depths)| {
            for row in cells.chunks_mut(stride) {
                row.fill(C::INFINITE);
                context.spend(stride as u64 / 4)?;
            }
            fill(state, Batch { sources, cells, depths }, stride)?;
            context.watch.advance(sources.len());
            Ok(())
        });
        outcome.map(drop)
    }
}

fn fill_one_by_one<C: Cell>(
    graph: &Graph,
    all: Batch<C>,
    workers: usize,
    context: &Context,
) -> Result<()> {
    all.share(1, workers, context, Vec::new, |queue, Batch { sources, cells, depths }, _| {
        queue.clear();
        search(graph, sources, 0, cells, queue, context)?;
        depths[0] = cells[queue[queue.len() - 1] as usize].index();
        Ok(())
    })
}

fn fill_by_sweeps<C: Cell, const W: usize>(
    graph: &Graph,
    all: Batch<C>,
    workers: usize,
    context: &Context,
) -> Result<()> {
    all.share(
        64 * W,
        workers,
        context,
        || Sweep::<W>::new(graph),
        |sweep, Batch { sources, cells, depths }, stride| {
            // When one sweep holds the whole matrix, symmetry lets it write a vector of a node's own row.
            let is_square = sources.iter().copied().eq(0..graph.nodes());
            // The sources that are still finding nodes, at each level.
            let mut alive = [[0; W]; u8::LONGEST + 1];
            sweep.run(
                sources,
                context,
                #[inline(always)]
                |level, node, bits| {
                    for (word, (&bits, alive)) in bits.iter().zip(&mut alive[level]).enumerate() {
                        *alive |= bits;
                        if is_square {
                            if let Some(columns) =
                                cells[node * stride..][..stride].as_chunks_mut().0.get_mut(word)
                            {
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
                elements_of(alive.into_iter().enumerate())
                    .for_each(|source| depths[source] = level);
            }
            Ok(())
        },
    )
}

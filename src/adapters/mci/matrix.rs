//! All distances, and the scans over them.
//!
//! A pair whose two ends both come closer through a new neighbour `u` is not covered, as the path
//! through `u` alone is shorter. So each pair that `u` newly covers has exactly one such end `s`,
//! and the gain of `u` is a sum over rows of a function of `D(s,u)`. Row `s` yields that function as
//! a small table, and by symmetry also holds `D(s,u)` for every `u`: one pass gives all gains.

use std::ops::Range;

use super::Mci;
use crate::context::share;
use crate::evaluate::kernels::{Aligned, BLOCK, Cell, LANES, TABLE, tally};
use crate::graph::rows::Rows;
use crate::{Context, Result};

/// With no more nodes than this, a row's count fits 16 bits and a gain 32.
pub(super) const MOST_NODES: usize = u16::MAX as usize;
/// The cells in one thread's portion of a scan. A smaller matrix is scanned by one thread.
const PORTION: usize = 1 << 18;

pub(super) struct Matrix<'p, C> {
    pub problem: &'p Mci<'p>,
    /// The target's column is infinite, and so is its reach: it is in no pair.
    pub rows: Rows<C>,
    /// The longest finite distance in each row.
    depths: Vec<C>,
    workers: usize,
}

/// What a pass lends to the function that makes a row's table.
pub(super) struct Tabulation<'a, C> {
    pub node: usize,
    pub row: &'a [C],
    pub table: &'a mut [u16],
    /// Space for a changed copy of the row, and for a second table.
    pub spare_row: &'a mut [C],
    pub spare_table: &'a mut [u16],
}

impl<'p, C: Cell> Matrix<'p, C> {
    pub fn new(problem: &'p Mci<'p>, workers: usize, context: &Context) -> Result<Self> {
        let all: Vec<_> = (0..problem.graph.nodes()).collect();
        context.watch.begin("distances", all.len());
        let rows = problem.rows::<C>(&all, workers, context)?;
        let mut depths = Vec::with_capacity(all.len());
        for node in all {
            context.spend(rows.width as u64 / 32)?;
            depths.push(problem.isa.run(
                #[inline(always)]
                || {
                    let mut depth = C::ZERO;
                    for &distance in &rows[node] {
                        depth = depth.max(if distance == C::INFINITE { C::ZERO } else { distance });
                    }
                    depth
                },
            ));
        }
        Ok(Self { problem, rows, depths, workers })
    }

    /// `reach`, lowered by edges to `nodes`.
    pub fn lowered(
        &self,
        reach: &Aligned<C>,
        nodes: impl IntoIterator<Item = usize>,
    ) -> Aligned<C> {
        self.problem.lowered(reach, nodes.into_iter().map(|node| &self.rows[node]))
    }

    /// The distances below which a new neighbour brings `node` closer than `reach`.
    #[inline]
    fn levels(&self, node: usize, reach: C) -> usize {
        (reach.index() - 1).min(self.depths[node].index() + 1)
    }

    /// Shares out the rows in portions.
    fn scan<S: Send>(
        &self,
        init: impl Fn() -> S + Sync,
        work: impl Fn(&mut S, Range<usize>) -> Result<()> + Sync,
    ) -> Result<Vec<S>> {
        let (nodes, size) = (self.rows.len(), (PORTION / self.rows.width).max(BLOCK));
        let portions = (0..nodes).step_by(size).map(|start| start..nodes.min(start + size));
        share(portions, self.workers, init, work)
    }

    /// The sum over all nodes of `count`, which returns `None` for a row that it did not read.
    #[inline(always)]
    pub fn sum(
        &self,
        context: &Context,
        count: impl Fn(usize, &[C]) -> Option<u64> + Sync,
    ) -> Result<u64> {
        let sums = self.scan(u64::default, |sum, portion| {
            let (rows, mut read) = (portion.len(), 0);
            self.problem.isa.run(
                #[inline(always)]
                || {
                    for node in portion {
                        if let Some(count) = count(node, &self.rows[node]) {
                            (*sum, read) = (*sum + count, read + 1);
                        }
                    }
                },
            );
            context.spend((rows + read * (4 + self.rows.width * size_of::<C>() / 32)) as u64)
        })?;
        Ok(sums.into_iter().sum())
    }

    /// The number of covered pairs.
    pub fn value(&self, reach: &[C], context: &Context) -> Result<u64> {
        // Vectors before the diagonal stand for their mirror images too.
        let ordered = self.sum(
            context,
            #[inline(always)]
            |s, row| {
                let (own, diagonal) = (reach[s], s / LANES * LANES);
                if own == C::INFINITE {
                    return None;
                }
                let before = tally([&row[..diagonal], reach], |[d, a]| d.minus(a) >= own);
                let around = [&row[diagonal..][..LANES], &reach[diagonal..]];
                Some(2 * before + tally(around, |[d, a]| d.minus(a) >= own))
            },
        )?;
        Ok(ordered / 2)
    }

    /// The gain of an edge to `node`. Reads only the rows that it brings closer.
    pub fn gain(&self, reach: &[C], node: usize, context: &Context) -> Result<u64> {
        let distances = &self.rows[node];
        self.sum(
            context,
            #[inline(always)]
            |s, row| {
                let (new, old) = (distances[s].plus(C::ONE), reach[s]);
                if new >= old {
                    return None;
                }
                Some(tally([row, reach], |[d, a]| (d.minus(a) >= new) & (d.minus(a) < old)))
            },
        )
    }

    /// The gain of an edge to each node.
    pub fn gains(&self, reach: &[C], context: &Context) -> Result<Vec<u32>> {
        self.pass(reach, context, |at, levels| {
            self.problem.isa.count(at.row, reach, reach[at.node], levels, at.table);
            at.table[0]
        })
    }

    /// For each node `u`, the sum over rows `s` of `table_s[D(s,u)]`.
    ///
    /// `tabulate` is given the number of levels at which `reach` can fall in that row. It
    /// writes the table, padded as `Isa::count` pads it, and returns its largest entry.
    pub fn pass(
        &self,
        reach: &[C],
        context: &Context,
        tabulate: impl Fn(Tabulation<C>, usize) -> u16 + Sync,
    ) -> Result<Vec<u32>> {
        let (width, graph) = (self.rows.width, self.problem.graph);
        let span = TABLE.max(self.rows.longest + 2);
        let init = || (vec![0u32; width], vec![0u16; (BLOCK + 1) * span], vec![C::ZERO; width]);
        let parts = self.scan(init, |(totals, tables, spare_row), portion| {
            let (tables, spare_table) = tables.split_at_mut(BLOCK * span);
            let (mut block, mut work) = (Block::new(self, span), 0);
            for node in portion.filter(|&node| node != self.problem.target && reach[node] > C::ONE)
            {
                let (row, levels) = (&self.rows[node], self.levels(node, reach[node]));
                let table = &mut tables[block.len * span..][..span];
                let peak =
                    tabulate(Tabulation { node, row, table, spare_row, spare_table }, levels);
                work += Self::row_work(width, levels);
                if levels <= 2 && (levels - 1) * graph.degree(node) <= width / 32 {
                    // Only the node and its few neighbours gain anything from this row.
                    totals[node] += u32::from(table[0]);
                    for &other in if levels == 2 { graph.adjacent(node) } else { &[] } {
                        totals[other as usize] += u32::from(table[1]);
                    }
                } else if peak > 0 {
                    block.push(row, levels, peak, tables, totals);
                }
            }
            block.flush(tables, totals);
            context.spend(work as u64)
        })?;
        let add = |mut sums: Vec<u32>, part: Vec<u32>| {
            sums.iter_mut().zip(part).for_each(|(sum, total)| *sum += total);
            sums
        };
        Ok(parts.into_iter().map(|(totals, ..)| totals).reduce(add).unwrap_or_default())
    }

    fn row_work(width: usize, levels: usize) -> usize {
        let vectorised = size_of::<C>() == 1 && levels < TABLE - 1;
        8 + if vectorised { width * (3 + levels / 8) / 64 } else { 3 * width / 2 + levels }
    }
}

/// Rows whose tables are spread together, so that their sums stay in 16-bit lanes.
struct Block<'m, C> {
    matrix: &'m Matrix<'m, C>,
    span: usize,
    rows: [&'m [C]; BLOCK],
    levels: [usize; BLOCK],
    len: usize,
    peak: u16,
}

impl<'m, C: Cell> Block<'m, C> {
    fn new(matrix: &'m Matrix<'m, C>, span: usize) -> Self {
        Self { matrix, span, rows: [&[]; BLOCK], levels: [0; BLOCK], len: 0, peak: 0 }
    }

    /// Takes in the row whose table was just written to the next free place of `tables`.
    #[inline]
    fn push(
        &mut self,
        row: &'m [C],
        levels: usize,
        peak: u16,
        tables: &mut [u16],
        totals: &mut [u32],
    ) {
        let place = self.len * self.span;
        if self.peak.checked_add(peak).is_none() {
            self.flush(tables, totals);
            tables.copy_within(place..place + self.span, 0);
        }
        (self.rows[self.len], self.levels[self.len]) = (row, levels);
        (self.len, self.peak) = (self.len + 1, self.peak + peak);
        if self.len == BLOCK {
            self.flush(tables, totals);
        }
    }

    fn flush(&mut self, tables: &mut [u16], totals: &mut [u32]) {
        let Some(&deepest) = self.levels[..self.len].iter().max() else { return };
        if deepest >= TABLE {
            for (table, &levels) in tables.chunks_mut(self.span).zip(&self.levels[..self.len]) {
                table[levels..=deepest].fill(0);
            }
        }
        self.matrix.problem.isa.spread(&self.rows[..self.len], tables, self.span, deepest, totals);
        (self.len, self.peak) = (0, 0);
    }
}

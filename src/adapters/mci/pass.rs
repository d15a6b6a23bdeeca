//! All gains in one pass over the matrix.
//!
//! A pair whose two ends both come closer through a new neighbour `u` is not covered, as the path
//! through `u` alone is shorter. So each pair that `u` newly covers has exactly one such end `s`,
//! and the gain of `u` is a sum over rows of a function of `D(s,u)`. Row `s` yields that function as
//! a small table, and by symmetry also holds `D(s,u)` for every `u`: one pass gives all gains.

use super::matrix::Matrix;
use crate::kernels::{BLOCK, Cell, TABLE};
use crate::{Context, Result};

/// What a pass lends to the function that makes a row's table.
pub(super) struct Tabulation<'a, C> {
    pub node: usize,
    pub row: &'a [C],
    pub table: &'a mut [u16],
    /// Space for a changed copy of the row, and for a second table.
    pub spare_row: &'a mut [C],
    pub spare_table: &'a mut [u16],
    /// The target's total, to which no table adds.
    pub spare_total: &'a mut u32,
}

impl<C: Cell> Matrix<'_, C> {
    /// The distances below which a new neighbour brings `node` closer than `reach`.
    #[inline]
    fn levels(&self, node: usize, reach: C) -> usize {
        (reach.index() - 1).min(self.rows.depths[node] + 1)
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
                let (pairs, spare_total) = (&self.pairs[node], &mut totals[self.problem.target]);
                let at =
                    Tabulation { node, row: pairs, table, spare_row, spare_table, spare_total };
                let peak = tabulate(at, levels);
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

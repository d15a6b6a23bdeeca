//! All distances, and the scans that count pairs.

use std::ops::Range;
use std::sync::Arc;

use super::Mci;
use crate::context::share;
use crate::graph::rows::Rows;
use crate::kernels::{Aligned, BLOCK, Cell, LANES, tally};
use crate::{Context, Result};

/// With no more nodes than this, a row's count fits 16 bits and a gain 32.
pub(super) const MOST_NODES: usize = u16::MAX as usize;
/// The cells in one thread's portion of a scan. A smaller matrix is scanned by one thread.
const PORTION: usize = 1 << 18;

pub(super) struct Matrix<'p, C> {
    pub problem: &'p Mci<'p>,
    /// The target's column is infinite, and so is its reach: it is in no pair.
    pub rows: Arc<Rows<C>>,
    /// The same, with 0 for pairs that do not count: they are never covered.
    pub pairs: Arc<Rows<C>>,
    workers: usize,
}

impl<'p, C: Cell> Matrix<'p, C> {
    pub fn new(problem: &'p Mci<'p>, workers: usize, context: &Context) -> Result<Self> {
        let all: Vec<_> = (0..problem.graph.nodes()).collect();
        context.watch.begin("distances", all.len());
        let rows = Arc::new(problem.rows::<C>(&all, workers, context)?);
        Ok(Self { problem, pairs: Arc::clone(&rows), rows, workers })
    }

    /// The same distances, for only some of the pairs.
    pub fn counting(&self, pairs: Rows<C>) -> Self {
        Self { rows: Arc::clone(&self.rows), pairs: Arc::new(pairs), ..*self }
    }

    /// The threads that are worth using for a scan of this many rows.
    pub fn workers_for(&self, rows: usize) -> usize {
        self.workers.min(rows.div_ceil(self.portion()))
    }

    /// `reach`, lowered by edges to `nodes`.
    pub fn lowered(
        &self,
        reach: &Aligned<C>,
        nodes: impl IntoIterator<Item = usize>,
    ) -> Aligned<C> {
        self.problem.lowered(reach, nodes.into_iter().map(|node| &self.rows[node]))
    }

    /// The rows in one portion.
    fn portion(&self) -> usize {
        (PORTION / self.rows.width).max(BLOCK)
    }

    /// Shares out the rows in portions.
    pub fn scan<S: Send>(
        &self,
        init: impl Fn() -> S + Sync,
        work: impl Fn(&mut S, Range<usize>) -> Result<()> + Sync,
    ) -> Result<Vec<S>> {
        let (nodes, size) = (self.rows.len(), self.portion());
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
                        if let Some(count) = count(node, &self.pairs[node]) {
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

    /// The pairs that are covered with the reach `after`, and not with the higher reach `before`.
    /// Reads only the rows in which they differ.
    pub fn difference(&self, before: &[C], after: &[C], context: &Context) -> Result<u64> {
        // A pair counts 2 from its one end that came closer, or 1 from each if both did.
        let halves = self.sum(
            context,
            #[inline(always)]
            |s, row| {
                let (old, new) = (before[s], after[s]);
                let is_new = |d: C, a: C, b: C| (d.minus(b) >= new) & (d.minus(a) < old);
                (new < old).then(
                    #[inline(always)]
                    || {
                        tally([row, before, after], |[d, a, b]| is_new(d, a, b))
                            + tally([row, before, after], |[d, a, b]| is_new(d, a, b) & (a == b))
                    },
                )
            },
        )?;
        Ok(halves / 2)
    }

    /// For each of `nodes`, the number of nodes that an edge to it brings closer.
    pub fn closer(&self, reach: &[C], nodes: &[usize], context: &Context) -> Result<Vec<u64>> {
        let (mut counts, size) = (vec![0; nodes.len()], self.portion());
        share(
            nodes.chunks(size).zip(counts.chunks_mut(size)),
            self.workers,
            || (),
            |(), (nodes, counts)| {
                self.problem.isa.run(
                    #[inline(always)]
                    || {
                        for (count, &node) in counts.iter_mut().zip(nodes) {
                            *count = tally([&self.rows[node], reach], |[d, a]| d.plus(C::ONE) < a);
                        }
                    },
                );
                context.spend((nodes.len() * (16 + reach.len() / 32)) as u64)
            },
        )?;
        Ok(counts)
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
}

//! GREEDY2's sets, from the distance matrix.
//!
//! Let `μ(s)` be the least reach that any one partner gives `s`. The union of the sets of some
//! objects, which together give the reach `h`, holds `{s,t}` exactly when `h(s) + μ(t) ≤ D(s,t)` or
//! `μ(s) + h(t) ≤ D(s,t)`.

use super::matrix::Matrix;
use crate::kernels::{Aligned, Cell, tally};
use crate::{Context, Neighbourhoods, Result};

pub(super) struct MatrixNeighbourhoods<'m, C> {
    matrix: &'m Matrix<'m, C>,
    /// `μ`.
    partnered: Aligned<C>,
    /// `h`.
    reach: Aligned<C>,
}

/// Whether the pair at distance `d` is in the union, given `[h, μ]` at its two ends.
#[inline(always)]
fn inside<C: Cell>(
    d: C,
    [reach, partnered]: [C; 2],
    [other_reach, other_partnered]: [C; 2],
) -> bool {
    (d.minus(other_partnered) >= reach) | (d.minus(other_reach) >= partnered)
}

impl<'m, C: Cell> MatrixNeighbourhoods<'m, C> {
    pub fn new(matrix: &'m Matrix<'m, C>, reach: &Aligned<C>, partners: &[usize]) -> Self {
        let partnered =
            matrix.lowered(reach, partners.iter().map(|&object| matrix.problem.node(object)));
        Self { matrix, partnered, reach: reach.clone() }
    }

    fn with(&self, object: usize) -> Aligned<C> {
        self.matrix.lowered(&self.reach, [self.matrix.problem.node(object)])
    }
}

impl<C: Cell> Neighbourhoods for MatrixNeighbourhoods<'_, C> {
    fn gain(&mut self, object: usize, context: &Context) -> Result<u64> {
        let (before, after, partnered) = (&*self.reach, &*self.with(object), &*self.partnered);
        // Pairs are counted from the end that lets them in: 2 for each, or 1 if both ends do.
        let halves = self.matrix.sum(
            context,
            #[inline(always)]
            |s, row| {
                if after[s] == before[s] {
                    return None;
                }
                let (old, new, own) = (before[s], after[s], partnered[s]);
                let enters = |d: C, h, mu| (d.minus(mu) >= new) & !inside(d, [old, own], [h, mu]);
                let all = tally([row, before, partnered], |[d, h, mu]| enters(d, h, mu));
                let from_both = tally([row, before, partnered, after], |[d, h, mu, lowered]| {
                    enters(d, h, mu) & (d.minus(lowered) >= own)
                });
                Some(2 * all - from_both)
            },
        )?;
        Ok(halves / 2)
    }

    fn add(&mut self, object: usize, _: &Context) -> Result<()> {
        self.reach = self.with(object);
        Ok(())
    }

    /// One pass, which counts a pair twice if both its ends let it in.
    fn bounds(&mut self, context: &Context) -> Result<Option<Vec<u64>>> {
        let (reach, partnered, problem) = (&*self.reach, &*self.partnered, self.matrix.problem);
        let bounds = self.matrix.pass(reach, context, |at, levels| {
            let own = [reach[at.node], partnered[at.node]];
            problem.isa.run(
                #[inline(always)]
                || {
                    for (((open, &d), &h), &mu) in
                        at.spare_row.iter_mut().zip(at.row).zip(reach).zip(partnered)
                    {
                        *open = if inside(d, own, [h, mu]) { C::ZERO } else { d };
                    }
                },
            );
            problem.isa.count(at.spare_row, partnered, own[0], levels, at.table);
            at.table[0]
        })?;
        Ok(Some(problem.by_object(&bounds)))
    }
}

//! GREEDY2's sets, from the distance matrix.
//!
//! Let `μ(s)` be the least reach that any one partner gives `s`. The union of the sets of some
//! objects, which together give the reach `h`, holds `{s,t}` exactly when `h(s) + μ(t) ≤ D(s,t)` or
//! `μ(s) + h(t) ≤ D(s,t)`.

use super::link_reach::{Distances, LinkReach, Table};
use crate::kernels::{Aligned, Cell};
use crate::{Context, Neighbourhoods, Result};

pub(super) struct MatrixNeighbourhoods<'m, A: LinkReach> {
    distances: &'m Distances<'m, A>,
    /// `μ`.
    partnered: Aligned<A::Cell>,
    /// `h`.
    reach: Aligned<A::Cell>,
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

impl<'m, A: LinkReach> MatrixNeighbourhoods<'m, A> {
    pub fn new(
        distances: &'m Distances<'m, A>,
        reach: &Aligned<A::Cell>,
        partners: &[usize],
        context: &Context,
    ) -> Result<Self> {
        Ok(Self {
            distances,
            partnered: distances.lowered(reach, partners, context)?,
            reach: reach.clone(),
        })
    }
}

impl<A: LinkReach> Neighbourhoods for MatrixNeighbourhoods<'_, A> {
    fn gain(&mut self, object: usize, context: &Context) -> Result<u64> {
        let (before, partnered) = (&*self.reach, &*self.partnered);
        let after = &*self.distances.lowered(&self.reach, &[object], context)?;
        // Pairs are counted from the end that lets them in: 2 for each, or 1 if both ends do.
        let halves = self.distances.matrix.sum(
            context,
            |s| after[s] < before[s],
            #[inline(always)]
            |row| {
                let (old, new, own) = (before[row.end], after[row.end], partnered[row.end]);
                let enters =
                    |d: A::Cell, h, mu| (d.minus(mu) >= new) & !inside(d, [old, own], [h, mu]);
                let all = row.weigh([before, partnered], |d, [h, mu]| enters(d, h, mu));
                let from_both = row.weigh([before, partnered, after], |d, [h, mu, lowered]| {
                    enters(d, h, mu) & (d.minus(lowered) >= own)
                });
                2 * all - from_both
            },
        )?;
        Ok((halves / 2) as u64)
    }

    fn add(&mut self, object: usize, context: &Context) -> Result<()> {
        self.reach = self.distances.lowered(&self.reach, &[object], context)?;
        Ok(())
    }

    /// One pass, which counts a pair twice if both its ends let it in.
    fn bounds(&mut self, context: &Context) -> Result<Option<Vec<u64>>> {
        let (reach, partnered, isa) =
            (&*self.reach, &*self.partnered, self.distances.matrix.problem.isa);
        let bounds = self.distances.pass(reach, context, |row, spare, table| {
            let own = [reach[row.end], partnered[row.end]];
            let open =
                row.keep((isa, spare), [reach, partnered], move |d, far| !inside(d, own, far));
            table.count(open, partnered, own[0]);
        });
        bounds.map(Some)
    }
}

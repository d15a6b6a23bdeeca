//! The value of any selection at once, from rows that are ready and had no part in choosing it.
//!
//! A few nodes are in a covered pair with nearly everyone, and a sample that misses them would be
//! far off without knowing it. So each pair is credited to the end that has fewer covered pairs, as
//! the screening rows estimate that. Any such rule leaves the estimate unbiased, and this one leaves no
//! node with a large share.

use std::sync::Arc;

use super::rows::{Drawn, ValueEstimator, can_cover};
use crate::context::share;
use crate::kernels::{Cell, tally};
use crate::{Context, Estimate, Mci, Result};

/// The nodes that one thread takes at a time.
const STRIP: usize = 1 << 14;

/// Each side has as many members as the other.
pub(super) struct Reserve<'p, C> {
    pub problem: &'p Mci<'p>,
    /// At most 255 on a side, so that their counts fit any cell.
    pub screening: Arc<[Drawn<'p, C>]>,
    pub members: Vec<Drawn<'p, C>>,
}

impl<C: Cell> ValueEstimator<C> for Reserve<'_, C> {
    fn estimate(&self, reach: &[C], context: &Context) -> Result<(u64, Estimate)> {
        let (hub, busyness) = (&self.problem.hub, self.busyness(reach, context)?);
        let credits =
            self.members.iter().map(|members| self.credits(members, reach, &busyness, context));
        let credits = credits.collect::<Result<Vec<_>>>()?.concat();
        let (count, population) =
            (credits.len() as f64, (hub.sides.len() * (hub.nodes() - 1)) as f64);
        let mean = credits.iter().sum::<f64>() / count;
        let variance = credits.iter().map(|credit| (credit - mean).powi(2)).sum::<f64>()
            / (count - 1.0).max(1.0);
        let unseen = 1.0 - count / population;
        // 2.04 is Student's quantile for the smallest sample.
        let (value, margin) =
            (population * mean, 2.04 * population * (unseen * variance / count).sqrt());
        // The variance knows nothing of nodes that the sample missed, which can be up to three times
        // as many as each member stands for. They may have no credit, as much as the largest, or
        // pairs only among themselves.
        let (stride, largest) =
            (unseen * population / count, credits.iter().copied().fold(0.0, f64::max));
        let missed = 3.0 * stride;
        let (low, slack) = (
            value - margin - missed * mean,
            (stride * largest).max(missed * mean).max(missed * missed / 2.0),
        );
        let slack = if can_cover(hub, reach) { slack } else { 0.0 };
        let high = (value + margin + slack).min(self.problem.pairs() as f64).max(value);
        Ok((
            value.round() as u64,
            Estimate { low: low as u64, high: high.ceil() as u64, confidence: 0.95 },
        ))
    }
}

impl<C: Cell> Reserve<'_, C> {
    /// For each end, the screening rows that it is in a covered pair with.
    fn busyness(&self, reach: &[C], context: &Context) -> Result<Vec<C>> {
        let (hub, mut busyness) = (&self.problem.hub, vec![C::ZERO; reach.len()]);
        for Drawn { side, nodes, rows } in &*self.screening {
            let (own, far) = (&reach[hub.span(*side)], hub.span(hub.opposite(*side)));
            let strips = busyness[far.clone()].chunks_mut(STRIP).zip(reach[far].chunks(STRIP));
            share(
                strips.enumerate(),
                rayon::current_num_threads(),
                || (),
                |(), (strip, (counts, far))| {
                    self.problem.isa.run(
                        #[inline(always)]
                        || {
                            for (position, &screening_row) in nodes.iter().enumerate() {
                                let (row, own) =
                                    (&rows[position][strip * STRIP..], own[screening_row]);
                                for ((count, &d), &a) in counts.iter_mut().zip(row).zip(far) {
                                    *count = count.counted(d.minus(a) >= own);
                                }
                            }
                        },
                    );
                    context.spend((STRIP * nodes.len() / 16) as u64)
                },
            )?;
        }
        Ok(busyness)
    }

    /// The pairs credited to each reserve row: those whose other end is busier, or as busy and nearer
    /// the target, and half of the ties.
    fn credits(
        &self,
        members: &Drawn<C>,
        reach: &[C],
        busyness: &[C],
        context: &Context,
    ) -> Result<Vec<f64>> {
        let (hub, Drawn { side, nodes: reserve, rows }) = (&self.problem.hub, members);
        let (first, far) = (hub.span(*side).start, hub.span(hub.opposite(*side)));
        let mut credits = vec![0.0; reserve.len()];
        share(
            credits.iter_mut().enumerate(),
            rayon::current_num_threads(),
            || (),
            |(), (position, credit)| {
                let (own, busy) =
                    (reach[first + reserve[position]], busyness[first + reserve[position]]);
                let halves = self.problem.isa.run(
                    #[inline(always)]
                    || {
                        let cells = [&rows[position], &reach[far.clone()], &busyness[far.clone()]];
                        tally(cells, |[d, a, b]| {
                            (d.minus(a) >= own) & ((b > busy) | ((b == busy) & (a <= own)))
                        }) + tally(cells, |[d, a, b]| {
                            (d.minus(a) >= own) & ((b > busy) | ((b == busy) & (a < own)))
                        })
                    },
                );
                *credit = halves as f64 / 2.0;
                context.spend(far.len() as u64 / 8)
            },
        )?;
        Ok(credits)
    }
}

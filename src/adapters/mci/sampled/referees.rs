//! The value of a selection, from rows that had no part in choosing it.
//!
//! A few nodes are in a covered pair with nearly everyone, and a sample that misses them would be
//! far off without knowing it. So each pair is credited to the end that has fewer covered pairs, as
//! the scouts' rows judge it. Any such rule leaves the estimate unbiased, and this one leaves no
//! node with a large share.

use crate::Mci;
use crate::context::share;
use crate::graph::rows::Rows;
use crate::kernels::{Cell, Isa, tally};
use crate::{Context, Estimate, Result};

/// The nodes that one thread takes at a time.
const STRIP: usize = 1 << 14;

/// Some nodes and their rows.
type Drawn<C> = (Vec<usize>, Rows<C>);

pub(super) struct Referees<C> {
    /// At most 255, so that their counts fit any cell.
    scouts: Drawn<C>,
    members: Drawn<C>,
    /// The nodes other than the target.
    population: usize,
    isa: Isa,
}

impl<C: Cell> Referees<C> {
    pub fn new(problem: &Mci, scouts: Drawn<C>, members: Drawn<C>) -> Self {
        Self { scouts, members, population: problem.graph.nodes() - 1, isa: problem.isa }
    }

    /// The number of covered pairs, with its interval.
    pub fn estimate(&self, reach: &[C], context: &Context) -> Result<(u64, Estimate)> {
        let credits = self.credits(reach, &self.busyness(reach, context)?, context)?;
        let (count, population) = (credits.len() as f64, self.population as f64);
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
        let (missed, can_cover) =
            (3.0 * stride, reach.iter().filter(|&&reach| reach == C::ONE).count() > 1);
        let (low, slack) = (
            value - margin - missed * mean,
            (stride * largest).max(missed * mean).max(missed * missed / 2.0),
        );
        let slack = if can_cover { slack } else { 0.0 };
        let high = (value + margin + slack).min(population * (population - 1.0) / 2.0).max(value);
        Ok((
            value.round() as u64,
            Estimate { low: low as u64, high: high.ceil() as u64, confidence: 0.95 },
        ))
    }

    /// For each node, the scouts that it is in a covered pair with.
    fn busyness(&self, reach: &[C], context: &Context) -> Result<Vec<C>> {
        let (mut busyness, (scouts, rows)) = (vec![C::ZERO; reach.len()], &self.scouts);
        share(
            busyness.chunks_mut(STRIP).enumerate(),
            rayon::current_num_threads(),
            || (),
            |(), (strip, counts)| {
                let start = strip * STRIP;
                self.isa.run(
                    #[inline(always)]
                    || {
                        for (place, &scout) in scouts.iter().enumerate() {
                            let own = reach[scout];
                            for ((count, &d), &a) in
                                counts.iter_mut().zip(&rows[place][start..]).zip(&reach[start..])
                            {
                                *count = count.counted(d.minus(a) >= own);
                            }
                        }
                    },
                );
                context.spend((STRIP * scouts.len() / 16) as u64)
            },
        )?;
        Ok(busyness)
    }

    /// The pairs credited to each referee: those whose other end is busier, or as busy and nearer
    /// the target, and half of the ties.
    fn credits(&self, reach: &[C], busyness: &[C], context: &Context) -> Result<Vec<f64>> {
        let (referees, rows) = &self.members;
        let mut credits = vec![0.0; referees.len()];
        share(
            credits.iter_mut().enumerate(),
            rayon::current_num_threads(),
            || (),
            |(), (place, credit)| {
                let (own, busy) = (reach[referees[place]], busyness[referees[place]]);
                let halves = self.isa.run(
                    #[inline(always)]
                    || {
                        let cells = [&rows[place], reach, busyness];
                        tally(cells, |[d, a, b]| {
                            (d.minus(a) >= own) & ((b > busy) | ((b == busy) & (a <= own)))
                        }) + tally(cells, |[d, a, b]| {
                            (d.minus(a) >= own) & ((b > busy) | ((b == busy) & (a < own)))
                        })
                    },
                );
                *credit = halves as f64 / 2.0;
                context.spend(reach.len() as u64 / 8)
            },
        )?;
        Ok(credits)
    }
}

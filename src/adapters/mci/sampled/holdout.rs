//! The value of one selection, from rows that are drawn after it is made.
//!
//! Few ends are in many covered pairs, and a plain sample would miss them. So the screening rows sort the ends
//! into classes, by how many of the screening rows they are in a covered pair with, or nearly. Each pair is credited to
//! its end of the higher class, and each class is sampled apart, by what it is likely to hold. Wrong classes
//! would widen the interval, but could not bias it.

use super::credits::{CLASSES, Case};
use super::rows::{Drawn, can_cover};
use super::strata::{Class, Sums, allot};
use crate::context::share;
use crate::evaluate::Appraisal;
use crate::kernels::Cell;
use crate::random::{Generator, draw};
use crate::{Context, Mci, Result};

/// The ends that one thread takes at a time.
const STRIP: usize = 1 << 12;

pub(super) struct Holdout<'a, C> {
    pub problem: &'a Mci<'a>,
    /// At most 255 on a side, so that their counts fit any cell.
    pub screening: &'a [Drawn<'a, C>],
    /// About the longest distance.
    pub longest: usize,
    pub workers: usize,
}

impl<C: Cell> Holdout<'_, C> {
    /// `reaches` are those before and after. About `size` rows are drawn.
    pub fn appraise(
        &self,
        reaches: [&[C]; 2],
        size: usize,
        rng: &mut Generator,
        context: &Context,
    ) -> Result<Appraisal> {
        let (hub, mut sums) = (&self.problem.hub, Sums::default());
        if !can_cover(hub, reaches[1]) {
            return Ok(sums.appraisal(0));
        }
        let (by_end, classes) = self.classify(reaches[1], context)?;
        let counts = allot(&classes, size);
        let members: Vec<_> = classes
            .iter()
            .zip(counts)
            .map(|(class, count)| draw(&class.ends, count, rng))
            .collect();
        let mut credits = vec![Vec::new(); CLASSES];
        for &side in &hub.sides {
            let (span, all) = (hub.span(side), members.iter().flatten().map(|&end| end as usize));
            let nodes: Vec<_> =
                all.filter(|end| span.contains(end)).map(|end| end - span.start).collect();
            let own = Case { reaches, classes: &by_end }.credits(
                hub,
                (side, &nodes),
                self.workers,
                context,
            )?;
            nodes
                .iter()
                .zip(own)
                .for_each(|(node, own)| credits[usize::from(by_end[span.start + node])].push(own));
        }
        classes
            .iter()
            .zip(&credits)
            .filter(|(_, credits)| !credits.is_empty())
            .for_each(|(class, credits)| sums.add(class.ends.len(), credits));
        Ok(sums.appraisal(self.problem.pairs()))
    }

    /// The class of each end, and each class's ends of finite reach.
    fn classify(&self, reach: &[C], context: &Context) -> Result<(Vec<u8>, Vec<Class>)> {
        let (hub, step) = (&self.problem.hub, C::clamped((self.longest / 32).max(1)));
        let (mut by_end, mut seen) = (vec![0u8; reach.len()], vec![0u8; reach.len()]);
        for Drawn { side, nodes, rows } in self.screening {
            let (own, span) = (&reach[hub.span(*side)], hub.span(hub.opposite(*side)));
            let strips =
                by_end[span.clone()].chunks_mut(STRIP).zip(seen[span.clone()].chunks_mut(STRIP));
            let strips = strips.zip(reach[span].chunks(STRIP)).zip((0..).step_by(STRIP));
            share(
                strips,
                rayon::current_num_threads(),
                || (),
                |(), (((classes, seen), far), first)| {
                    // The pairs that are covered, and those that one and two steps more would cover.
                    let mut counts = [[C::ZERO; STRIP]; 3];
                    self.problem.isa.run(
                        #[inline(always)]
                        || {
                            for (position, &screening_row) in nodes.iter().enumerate() {
                                let mut needed = own[screening_row];
                                for counts in
                                    counts.iter_mut().filter(|_| own[screening_row] < C::INFINITE)
                                {
                                    for ((count, &d), &a) in
                                        counts.iter_mut().zip(&rows[position][first..]).zip(far)
                                    {
                                        *count = count.counted(d.minus(a) >= needed);
                                    }
                                    needed = needed.minus(step).max(C::ONE);
                                }
                            }
                        },
                    );
                    for (end, (class, seen)) in classes.iter_mut().zip(seen).enumerate() {
                        let [covered, near, further] =
                            [0, 1, 2].map(|tier| counts[tier][end].index());
                        (*class, *seen) =
                            ((1 + 64 * covered + 8 * near + further).ilog2() as u8, covered as u8);
                    }
                    context.spend((STRIP * (4 + nodes.len() / 8)) as u64)
                },
            )?;
        }
        let mut classes = vec![Class::default(); CLASSES];
        for end in (0..reach.len()).filter(|&end| reach[end] < C::INFINITE) {
            // The target's neighbours can be in covered pairs that no screening row is near.
            if reach[end] == C::ONE {
                by_end[end] = CLASSES as u8 - 1;
            }
            let class = &mut classes[usize::from(by_end[end])];
            class.ends.push(end as u32);
            class.seen += u64::from(seen[end]);
        }
        context.spend(2 * reach.len() as u64).map(|()| (by_end, classes))
    }
}

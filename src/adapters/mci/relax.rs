//! The over-estimate, in one pass over the matrix.
//!
//! If `i + j ≥ D(s,t) − 1`, the pair `{s,t}` is covered only when `a(s) ≤ i` or `a(t) ≤ j`. So the
//! ball of `s` at `i` and that of `t` at `j` together are a cover. Each pair takes the cheapest two
//! rungs of its [ladders](super::ladders), or else the constant. Row `s` hands out the balls of `s`,
//! which makes a table by distance, as for the gains.

use std::cmp::Reverse;

use super::ladders::Ladders;
use super::matrix::Matrix;
use crate::evaluate::{Overestimate, Point};
use crate::kernels::{Cell, LANES, NO_RUNG, RUNGS, TABLE, tally};
use crate::{Context, Result};

/// What the over-estimate needs to know of the graph. The target is in no component.
pub(super) struct Layout {
    /// The pairs that have a path, and could have the target on it.
    pairs: u64,
    /// By node.
    components: Vec<usize>,
    /// A node of each component, and its size.
    sizes: Vec<(usize, u64)>,
}

impl Layout {
    pub fn new<C: Cell>(matrix: &Matrix<C>, context: &Context) -> Result<Self> {
        let (target, nodes) = (matrix.problem.target, matrix.rows.len());
        let ordered = matrix.sum(
            context,
            #[inline(always)]
            |s, row| (s != target).then(|| tally([row], |[d]| (d > C::ONE) & (d < C::INFINITE))),
        )?;
        let (mut components, mut sizes) = (vec![usize::MAX; nodes], Vec::new());
        for first in (0..nodes).filter(|&node| node != target) {
            if components[first] == usize::MAX {
                let row = &matrix.rows[first];
                let members = (first..nodes).filter(|&node| row[node] < C::INFINITE);
                let size = members.map(|node| components[node] = sizes.len()).count();
                sizes.push((first, size as u64));
                context.spend((nodes - first) as u64)?;
            }
        }
        Ok(Self { pairs: ordered / 2, components, sizes })
    }

    /// Adds the pairs with no path. Each needs an edge into both components, so the cheaper is a cover.
    fn add_crossings<C: Cell>(
        &self,
        nodes: impl Iterator<Item = usize> + Clone,
        reach: &[C],
        point: &Point,
        sum: &mut Overestimate,
    ) {
        let is_reached = |&(node, _): &(usize, u64)| reach[node] < C::INFINITE;
        let mut costs: Vec<_> =
            self.sizes.iter().map(|part| if is_reached(part) { f32::MAX } else { 0.0 }).collect();
        for (node, fraction) in nodes.clone().zip(point.fractions) {
            costs[self.components[node]] += fraction;
        }
        let mut order: Vec<_> = (0..costs.len()).collect();
        order.sort_by_key(|&part| Reverse(costs[part].to_bits()));
        let (mut handed, mut dearer) = (vec![0; costs.len()], 0);
        for part in order {
            let size = self.sizes[part].1;
            handed[part] = point.hand_out(size * dearer, costs[part], &mut sum.constant);
            dearer += size;
        }
        for (score, node) in sum.scores.iter_mut().zip(nodes) {
            *score = score.saturating_add(handed[self.components[node]]);
        }
    }
}

pub(super) fn overestimate<C: Cell>(
    (matrix, layout): (&Matrix<C>, &Layout),
    reach: &[C],
    point: &Point,
    context: &Context,
) -> Result<Overestimate> {
    let ladders = Ladders::new(matrix, reach, point, context)?;
    let (totals, handed) = hand_out(matrix, &ladders, context)?;
    let nodes = point.objects.iter().map(|&object| matrix.problem.node(object));
    let mut sum = Overestimate {
        constant: point.unit.scale(layout.pairs - handed),
        scores: nodes.clone().map(|node| point.unit.scale(totals[node].into())).collect(),
    };
    if layout.sizes.len() > 1 {
        layout.add_crossings(nodes, reach, point, &mut sum);
    }
    Ok(sum)
}

/// The score of each node, and the number of pairs that took a cover.
pub(super) fn hand_out<C: Cell>(
    matrix: &Matrix<C>,
    ladders: &Ladders<C>,
    context: &Context,
) -> Result<(Vec<u32>, u64)> {
    let Ladders { tops, lasts, spacing, rungs } = ladders;
    let (all_tops, all_lasts) = (tops.as_chunks::<LANES>().0, lasts.as_chunks::<LANES>().0);
    let heights = rungs.iter().map(|rungs| 2 + rungs.height).sum::<usize>();
    context.spend((matrix.rows.len() * (16 + heights)) as u64)?;
    // A node with no rung above the ground hands out nothing, but its pairs must be counted.
    let beyond: Vec<_> = tops.iter().map(|&top| top.max(C::ONE).plus(C::ONE)).collect();
    let totals = matrix.pass(&beyond, context, |at, levels| {
        let (row, top, last) = (at.row.as_chunks::<LANES>().0, tops[at.node], lasts[at.node]);
        let (spacing, mut counts) = (*spacing, [0; RUNGS]);
        let (own, rounding) = (top.plus(C::clamped(2)), C::clamped((1 << spacing) - 1));
        matrix.problem.isa.split(
            at.node,
            rungs,
            &mut counts,
            #[inline(always)]
            move |vector| {
                let (row, tops, lasts) = (&row[vector], &all_tops[vector], &all_lasts[vector]);
                let mut depths = [0; LANES];
                for lane in 0..LANES {
                    // One more than the depth, so that 0 stands for a pair with no options.
                    let excess = own.plus(tops[lane]).minus(row[lane]);
                    let steps = excess.plus(rounding).halved(spacing).byte();
                    let counted = 0u8.wrapping_sub((row[lane] > C::ONE).into());
                    let most = lasts[lane].wrapping_add(last + 1) & counted;
                    depths[lane] = steps.min(most).wrapping_add(NO_RUNG);
                }
                depths
            },
        );
        at.table[..TABLE].fill(0);
        at.table[levels] = 0;
        // An object at distance `d` is in the balls above that level.
        let (mut level, mut higher) = (top.index(), 0);
        for count in &counts[..=last.into()] {
            let next = level.saturating_sub(1 << spacing);
            higher += count;
            at.table[next..level].fill(higher);
            level = next;
        }
        at.table[..level].fill(higher);
        *at.spare_total += u32::from(higher);
        at.table[0]
    })?;
    let ends = totals[matrix.problem.target];
    Ok((totals, u64::from(ends / 2)))
}

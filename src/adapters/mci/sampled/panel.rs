//! Estimates of single gains that do not chase noise.
//!
//! The gain of `u` is a sum over the nodes `s` that it brings closer, each with a count of partners
//! `t`. With `u`'s own row the sum over `s` is exact, and only `t` is sampled. A few nodes near the
//! target can be partners to nearly everyone, so those are all on the panel, and the sample thins out
//! with distance: the nodes are lined up by reach, cut into ever longer runs, and one is drawn from
//! each run to stand for it.

use std::ops::Range;

use rand::RngExt;

use crate::Mci;
use crate::context::share;
use crate::graph::rows::Rows;
use crate::kernels::{Cell, Isa, LANES, mask, ones};
use crate::random::Generator;
use crate::{Context, Result};

/// The nodes `s` whose tables are built together.
const STRIP: usize = 8 * LANES;
/// In a long graph, slacks are rounded to this many levels.
const MOST_LEVELS: usize = 126;
/// Up to this many levels, counting each level with vectors beats a scalar histogram.
const FEW_LEVELS: usize = 24;

pub(super) struct Panel<C> {
    members: Vec<usize>,
    /// The members in groups of one weight, which is the number of nodes that each stands for.
    groups: Vec<(Range<usize>, u32)>,
    rows: Rows<C>,
    longest: usize,
    isa: Isa,
    workers: usize,
}

/// The lengths of `count` runs that cover `nodes` nodes. They double now and then, up to a limit.
fn run_lengths(nodes: usize, count: usize) -> Vec<usize> {
    let per_doubling = (count / 32).max(1);
    let lengths =
        |limit: usize| (0..count).map(move |run| limit.min(1 << (run / per_doubling).min(30)));
    let (mut low, mut high) = (1, nodes.max(1));
    while low < high {
        let middle = low.midpoint(high);
        if lengths(middle).sum::<usize>() >= nodes { high = middle } else { low = middle + 1 }
    }
    let mut left = nodes;
    let cut = |(run, length): (usize, usize)| {
        let length = if run + 1 == count { left } else { length.min(left) };
        left -= length;
        length
    };
    lengths(low).enumerate().map(cut).filter(|&length| length > 0).collect()
}

impl<C: Cell> Panel<C> {
    /// `guess` is a likely selection, which shows where the near nodes will be.
    pub fn new(
        problem: &Mci,
        guess: &[usize],
        size: usize,
        longest: usize,
        rng: &mut Generator,
        workers: usize,
        context: &Context,
    ) -> Result<Self> {
        // First the nodes that are near now, then those that will be, and last those out of reach.
        let (now, later) =
            (problem.reach::<C>(&[], context)?.order, problem.reach::<C>(guess, context)?.order);
        let mut is_free = vec![true; problem.graph.nodes()];
        is_free[problem.target] = false;
        let line = now
            .iter()
            .take(size / 8)
            .chain(&later)
            .map(|&node| node as usize)
            .chain(0..problem.graph.nodes());
        let line: Vec<_> = line.filter(|&node| std::mem::take(&mut is_free[node])).collect();

        let (mut members, mut groups, mut start) = (Vec::new(), Vec::new(), 0);
        let lengths = run_lengths(line.len(), size);
        // A group's counts are kept in cells, which may be bytes.
        for group in lengths.chunk_by(|a, b| a == b).flat_map(|group| group.chunks(255)) {
            groups.push((members.len()..members.len() + group.len(), group[0] as u32));
            for &length in group {
                members.push(line[start + rng.random_range(0..length)]);
                start += length;
            }
        }
        Ok(Self {
            rows: problem.rows(&members, workers, context)?,
            members,
            groups,
            longest,
            isa: problem.isa,
            workers,
        })
    }

    /// The estimated gain of an edge to each node whose row is given. With `partnered`, the far end
    /// of a pair has that reach instead, as in GREEDY2's sets.
    pub fn judge(
        &self,
        reach: &[C],
        partnered: Option<&[C]>,
        rows: &[&[C]],
        context: &Context,
    ) -> Result<Vec<u64>> {
        let far = partnered.unwrap_or(reach);
        let far: Vec<_> = self.members.iter().map(|&member| far[member]).collect();
        let strips =
            (0..reach.len()).step_by(STRIP).map(|start| start..reach.len().min(start + STRIP));
        let init = || (vec![0; rows.len()], vec![[0u32; STRIP]; MOST_LEVELS + 3]);
        let parts = share(strips, self.workers, init, |(gains, tables), strip| {
            context.spend((strip.len() * (self.members.len() / 4 + rows.len())) as u64)?;
            let own = &reach[strip.clone()];
            let levels = own.iter().max().map_or(0, |most| most.index() - 1).min(self.longest + 1);
            let shift = (levels / MOST_LEVELS + 1).next_power_of_two().ilog2();
            let tables = &mut tables[..levels.div_ceil(1 << shift) + 2];
            self.isa.run(
                #[inline(always)]
                || {
                    self.tabulate(strip.clone(), own, &far, shift, tables);
                    for (gain, row) in gains.iter_mut().zip(rows) {
                        *gain += look_up(tables, &row[strip.clone()], own, shift);
                    }
                },
            );
            Ok(())
        })?;
        Ok((0..rows.len()).map(|row| parts.iter().map(|part| part.0[row]).sum()).collect())
    }

    /// Sets `tables[x][s]`, from `x = 1` on, to the weight of the uncovered partners of `s` whose
    /// slack is at least level `x`. The last table is zero.
    #[inline(always)]
    fn tabulate(
        &self,
        strip: Range<usize>,
        own: &[C],
        far: &[C],
        shift: u32,
        tables: &mut [[u32; STRIP]],
    ) {
        tables.as_flattened_mut().fill(0);
        let top = tables.len() - 2;
        let slack = |distance: C, far: C, own: C| {
            if distance.minus(far) < own { distance.minus(far) } else { C::ZERO }
        };
        let mut slacks = [C::ZERO; STRIP];
        for (group, weight) in &self.groups {
            let mut counts = [[C::ZERO; STRIP]; FEW_LEVELS];
            for member in group.clone() {
                for ((entry, &distance), &own) in
                    slacks.iter_mut().zip(&self.rows[member][strip.clone()]).zip(own)
                {
                    *entry = slack(distance, far[member], own);
                }
                if top > FEW_LEVELS {
                    for (place, slack) in slacks.iter().enumerate().take(own.len()) {
                        let entry = &mut tables[(slack.index() >> shift).min(top)][place];
                        *entry = entry.wrapping_add(*weight);
                    }
                    continue;
                }
                for (level, counts) in counts[..top].iter_mut().enumerate() {
                    for (count, &slack) in counts.iter_mut().zip(&slacks) {
                        *count = count.counted(slack > C::clamped(level));
                    }
                }
            }
            for (table, counts) in
                tables[1..].iter_mut().zip(&counts).take(if top > FEW_LEVELS { 0 } else { top })
            {
                for (entry, count) in table.iter_mut().zip(counts) {
                    *entry += weight * count.index() as u32;
                }
            }
        }
        for level in (1..if top > FEW_LEVELS { top } else { 0 }).rev() {
            let (lower, upper) = tables.split_at_mut(level + 1);
            for (entry, above) in lower[level].iter_mut().zip(&upper[0]) {
                *entry += above;
            }
        }
    }
}

/// The sum, over the nodes that a new neighbour with these distances brings closer, of their tables
/// at their new reach.
#[inline(always)]
fn look_up<C: Cell>(tables: &[[u32; STRIP]], distances: &[C], own: &[C], shift: u32) -> u64 {
    let (mut sum, last) = (0, tables.len() - 1);
    let vectors = distances.as_chunks::<LANES>().0.iter().zip(own.as_chunks::<LANES>().0);
    for (vector, (distances, own)) in vectors.enumerate() {
        for lane in ones(mask(|lane| distances[lane].plus(C::ONE) < own[lane])) {
            let level = (distances[lane].index() >> shift) + 1;
            sum += u64::from(tables[level.min(last)][(vector * LANES + lane) % STRIP]);
        }
    }
    sum
}

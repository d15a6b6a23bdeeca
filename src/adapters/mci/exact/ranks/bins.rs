//! A table with an entry for each of a row's nearest links.
//!
//! The row's slacks are collected first. Each is then binned by its *rank*: the number of links whose reach
//! does not exceed it. A link is worth all bins above its own position.

use super::index::Index;
use crate::adapters::mci::exact::link_reach::Table;
use crate::adapters::mci::exact::row::Row;
use crate::kernels::{Cell, Isa};

pub struct Bins<C> {
    isa: Isa,
    /// The reach that the nearest link gives. A smaller slack is worth nothing.
    least: C,
    /// The slacks that weigh 1 and those that weigh −1, each with their number.
    units: [(Vec<C>, usize); 2],
    /// The others, with their weights. These may wrap, though sums of bins from the top never do.
    weighted: Vec<(C, u64)>,
    index: Index<C>,
    sums: Vec<u64>,
    pub work: usize,
}

impl<C: Cell> Bins<C> {
    /// For rows of up to `width` pairs.
    pub fn new(isa: Isa, width: usize) -> Self {
        let (units, (weighted, index, sums)) =
            ([(); 2].map(|()| (vec![C::ZERO; width], 0)), Default::default());
        Self { isa, least: C::INFINITE, units, weighted, index, sums, work: 0 }
    }

    /// Empties it, for a row whose nearest link gives the reach `least`.
    pub fn reset(&mut self, least: C) {
        (self.least, self.units[0].1, self.units[1].1, self.work) = (least, 0, 0, self.work + 16);
        self.weighted.clear();
    }

    /// Adds to `totals` what the row is worth to its links below `cap`. Their columns are in `order`.
    #[inline(always)]
    pub fn spread(
        &mut self,
        order: &[u32],
        reach: impl Fn(usize) -> C,
        cap: C,
        totals: &mut [u64],
    ) {
        let slacks = self.units[0].1 + self.units[1].1 + self.weighted.len();
        if slacks == 0 {
            return;
        }
        let order = &order[..order.partition_point(|&column| reach(column as usize) < cap)];
        let reaches = order.iter().map(|&column| reach(column as usize));
        let Some(ranker) = self.index.of(reaches, slacks) else { return };
        self.sums.clear();
        self.sums.resize(ranker.links() + 1, 0);
        let bins = &mut self.sums[..];
        let mut add = |slack: C, weight: u64| {
            let bin = &mut bins[ranker.rank(slack)];
            *bin = bin.wrapping_add(weight);
        };
        for ((slacks, count), sign) in self.units.iter().zip([1, u64::MAX]) {
            // Neighbours often share a bin, and would each wait for the other's sum.
            let (front, back) = slacks[..*count].split_at(count / 2);
            for (&first, &second) in front.iter().zip(back) {
                add(first, sign);
                add(second, sign);
            }
            back[front.len()..].iter().for_each(|&last| add(last, sign));
        }
        for &(slack, weight) in &self.weighted {
            add(slack, weight);
        }
        let mut worth = 0u64;
        for (&column, &bin) in order.iter().zip(&bins[1..]).rev() {
            worth = worth.wrapping_add(bin);
            totals[column as usize] = totals[column as usize].saturating_add(worth);
        }
        self.work += 48 + slacks + 3 * bins.len();
    }

    #[inline(always)]
    fn collect(&mut self, row: Row<C>, reach: &[C], cap: C, is_negative: bool) {
        let (wanted, far) = (self.least..cap, row.far(reach));
        if wanted.is_empty() {
            return;
        }
        self.work += row.work();
        let Some(trips) = row.trips else {
            let (slacks, count) = &mut self.units[usize::from(is_negative)];
            return *count = self.isa.sift(row.distances, far, wanted, slacks);
        };
        let weigh = |(d, &(end, amount)): (&C, &(u32, u64))| {
            (d.minus(far[end as usize]), if is_negative { amount.wrapping_neg() } else { amount })
        };
        self.weighted.extend(
            row.distances.iter().zip(trips).map(weigh).filter(|pair| wanted.contains(&pair.0)),
        );
    }
}

impl<C: Cell> Table<C> for Bins<C> {
    #[inline(always)]
    fn count(&mut self, row: Row<C>, reach: &[C], cap: C) {
        self.collect(row, reach, cap, false);
    }

    #[inline(always)]
    fn discount(&mut self, row: Row<C>, reach: &[C], cap: C) {
        self.collect(row, reach, cap, true);
    }

    fn set_thresholds(&mut self, whole: u64, top: C, spacing: u32, weights: &[u64]) {
        let thresholds = weights
            .iter()
            .enumerate()
            .map(|(threshold, &weight)| (top.minus(C::clamped(threshold << spacing)), weight));
        let all = thresholds.chain([(C::INFINITE, whole)]);
        self.weighted.extend(all.filter(|&(level, weight)| level >= self.least && weight > 0));
    }
}

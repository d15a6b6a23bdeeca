//! The best pair of edges, exactly, in few passes.
//!
//! Adding `u` and making one pass settles all pairs with `u`. Two bounds spare most candidates that
//! pass:
//!
//! - If `u` brings `|A_u|` nodes closer, a pair gains at most `gain(u) + gain(w) + |A_u|·|A_w|`.
//! - Coverage is monotone, so one pass after adding a whole cluster of nearby candidates bounds
//!   every pair that touches the cluster.
//!
//! Strong candidates are settled first. The rest then have only weak partners, and go in large
//! clusters.

use std::cmp::Reverse;

use super::matrix::Matrix;
use crate::evaluate::pair::Leader;
use crate::kernels::{Aligned, Cell};
use crate::{Context, Pair, Result};

#[derive(Clone, Copy)]
struct Candidate {
    object: usize,
    node: usize,
    gain: u64,
    /// The number of nodes that it brings closer.
    closer: u64,
}

impl Candidate {
    fn bound(self, other: Self) -> u64 {
        self.gain + other.gain + self.closer * other.closer
    }
}

struct Search<'a, C> {
    matrix: &'a Matrix<'a, C>,
    reach: &'a Aligned<C>,
    context: &'a Context,
    /// The candidates whose pairs with each other are not settled, by falling gain.
    open: Vec<Candidate>,
    leader: Leader,
}

pub(super) fn best_pair<C: Cell>(
    matrix: &Matrix<C>,
    reach: &Aligned<C>,
    gains: &[u64],
    open: &[usize],
    floor: u64,
    context: &Context,
) -> Result<Option<Pair>> {
    let nodes: Vec<_> = open.iter().map(|&object| matrix.problem.node(object)).collect();
    let sized = open.iter().zip(&nodes).zip(matrix.closer(reach, &nodes, context)?);
    let mut candidates: Vec<_> = sized
        .map(|((&object, &node), closer)| Candidate { object, node, gain: gains[object], closer })
        .collect();
    candidates.sort_unstable_by_key(|candidate| (Reverse(candidate.gain), candidate.object));
    let mut search =
        Search { matrix, reach, context, open: candidates, leader: Leader::new(floor) };
    search.run()?;
    Ok(search.leader.pair)
}

impl<C: Cell> Search<'_, C> {
    fn run(&mut self) -> Result<()> {
        let mut size = 1;
        loop {
            self.drop_hopeless()?;
            if self.open.len() < 2 {
                return Ok(());
            }
            // Clusters grow while they settle their members, and shrink faster when they do not.
            size = match size.min(self.open.len()) {
                0 | 1 => self.settle_first().map(|()| 2)?,
                size if self.settle_cluster(size)? => size + size.div_ceil(2),
                size => size / 3,
            };
        }
    }

    /// Drops the candidates that no partner can lift to the leader.
    fn drop_hopeless(&mut self) -> Result<()> {
        // The best partner is on the front of those that no other beats in both gain and size.
        let mut front: Vec<Candidate> = Vec::new();
        for &candidate in &self.open {
            if front.last().is_none_or(|last| candidate.closer > last.closer) {
                front.push(candidate);
            }
        }
        let Some(first) = self.open.iter().map(|candidate| candidate.object).min() else {
            return Ok(());
        };
        let leader = &self.leader;
        self.open.retain(|&u| front.iter().any(|&w| leader.admits(u.object, first, u.bound(w))));
        self.context.spend(8 * self.open.len() as u64)
    }

    fn settle_first(&mut self) -> Result<()> {
        let first = self.open.remove(0);
        let gains =
            self.matrix.gains(&self.matrix.lowered(self.reach, [first.node]), self.context)?;
        for other in &self.open {
            self.leader.offer(
                first.object,
                other.object,
                first.gain + u64::from(gains[other.node]),
            );
        }
        Ok(())
    }

    /// Bounds the pairs of the first candidate and the nearest others, and drops those that it
    /// settles. Returns whether that was most of them.
    fn settle_cluster(&mut self, size: usize) -> Result<bool> {
        let distances = &self.matrix.rows[self.open[0].node];
        let mut places: Vec<_> = (0..self.open.len()).collect();
        if size < places.len() {
            places.select_nth_unstable_by_key(size, |&place| {
                (distances[self.open[place].node], Reverse(place))
            });
            places.truncate(size);
        }
        let reach =
            self.matrix.lowered(self.reach, places.iter().map(|&place| self.open[place].node));
        let together = self.matrix.difference(self.reach, &reach, self.context)?;
        if together > self.leader.floor {
            return Ok(false);
        }
        let gains = self.matrix.gains(&reach, self.context)?;
        let bound = |partner: &Candidate| together + u64::from(gains[partner.node]);
        let rivals: Vec<_> = self
            .open
            .iter()
            .filter(|partner| bound(partner) >= self.leader.floor)
            .copied()
            .collect();
        let mut settled = vec![false; self.open.len()];
        for &place in &places {
            let u = self.open[place];
            let may_win = |w: &Candidate| {
                w.object != u.object
                    && self.leader.admits(u.object, w.object, bound(w).min(u.bound(*w)))
            };
            settled[place] = !rivals.iter().any(may_win);
        }
        let (before, mut settled) = (self.open.len(), settled.into_iter());
        self.open.retain(|_| settled.next() != Some(true));
        Ok(2 * (before - self.open.len()) > places.len())
    }
}

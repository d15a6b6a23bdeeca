//! The covers of pairs with no path.
//!
//! Such a pair is covered once both ends have a finite reach. So for an end that has none yet, the objects
//! that would give it one are a cover. Each pair goes to the end for which they cost less.

use super::link_reach::{Balls, ONE};
use super::matrix::Matrix;
use super::row::Row;
use crate::evaluate::{Point, portion};
use crate::kernels::{Cell, Isa, LANES};
use crate::{Context, Result};

pub(super) struct Unconnected {
    /// By end: its position from the cheapest, counted from 1. It is 0 for what is in no pair.
    positions: Vec<u32>,
    /// By end: the share of its pairs that its cover takes. The constant keeps the rest.
    trusts: Vec<u32>,
}

impl Unconnected {
    /// `None` if no end's cover is of use.
    pub fn new<C: Cell>(
        matrix: &Matrix<C>,
        balls: &[impl Balls<C>],
        reach: &[C],
        point: &Point,
        context: &Context,
    ) -> Result<Option<Self>> {
        let (farthest, mut costs) = ([C::INFINITE.minus(C::ONE); LANES], Vec::new());
        for (half, balls) in matrix.halves.iter().zip(balls) {
            let own = &reach[half.own.start..][..half.len()];
            for (vector, own) in own.chunks(LANES).enumerate() {
                let rows = own.iter().zip(vector * LANES..);
                let mut apart = rows
                    .filter(|&(&own, row)| own == C::INFINITE && !matrix.is_target(row))
                    .peekable();
                if apart.peek().is_some() {
                    let wholes = matrix.problem.isa.run(
                        #[inline(always)]
                        || balls.costs(vector, &farthest),
                    );
                    costs.extend(apart.map(|(_, row)| (wholes[row % LANES], half.own.start + row)));
                    context.spend(2 * (16 + balls.size()) as u64)?;
                }
            }
        }
        let trust = |cost: u16| point.trust(f32::from(cost) / ONE);
        costs.retain(|&(cost, _)| trust(cost) > 0);
        if costs.is_empty() {
            return Ok(None);
        }
        costs.sort_unstable();
        let last = |&alive: &C| if alive == C::ZERO { 0 } else { u32::MAX };
        let (mut positions, mut trusts): (Vec<_>, _) =
            (matrix.alive(reach).iter().map(last).collect(), vec![0; reach.len()]);
        for (&(cost, end), position) in costs.iter().zip(1..) {
            (positions[end], trusts[end]) = (position, trust(cost));
        }
        context.spend((costs.len() * (16 + reach.len() / 16)) as u64)?;
        Ok(Some(Self { positions, trusts }))
    }

    pub fn is_trusted(&self, end: usize) -> bool {
        self.trusts[end] > 0
    }

    /// The weight that `row` hands to every object that can reach it.
    pub fn handed<C: Cell>(&self, row: Row<C>, isa: Isa) -> u64 {
        if !self.is_trusted(row.end) {
            return 0;
        }
        let (own, far) = (self.positions[row.end], row.far(&self.positions));
        let is_own = |d: C, position: u32| (d == C::INFINITE) & (position > own);
        let weight = match row.trips {
            Some(trips) => {
                let own = row
                    .distances
                    .iter()
                    .zip(trips)
                    .filter(|(d, trip)| is_own(**d, far[trip.0 as usize]));
                own.map(|(_, trip)| trip.1).sum()
            }
            None => isa.run(
                #[inline(always)]
                || {
                    let mut count = 0u32;
                    for (&d, &position) in row.distances.iter().zip(far) {
                        count = count.wrapping_add(is_own(d, position).into());
                    }
                    count.into()
                },
            ),
        };
        portion(weight, self.trusts[row.end])
    }
}

//! The costs of balls, from each row's list of links.

use super::lists::Nearest;
use crate::adapters::mci::exact::link_reach::{Balls, ONE};
use crate::context::share;
use crate::kernels::{Cell, LANES};
use crate::{Context, Result};

/// A ring is recorded once it adds this much.
const FINEST: f32 = 1.0 / 256.0;
/// No ball that costs more than this is of use.
const DEAREST: f32 = 1.6;

/// For each row, ever wider balls: a reach, and the cost of the links that give at most that.
pub(super) struct Rings<C>(Vec<Vec<(C, u16)>>);

impl<C: Cell> Rings<C> {
    /// `fractions` are by column.
    pub fn new(
        nearest: &Nearest<C>,
        fractions: &[f32],
        workers: usize,
        context: &Context,
    ) -> Result<Self> {
        let mut all = vec![Vec::new(); nearest.orders.len()];
        share(
            all.chunks_mut(LANES).enumerate(),
            workers,
            || (),
            |(), (vector, all)| {
                let mut work = 0;
                for (rings, row) in all.iter_mut().zip(vector * LANES..) {
                    let (order, mut cost, mut recorded) = (&nearest.orders[row], 0.0, 0.0);
                    for (position, &column) in order.iter().enumerate() {
                        (cost, work) = (cost + fractions[column as usize], work + 2);
                        if cost >= recorded + FINEST || position + 1 == order.len() {
                            rings.push((nearest.of(row)(column as usize), (cost * ONE) as u16));
                            recorded = cost;
                        }
                        if recorded > DEAREST {
                            break;
                        }
                    }
                    work += 32 + 8 * rings.len();
                }
                context.spend(work as u64)
            },
        )?;
        Ok(Self(all))
    }
}

impl<C: Cell> Balls<C> for Rings<C> {
    fn costs(&self, vector: usize, levels: &[C; LANES]) -> [u16; LANES] {
        std::array::from_fn(|lane| {
            let rings = self.0.get(vector * LANES + lane).map_or(&[][..], Vec::as_slice);
            rings[..rings.partition_point(|ring| ring.0 <= levels[lane])]
                .last()
                .map_or(0, |ring| ring.1)
        })
    }

    fn size(&self) -> usize {
        4 * LANES
    }
}

//! Each open object's largest synergies.

use std::cmp::Reverse;

use crate::lists::Lists;
use crate::{Error, Result, Selection};

/// Rows after which the cost of the whole table is judged.
const TRIAL_ROWS: u64 = 32;

pub(super) struct Synergies {
    /// For each object, partners by falling synergy.
    largest: Lists<(usize, u64)>,
    /// For each object, a bound on the synergies that are not listed.
    others: Vec<u64>,
    /// The work that one row took, on average.
    pub row_work: u64,
}

impl Synergies {
    /// The synergies among the objects marked in `is_open`. Rows are cut to fit `room` bytes.
    pub fn of(
        selection: &mut Selection,
        is_open: &[bool],
        places: usize,
        room: u64,
    ) -> Result<Self> {
        let context = selection.context.clone();
        let (open, started) =
            (is_open.iter().filter(|&&open| open).count() as u64, context.spent());
        let keep = (4 * places + 32).min((room / (32 * open.max(1))) as usize);
        let (mut largest, mut others, mut rows) = (Lists::new(), vec![0; is_open.len()], 0);
        for object in 0..is_open.len() {
            let mut row = Vec::new();
            if is_open[object] && selection.evaluator.synergy_limit(object) > 0 {
                row = selection.evaluator.synergies(object, &context)?;
                context.spend(16 + 8 * row.len() as u64)?;
                row.retain(|&(partner, _)| {
                    is_open.get(partner) == Some(&true) && partner != object
                });
                let order = |&(partner, synergy): &(usize, u64)| (Reverse(synergy), partner);
                if row.len() > keep {
                    others[object] = row.select_nth_unstable_by_key(keep, order).1.1;
                    row.truncate(keep);
                }
                row.sort_unstable_by_key(order);
                rows += 1;
                // Work that is sure to be cut off is not started.
                if rows == TRIAL_ROWS
                    && !context.affords((context.spent() - started) / (4 * rows) * open)
                {
                    return Err(Error::Interrupted);
                }
            }
            largest.push(row);
        }
        context.spend(4 * is_open.len() as u64)?;
        Ok(Self { largest, others, row_work: (context.spent() - started) / open.max(1) })
    }

    /// Whether there is nothing that a newer table could tighten.
    pub fn is_zero(&self) -> bool {
        self.largest.total() == 0 && self.others.iter().all(|&bound| bound == 0)
    }

    /// A bound on the sum of the synergies of `object` with any `count` open objects.
    #[inline]
    pub fn sum(&self, object: usize, mut count: usize, is_open: &[bool]) -> u128 {
        let mut sum = 0;
        for &(partner, synergy) in &self.largest[object] {
            if count == 0 {
                break;
            }
            let taken = is_open[partner];
            sum += u128::from(synergy * u64::from(taken));
            count -= usize::from(taken);
        }
        sum + count as u128 * u128::from(self.others[object])
    }
}

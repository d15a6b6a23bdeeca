//! What it costs a search to break each row.
//!
//! Each limit of a row has a *price* for each unit of excess. Room below a limit earns a share of that price, the
//! *credit*, so that a selection is not marked down for room that a later move will use.

use crate::solve::model::{Activities, Term, UNLIMITED};

#[derive(Clone, Copy)]
struct Row {
    /// How far the activity is below the least, and above the most. Each is negative if the limit holds.
    excess: [f64; 2],
    prices: [f64; 2],
    /// The credit for a rise of 1.
    slope: f64,
    is_soft: bool,
}

pub struct Penalties {
    rows: Vec<Row>,
    soft: Vec<u32>,
    credit: f64,
}

impl Penalties {
    /// `worth` is about what an object adds.
    pub fn new(side: &Activities, worth: f64, credit: f64) -> Self {
        let rules = side.rules;
        let is_soft = |row: usize| !rules.is_counting(row) || crate::knob("SOFT", 0.0) > 0.0;
        let soft: Vec<_> = (0..rules.rows.len() as u32)
            .filter(|&row| is_soft(row as usize) && !rules.rows[row as usize].is_empty())
            .collect();
        let row = |row: usize| {
            let [least, most] = rules.ranges[row];
            let price = worth * rules.scales[row] * if is_soft(row) { 1.0 } else { 1e6 };
            let prices =
                [least > -UNLIMITED, most < UNLIMITED].map(|binds| f64::from(binds) * price);
            Row { excess: [0.0; 2], prices, slope: 0.0, is_soft: is_soft(row) }
        };
        let mut all = Self { rows: (0..rules.rows.len()).map(row).collect(), soft, credit };
        (0..rules.rows.len()).for_each(|row| all.follow(side, row));
        all.adjust(side, 0.0);
        all
    }

    #[inline]
    pub fn follow(&mut self, side: &Activities, row: usize) {
        self.rows[row].excess = side.room(row).map(|room| -room as f64);
    }

    /// What the penalties would rise by if `column`, times `sign`, were added.
    #[inline]
    pub fn rise(&self, column: &[Term], sign: f64) -> f64 {
        column.iter().map(|&(row, figure)| self.rows[row as usize].rise(sign * figure as f64)).sum()
    }

    /// Adds `column` times `sign`, and returns the rise.
    #[inline]
    pub fn add(&mut self, column: &[Term], sign: f64) -> f64 {
        let add = |&(row, figure): &Term| {
            let (row, change) = (&mut self.rows[row as usize], sign * figure as f64);
            let rise = row.rise(change);
            row.excess = [row.excess[0] - change, row.excess[1] + change];
            rise
        };
        column.iter().map(add).sum()
    }

    /// The penalty of `row`, and whether it is above its most.
    #[inline]
    pub fn of(&self, row: usize) -> (f64, bool) {
        let Row { excess, prices, .. } = self.rows[row];
        (prices[0] * positive(excess[0]) + prices[1] * positive(excess[1]), excess[1] > 0.0)
    }

    pub fn size(&self) -> usize {
        self.soft.len()
    }

    /// Raises the prices of the limits that are broken by `pace`, or lowers all if none is.
    pub fn adjust(&mut self, side: &Activities, pace: f64) {
        let (is_feasible, rise) = (side.is_feasible(), 1.0 + pace * crate::knob("UP", 1.0));
        for &row in &self.soft {
            let Row { excess, prices, slope, .. } = &mut self.rows[row as usize];
            for (price, excess) in prices.iter_mut().zip(*excess) {
                if excess > 0.0 {
                    *price = (*price * rise).min(1e30);
                } else if is_feasible && *price > 1e-30 {
                    *price /= 1.0 + pace;
                }
            }
            *slope = self.credit / (1.0 - self.credit) * (prices[1] - prices[0]);
        }
    }
}

impl Row {
    #[inline]
    fn rise(&self, change: f64) -> f64 {
        let Self { excess: [under, over], prices, slope, .. } = *self;
        slope * change
            + prices[0] * (positive(under - change) - positive(under))
            + prices[1] * (positive(over + change) - positive(over))
    }
}

/// As `max`, in one instruction.
#[inline]
fn positive(value: f64) -> f64 {
    if value > 0.0 { value } else { 0.0 }
}

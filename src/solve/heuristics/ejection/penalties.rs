//! What a search pays for breaking each row.
//!
//! A row that counts objects costs more than any move could gain. Each limit of another row has a *price*, which
//! rises while the limit is broken and falls while all limits hold. Its penalty is the price times the excess,
//! plus a square that starts a few objects short of the limit, as in an augmented Lagrangian. The square rewards
//! a move for room that a later one will use.

use crate::solve::model::{Activities, FIRST_SIDE_ROW, Term, UNLIMITED};

/// The square starts this many objects short of the limit. At the limit, its slope is so many times the price.
const WIDTH: f64 = 5.0;
const SLOPE: f64 = 1.5;
/// What a price falls by and rises by in one step, as shares of itself.
const FALL: f64 = 0.005;
const RISE: f64 = 0.0025;
/// With more rows than this, prices rise faster in proportion, or some row would always be broken.
const FEW_ROWS: f64 = 16.0;

#[derive(Clone, Copy)]
struct Row {
    /// How far the activity is below the least, and above the most. Each is negative if that limit holds.
    excess: [f64; 2],
    prices: [f64; 2],
    /// The square is `curve` times that of the excess plus `width`.
    width: f64,
    curve: f64,
}

pub struct Penalties {
    rows: Vec<Row>,
    priced: Vec<u32>,
}

impl Penalties {
    /// `worth` is about what an object adds, and no value is above `ceiling`.
    pub fn new(side: &Activities, worth: f64, ceiling: u64) -> Self {
        let rules = side.rules;
        let is_priced = |row: usize| !rules.is_counting(row) && !rules.rows[row].is_empty();
        let row = |row: usize| {
            let ([least, most], width) = (rules.ranges[row], WIDTH / rules.scales[row]);
            let (price, curve) = if is_priced(row) {
                (worth * rules.scales[row], SLOPE / (2.0 * width))
            } else {
                (1000.0 * (1.0 + ceiling as f64), 0.0)
            };
            let prices = [least > -UNLIMITED, most < UNLIMITED || row < FIRST_SIDE_ROW]
                .map(|is_set| f64::from(is_set) * price);
            Row { excess: side.room(row).map(|room| -room as f64), prices, width, curve }
        };
        let all = 0..rules.rows.len();
        let priced = all.clone().filter(|&row| is_priced(row)).map(|row| row as u32).collect();
        Self { rows: all.map(row).collect(), priced }
    }

    pub fn priced_rows(&self) -> usize {
        self.priced.len()
    }

    /// Takes the activity of `row` from `side`.
    #[inline]
    pub fn follow(&mut self, side: &Activities, row: usize) {
        self.rows[row].excess = side.room(row).map(|room| -room as f64);
    }

    /// What the penalties would rise by if `column`, times `sign`, were added.
    #[inline]
    pub fn rise(&self, column: &[Term], sign: f64) -> f64 {
        column.iter().map(|&(row, figure)| self.rows[row as usize].rise(sign * figure as f64)).sum()
    }

    /// Adds `column` times `sign`, and returns that rise.
    #[inline]
    pub fn add(&mut self, column: &[Term], sign: f64) -> f64 {
        let mut rise = 0.0;
        for &(row, figure) in column {
            let (row, change) = (&mut self.rows[row as usize], sign * figure as f64);
            rise += row.rise(change);
            row.excess = [row.excess[0] - change, row.excess[1] + change];
        }
        rise
    }

    /// The price of `row` times its excess, and whether that is above its most.
    #[inline]
    pub fn of(&self, row: usize) -> (f64, bool) {
        let Row { excess, prices, .. } = self.rows[row];
        (prices[0] * positive(excess[0]) + prices[1] * positive(excess[1]), excess[1] > 0.0)
    }

    pub fn adjust(&mut self, is_feasible: bool) {
        let rise = 1.0 + (RISE * (self.priced.len() as f64 / FEW_ROWS)).clamp(RISE, 1.0);
        for &row in &self.priced {
            let Row { excess, prices, .. } = &mut self.rows[row as usize];
            for (price, excess) in prices.iter_mut().zip(*excess) {
                if excess > 0.0 && *price < 1e30 {
                    *price *= rise;
                } else if is_feasible && *price > 1e-30 {
                    *price *= 1.0 - FALL;
                }
            }
        }
    }
}

impl Row {
    #[inline]
    fn rise(&self, change: f64) -> f64 {
        let Self { excess: [under, over], prices, width, curve } = *self;
        let of = |excess: f64| {
            positive(excess) + curve * positive(excess + width) * positive(excess + width)
        };
        prices[0] * (of(under - change) - of(under)) + prices[1] * (of(over + change) - of(over))
    }
}

/// As `max`, in one instruction.
#[inline]
fn positive(value: f64) -> f64 {
    if value > 0.0 { value } else { 0.0 }
}

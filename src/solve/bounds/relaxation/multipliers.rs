//! Lagrange multipliers for the side constraints, the count and the budget.
//!
//! For any multipliers, a linear bound's maximum over the allowed selections is at most its constant, plus each
//! row's limit times its multiplier, plus all positive *reduced* scores. A reduced score is an object's score less
//! its figures times the multipliers.
//!
//! After each step of the fractions, one row after another moves its multiplier until the fractions meet it
//! (Hildreth's projection). The bound takes the multipliers' average over the rounds, as it takes the scores'.

use super::cliques::cliques;
use crate::lists::Lists;
use crate::solve::model::{Activities, BUDGET, COUNT, FIRST_SIDE_ROW, Rules, UNLIMITED};
use crate::{Context, Result};

/// The passes over the rows in one round.
const SWEEPS: usize = 2;
/// Where nothing is allowed, multipliers grow without end.
const LARGEST: f64 = 1e60;

#[derive(Clone, Copy)]
struct Row {
    /// What the open objects may add up to.
    least: i64,
    most: i64,
    /// Positive where the most binds, and negative where the least does.
    latest: f64,
    average: f64,
}

impl Row {
    fn new([least, most]: [i64; 2]) -> Self {
        Self { least, most, latest: 0.0, average: 0.0 }
    }

    fn worth(&self, multiplier: f64) -> f64 {
        multiplier * if multiplier > 0.0 { self.most } else { self.least } as f64
    }
}

#[derive(Clone)]
pub(super) struct Multipliers {
    rows: Vec<Row>,
    /// Each object is given by its position among the ascent's.
    terms: Lists<(u32, i64)>,
}

/// An object's figures times the latest multipliers: their sum, and that of their sizes.
#[derive(Clone, Copy, Default)]
pub(super) struct Price {
    pub sum: f64,
    pub size: f64,
}

/// Where a fraction would go, which may be beyond 0 or 1. It falls by `weight` times any rise in its price.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub fraction: f64,
    pub weight: f64,
}

/// A bound by the average multipliers.
pub(super) struct Reduced {
    pub scores: Vec<f64>,
    /// With all that rounding can have taken from it, or from it less one reduced score.
    pub total: f64,
}

impl Multipliers {
    /// About the most memory that they take.
    pub fn bytes_for(rules: &Rules) -> u64 {
        64 * rules.size() + 48 * rules.conflicts.total() as u64
    }

    /// The rules' own rows, a row for each clique of conflicts, and one for each need. `open` ascend.
    pub fn new(rules: &Rules, open: &[usize], context: &Context) -> Result<Self> {
        let mut positions = vec![0; rules.objects()];
        open.iter().zip(0..).for_each(|(&object, position)| positions[object] = position);
        let mut rows: Vec<_> = rules.ranges.iter().copied().map(Row::new).collect();
        let (mut terms, cliques) = (Lists::new(), cliques(&rules.conflicts, context)?);
        for row in 0..rows.len() {
            terms.push(rules.rows[row].iter().map(|term| (positions[term.0 as usize], term.1)));
        }
        for clique in 0..cliques.len() {
            terms.push(cliques[clique].iter().map(|&object| (positions[object as usize], 1)));
            rows.push(Row::new([-UNLIMITED, 1]));
        }
        for (object, &needed) in rules.needs.entries() {
            terms.push([(positions[object], 1), (positions[needed as usize], -1)]);
            rows.push(Row::new([-UNLIMITED, 0]));
        }
        Ok(Self { rows, terms })
    }

    /// About the work of one pass over the rows.
    pub fn size(&self) -> u64 {
        (4 * self.rows.len() + self.terms.total()) as u64
    }

    /// Keeps the `objects` that are marked, of which at most `slots` fit. Rows that then always hold are dropped.
    pub fn narrow(&mut self, objects: &[usize], keeps: &[bool], side: &Activities, slots: usize) {
        let mut count = 0;
        let number = |&is_kept: &bool| {
            count += u32::from(is_kept);
            count.wrapping_sub(1)
        };
        let positions: Vec<_> = keeps.iter().map(number).collect();
        let (mut rows, mut terms, mut kept) = (Vec::new(), Lists::new(), Vec::new());
        for (index, mut row) in self.rows.iter().copied().enumerate() {
            let (mut lowest, mut highest) = (0, 0);
            for &(position, figure) in &self.terms[index] {
                if keeps[position as usize] {
                    kept.push((positions[position as usize], figure));
                    (lowest, highest) = (lowest + figure.min(0), highest + figure.max(0));
                } else if side.is_selected[objects[position as usize]] {
                    (row.least, row.most) = (row.least - figure, row.most - figure);
                }
            }
            if index < FIRST_SIDE_ROW || lowest < row.least || highest > row.most {
                rows.push(row);
                terms.push(kept.iter().copied());
            }
            kept.clear();
        }
        rows[COUNT].most = (slots as u64).cast_signed();
        rows[BUDGET].most = side.room(BUDGET)[1];
        *self = Self { rows, terms };
    }

    /// For each of so many `objects`.
    pub fn prices(&self, objects: usize) -> Vec<Price> {
        let mut prices = vec![Price::default(); objects];
        for (index, row) in self.rows.iter().enumerate().filter(|(_, row)| row.latest != 0.0) {
            for &(position, figure) in &self.terms[index] {
                let (price, Price { sum, size }) =
                    (row.latest * figure as f64, &mut prices[position as usize]);
                (*sum, *size) = (*sum + price, *size + price.abs());
            }
        }
        prices
    }

    /// Moves the multipliers so that the `targets`, cut off at 0 and 1, come near to meeting the rows. `cap` is a
    /// lower most for one row. The new multipliers get this `share` of the average.
    pub fn project(&mut self, targets: &mut [Target], cap: Option<(usize, f64)>, share: f64) {
        for _ in 0..SWEEPS {
            for (index, row) in self.rows.iter_mut().enumerate() {
                let (terms, mut activity, mut slope) = (&self.terms[index], 0.0, 1e-300);
                for &(position, figure) in terms {
                    let (Target { fraction, weight }, figure) =
                        (targets[position as usize], figure as f64);
                    activity += figure * fraction.clamp(0.0, 1.0);
                    slope += figure * figure * weight;
                }
                let most = cap.filter(|cap| cap.0 == index).map_or(f64::MAX, |cap| cap.1);
                let [for_least, for_most] = [row.least as f64, most.min(row.most as f64)]
                    .map(|limit| row.latest + (activity - limit) / slope);
                let latest = (for_most.max(0.0) + for_least.min(0.0)).clamp(-LARGEST, LARGEST);
                let rise = latest - std::mem::replace(&mut row.latest, latest);
                for &(position, figure) in terms.iter().filter(|_| rise != 0.0) {
                    let Target { fraction, weight } = &mut targets[position as usize];
                    *fraction -= *weight * rise * figure as f64;
                }
            }
        }
        self.rows.iter_mut().for_each(|row| row.average += share * (row.latest - row.average));
    }

    /// What the limits are worth at the latest multipliers, with the same `cap`.
    pub fn worth(&self, cap: Option<(usize, f64)>) -> f64 {
        let own = |(index, row): (usize, &Row)| match cap {
            Some((capped, most)) if capped == index => row.latest * most.min(row.most as f64),
            _ => row.worth(row.latest),
        };
        self.rows.iter().enumerate().map(own).sum()
    }

    pub fn average(&self, row: usize) -> f64 {
        self.rows[row].average
    }

    /// The bound on `constant` and `scores`, as if the most of any row that is `left_out` were 0.
    pub fn reduce(&self, constant: f64, mut scores: Vec<f64>, left_out: Option<usize>) -> Reduced {
        let (mut total, mut size) = (constant, constant + scores.iter().sum::<f64>());
        for (index, row) in self.rows.iter().enumerate().filter(|(_, row)| row.average != 0.0) {
            let worth = if left_out == Some(index) { 0.0 } else { row.worth(row.average) };
            (total, size) = (total + worth, size + worth.abs());
            for &(position, figure) in &self.terms[index] {
                let price = row.average * figure as f64;
                scores[position as usize] -= price;
                size += price.abs();
            }
        }
        total += scores.iter().map(|score| score.max(0.0)).sum::<f64>();
        // No figure has passed through more roundings than this.
        let roundings = (8 + scores.len() + 2 * self.rows.len()) as f64;
        Reduced { scores, total: total + 2.0 * roundings * f64::EPSILON * size }
    }
}

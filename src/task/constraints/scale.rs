//! From decimal figures and their limit to a constraint in whole numbers.

use std::ops::Bound::{Included, Unbounded};

use crate::Constraint;
use crate::figure::{Rounding, Signed};
use crate::task::rule::Limit;

/// The digits of [`Constraint::MAX_TOTAL`].
const DIGITS: i32 = 19;
/// A decimal with more digits than a float always keeps ends in noise.
const FLOAT_DIGITS: i32 = 15;
/// Rounding must leave the limit and the median figure at least this many units.
const FINE: u64 = 1_000_000;

pub struct Scaled {
    pub constraint: Constraint,
    /// A unit is 10 to minus this power.
    pub places: i32,
    pub is_rounded: bool,
}

impl Scaled {
    /// In the unit that holds all figures exactly, if their sum then fits. Otherwise they are rounded
    /// against the choice, so that no limit is passed. An exact amount has no safe side, so there the
    /// figures lose a float's noise and are rounded to the nearest.
    pub fn new(
        mut terms: Vec<(usize, Signed)>,
        limit: Limit,
        mut amount: Signed,
    ) -> Result<Self, String> {
        let rounding = match limit {
            Limit::AtMost => Rounding::Up,
            Limit::AtLeast => Rounding::Down,
            Limit::Exactly => Rounding::Nearest,
        };
        let mut had_noise = false;
        if limit == Limit::Exactly {
            for (_, figure) in &mut terms {
                had_noise |= drop_noise(figure);
            }
            drop_noise(&mut amount);
        }
        let figures = || terms.iter().map(|term| term.1);
        let sizes =
            |places| figures().map(move |figure| figure.units(places, rounding).unsigned_abs());
        let fits = |&places: &i32| {
            sizes(places).map(u128::from).sum::<u128>() <= Constraint::MAX_TOTAL.into()
        };
        let needed = figures().map(|figure| figure.size.places()).max().unwrap_or(0);
        let largest = figures().map(|figure| figure.size.magnitude()).max().unwrap_or(0);
        let places =
            (0..=needed.min(DIGITS.saturating_sub(largest))).rev().find(fits).ok_or_else(|| {
                format!(
                    "the figures add up to more than {}: divide them all by a common factor",
                    Constraint::MAX_TOTAL
                )
            })?;
        if places < needed {
            let is_coarse = |figure: Signed| {
                figure != Signed::default() && figure.units(places, rounding).unsigned_abs() < FINE
            };
            if is_coarse(amount)
                || 2 * figures().filter(|&figure| is_coarse(figure)).count() > terms.len()
            {
                return Err("the figures span too many digits to be added up: round the smallest, or lower or exclude the largest".into());
            }
        }
        let bound = |is_open, rounding| {
            if is_open { Unbounded } else { Included(amount.units(places, rounding)) }
        };
        let amounts = (
            bound(limit == Limit::AtMost, Rounding::Up),
            bound(limit == Limit::AtLeast, Rounding::Down),
        );
        let whole = terms.iter().map(|&(object, figure)| (object, figure.units(places, rounding)));
        Ok(Self {
            constraint: Constraint::linear(whole, amounts),
            places,
            is_rounded: had_noise || places < needed,
        })
    }
}

/// Says whether `figure` had any.
fn drop_noise(figure: &mut Signed) -> bool {
    let size = figure.size;
    let has_noise = size.places() > 0 && size.magnitude() + size.places() > FLOAT_DIGITS;
    if has_noise {
        figure.size = size.denoised();
    }
    has_noise
}

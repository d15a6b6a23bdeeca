//! Decimal weights and costs, as the whole numbers that the solver takes.

use std::fmt::Display;

use crate::error::{miss, over_budget};
use crate::figure::{Figure, Rounding};
use crate::{Error, Result};

/// The digits that a `u64` can have.
const DIGITS: i32 = 20;

/// Decimals or floats as whole numbers of one small unit, and the way back to the caller's own.
///
/// A float counts as the shortest decimal that stands for it, so 0.1 and 0.2 fit a budget of 0.3.
/// Figures are rounded only if their sum would not fit 64 bits.
///
/// ```
/// use paircover::{Decimals, Solver};
///
/// let problem = paircover::from_fn(3, 5, |i, j, out| out.insert(i + j));
/// let costs = Decimals::costs([0.1, 0.2, 0.25])?;
/// let solver = Solver::default().costs(costs.units()).budget(costs.at_most(0.3)?);
/// let solution = solver.solve(&problem)?;
/// assert_eq!((solution.value, costs.show(solution.cost)), (Some(3), "0.3".into()));
/// # Ok::<(), paircover::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Decimals {
    units: Vec<u64>,
    /// A unit is 10 to minus this power.
    places: i32,
    is_rounded: bool,
    /// Costs as they were given, if rounding may have changed one by more than a millionth.
    originals: Option<Vec<Figure>>,
}

impl Decimals {
    /// Weights, from floats, whole numbers or text. If they must be rounded, it is to the nearest.
    ///
    /// # Errors
    /// When one is negative or not a number.
    pub fn weights(figures: impl IntoIterator<Item = impl Display>) -> Result<Self> {
        let figures: Vec<_> = figures.into_iter().map(Figure::of_number).collect::<Result<_>>()?;
        Ok(Self::of(&figures, Rounding::Nearest))
    }

    /// The same for costs. If they must be rounded, it is upward, so that no budget is exceeded.
    ///
    /// # Errors
    /// When one is negative or not a number.
    pub fn costs(figures: impl IntoIterator<Item = impl Display>) -> Result<Self> {
        let figures: Vec<_> = figures.into_iter().map(Figure::of_number).collect::<Result<_>>()?;
        Ok(Self::of(&figures, Rounding::Up))
    }

    /// In the finest unit that is needed and fits.
    pub(crate) fn of(figures: &[Figure], rounding: Rounding) -> Self {
        Self::within(u64::MAX, figures, rounding)
    }

    /// The same, with units that add up to at most `most`.
    pub(crate) fn within(most: u64, figures: &[Figure], rounding: Rounding) -> Self {
        let needed = figures.iter().map(|figure| figure.places()).max().unwrap_or(0);
        let largest = figures.iter().map(|figure| figure.magnitude()).max().unwrap_or(0);
        let mut places = needed.min(DIGITS.saturating_sub(largest));
        let total = |places| {
            figures
                .iter()
                .try_fold(0u64, |sum, figure| sum.checked_add(figure.units(places, rounding)?))
        };
        while total(places).is_none_or(|total| total > most) {
            places -= 1;
        }
        let units: Vec<_> =
            figures.iter().filter_map(|figure| figure.units(places, rounding)).collect();
        let is_rounded = !figures.iter().all(|figure| figure.fits(places));
        let is_coarse = is_rounded && units.iter().any(|units| (1..1_000_000).contains(units));
        let originals = (is_coarse && rounding == Rounding::Up).then(|| figures.to_vec());
        Self { units, places, is_rounded, originals }
    }

    /// No figures, in a unit of so many decimal `places`.
    #[cfg(feature = "io")]
    pub(crate) fn with_places(places: i32) -> Self {
        Self { places, ..Self::default() }
    }

    pub(crate) fn places(&self) -> i32 {
        self.places
    }

    /// Other figures in the same unit.
    #[cfg(feature = "io")]
    pub(crate) fn with_units(self, units: Vec<u64>) -> Self {
        Self { units, ..self }
    }

    /// These weights and then ones, `len` in all, in a unit in which their sum fits.
    #[cfg(feature = "tasks")]
    pub(crate) fn padded(&self, len: usize) -> Self {
        let own = self.units.iter().map(|&units| Figure::of_units(units, self.places));
        let figures: Vec<_> = own.chain(std::iter::repeat(Figure::ONE)).take(len).collect();
        Self::of(&figures, Rounding::Nearest)
    }

    /// Costs as they were given, if they lost so many digits that a bound could be far from true.
    #[cfg(feature = "tasks")]
    pub(crate) fn originals_if_coarse(&self) -> Option<&[Figure]> {
        self.originals.as_deref()
    }

    /// The figures, in order, as the solver takes them.
    pub fn units(&self) -> &[u64] {
        &self.units
    }

    /// Whether any figure was changed to fit.
    pub fn is_rounded(&self) -> bool {
        self.is_rounded
    }

    /// The most units that do not exceed `limit`: a budget.
    ///
    /// # Errors
    /// When it is negative or not a number.
    pub fn at_most(&self, limit: impl Display) -> Result<u64> {
        Ok(Figure::of_number(limit)?.units(self.places, Rounding::Down).unwrap_or(u64::MAX))
    }

    /// The fewest units that reach `goal`, or `u64::MAX` if they do not fit.
    ///
    /// # Errors
    /// When it is negative or not a number.
    pub fn at_least(&self, goal: impl Display) -> Result<u64> {
        Ok(Figure::of_number(goal)?.units(self.places, Rounding::Up).unwrap_or(u64::MAX))
    }

    /// The message of `error`, in the caller's units: these for values, and those of `costs`.
    pub fn explain(&self, costs: &Self, error: &Error) -> String {
        match *error {
            Error::RequiredOverBudget { cost, budget } => {
                over_budget(costs.show(cost), costs.show(budget))
            }
            Error::GoalOutOfReach { goal, found, bound } => {
                miss(goal, found, bound, |units| self.show(units))
            }
            _ => error.to_string(),
        }
    }

    /// So many `units` as an exact decimal, with no needless zeros. It parses as an `f64`.
    pub fn show(&self, units: u64) -> String {
        let places = self.places.unsigned_abs() as usize;
        if self.places <= 0 {
            return format!("{units}{}", "0".repeat(if units == 0 { 0 } else { places }));
        }
        let digits = format!("{units:0>width$}", width = places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places);
        format!("{whole}.{}", fraction.trim_end_matches('0')).trim_end_matches('.').to_owned()
    }
}

//! A decimal number, read without loss.

use std::fmt::Display;
use std::str::FromStr;

use crate::text::Quoted;
use crate::{Error, Result};

/// Digits past this many only say whether any of them is not zero.
const KEPT_DIGITS: u32 = 30;
/// The digits of a float that are not noise.
pub(crate) const SIGNIFICANT: i32 = 12;
/// No exponent is further from zero, and a float's fits.
const LARGEST_EXPONENT: i64 = 1000;

/// `digits` times 10 to the `exponent`, with no zero at the end of `digits`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[repr(Rust, packed(4))]
pub(crate) struct Figure {
    digits: u128,
    exponent: i32,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Rounding {
    Down,
    Nearest,
    Up,
}

impl FromStr for Figure {
    /// What is wrong with it, to follow its name.
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const NO_NUMBER: &str = "is not a number";
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all = || whole.bytes().chain(fraction.bytes());
        if all().next().is_none() || !all().all(|digit| digit.is_ascii_digit()) {
            return Err(NO_NUMBER);
        }
        let mut exponent = i64::from(exponent.parse::<i32>().map_err(|_| NO_NUMBER)?)
            - (fraction.len() as u64).cast_signed();
        let (mut digits, mut has_more) = (0u128, false);
        for digit in all().map(|digit| u128::from(digit - b'0')) {
            if digits < 10u128.pow(KEPT_DIGITS) {
                digits = 10 * digits + digit;
            } else {
                (exponent, has_more) = (exponent + 1, has_more || digit > 0);
            }
        }
        if has_more {
            (digits, exponent) = (10 * digits + 1, exponent - 1);
        }
        match digits {
            0 => Ok(Self::default()),
            _ if text.starts_with('-') => Err("is negative"),
            _ if exponent.abs() > LARGEST_EXPONENT => Err("is too large or too small"),
            _ => Ok(Self::trimmed(digits, exponent as i32)),
        }
    }
}

impl Figure {
    pub const ONE: Self = Self { digits: 1, exponent: 0 };

    /// From a float, a whole number or text.
    pub fn of_number(number: impl Display) -> Result<Self> {
        let text = number.to_string();
        text.parse().map_err(|fault| Error::invalid(format!("{} {fault}", Quoted(&text))))
    }

    #[cfg(feature = "io")]
    pub fn whole(number: u64) -> Self {
        Self::of_units(number, 0)
    }

    #[cfg(feature = "io")]
    pub fn of_units(units: u64, places: i32) -> Self {
        Self::trimmed(units.into(), -places)
    }

    fn trimmed(mut digits: u128, mut exponent: i32) -> Self {
        while digits > 0 && digits.is_multiple_of(10) {
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        Self { digits, exponent: if digits == 0 { 0 } else { exponent } }
    }

    /// Without the noise that a float leaves in its last decimals. Whole numbers stay as they are.
    pub fn denoised(self) -> Self {
        let places = (SIGNIFICANT.saturating_sub(self.magnitude())).clamp(0, self.places());
        let rounded = self.units(places, Rounding::Nearest).filter(|_| places < self.places());
        rounded.map_or(self, |units| Self::trimmed(units.into(), -places))
    }

    /// Whether so many decimal `places` hold it exactly.
    pub fn fits(self, places: i32) -> bool {
        self.digits == 0 || self.exponent + places >= 0
    }

    /// The decimal places that it needs.
    pub fn places(self) -> i32 {
        (-self.exponent).max(0)
    }

    /// The digits before its point; below zero if zeros follow the point.
    pub fn magnitude(self) -> i32 {
        self.digits.checked_ilog10().map_or(i32::MIN, |log| log.cast_signed() + 1 + self.exponent)
    }

    /// In units with so many decimal `places`; `None` if that does not fit.
    pub fn units(self, places: i32, rounding: Rounding) -> Option<u64> {
        let shift = self.exponent + places;
        let power = 10u128.checked_pow(shift.unsigned_abs());
        let units = match (power, rounding) {
            _ if self.digits == 0 => 0,
            _ if shift >= 0 => self.digits.checked_mul(power?)?,
            (None, _) => u128::from(rounding == Rounding::Up),
            (Some(power), Rounding::Down) => self.digits / power,
            (Some(power), Rounding::Nearest) => (self.digits + power / 2) / power,
            (Some(power), Rounding::Up) => self.digits.div_ceil(power),
        };
        units.try_into().ok()
    }

    /// This share of `whole`, rounded up. It is at most 1, and has at most 19 digits.
    pub fn of(self, whole: u64) -> u64 {
        let product = Self { digits: self.digits.saturating_mul(whole.into()), ..self };
        product.units(0, Rounding::Up).map_or(whole, |part| part.min(whole))
    }
}

/// A [`Figure`] that may be below zero.
#[cfg(feature = "tasks")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Signed {
    pub size: Figure,
    pub is_negative: bool,
}

#[cfg(feature = "tasks")]
impl FromStr for Signed {
    type Err = <Figure as FromStr>::Err;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let size = text.strip_prefix(['-', '−']).filter(|size| !size.starts_with(['+', '-']));
        Ok(Self::new(size.unwrap_or(text).parse()?, size.is_some()))
    }
}

#[cfg(feature = "tasks")]
impl Signed {
    pub const ONE: Self = Self { size: Figure::ONE, is_negative: false };

    pub fn new(size: Figure, is_negative: bool) -> Self {
        Self { size, is_negative: is_negative && size != Figure::default() }
    }

    /// In units with so many decimal `places`, where `Up` is toward plus infinity. It saturates.
    pub fn units(self, places: i32, rounding: Rounding) -> i64 {
        let rounding = match rounding {
            Rounding::Down if self.is_negative => Rounding::Up,
            Rounding::Up if self.is_negative => Rounding::Down,
            same => same,
        };
        let size = self.size.units(places, rounding).and_then(|size| size.try_into().ok());
        size.unwrap_or(i64::MAX) * if self.is_negative { -1 } else { 1 }
    }
}

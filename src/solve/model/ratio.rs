//! Gains per cost, compared exactly.

use std::cmp::Ordering;

/// The better ratio is the greater, and among equals the larger gain.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct GainRatio {
    pub gain: u64,
    pub cost: u64,
}

impl GainRatio {
    /// This ratio and that of `other`, each times both costs.
    #[inline]
    pub fn cross_products(self, other: Self) -> (u128, u128) {
        let times = |a: Self, b: Self| u128::from(a.gain) * u128::from(b.cost);
        (times(self, other), times(other, self))
    }
}

impl Ord for GainRatio {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let (own, theirs) = self.cross_products(*other);
        own.cmp(&theirs).then(self.gain.cmp(&other.gain)).then(other.cost.cmp(&self.cost))
    }
}

impl PartialOrd for GainRatio {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

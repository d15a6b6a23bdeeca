//! The cooling schedule of annealing, and the noise that it sets.
//!
//! A gain plus Gumbel noise draws an object from the Boltzmann distribution. The temperature has no
//! scale of its own. It is adjusted so that a falling share of objects, taken out at random, give way to
//! a worse one.

use std::sync::LazyLock;

/// That share at the start, and at the end.
const HOT: f64 = 0.55;
const COLD: f64 = 0.1;
/// With less work than this for each slot, a run starts cooler, or it could not regain what it loses.
const AMPLE_WORK: f64 = 1e5;

/// Quantiles of the Gumbel distribution, in 256ths and shifted to start at zero.
static QUANTILES: LazyLock<[u16; 256]> = LazyLock::new(|| {
    let quantile = |index: usize| -(-((index as f64 + 0.5) / 256.0).ln()).ln();
    std::array::from_fn(|index| (256.0 * (quantile(index) - quantile(0))) as u16)
});

#[derive(Clone, Copy)]
pub(super) struct Schedule {
    /// A 256th of the temperature.
    unit: f64,
    hot: f64,
    probes: u64,
    quantiles: &'static [u16; 256],
}

impl Schedule {
    /// A first guess, for slots that are each worth about `worth` and get so much `work`.
    pub fn new(worth: f64, work: u64) -> Self {
        let hot = COLD + (HOT - COLD) * (work as f64 / AMPLE_WORK).min(1.0);
        Self { unit: worth / 16.0 / 256.0, hot, probes: 0, quantiles: &QUANTILES }
    }

    /// The noise for random `bits`. Its fraction breaks ties.
    #[inline]
    pub fn noise(&self, bits: u64) -> f64 {
        let fraction = f64::from((bits >> 8) as u16) / 65536.0;
        self.unit * (f64::from(self.quantiles[bits as u8 as usize]) + 1.0 - fraction)
    }

    /// No noise is above this.
    pub fn max_noise(&self) -> f64 {
        self.noise(255)
    }

    /// Adjusts the temperature after a probe, in ever smaller steps, with the share `done` of the run behind it.
    pub fn adjust(&mut self, got_worse: bool, done: f64) {
        let wanted = COLD + (self.hot - COLD) * (1.0 - done) * (1.0 - done / 2.0);
        let pace = 0.01 + 8.0 / (32 + self.probes) as f64;
        let factor =
            if got_worse { 1.0 / (1.0 + pace) } else { 1.0 + pace * wanted / (1.0 - wanted) };
        self.unit = (self.unit * factor).clamp(0.01 / 256.0, 1e16);
        self.probes += 1;
    }
}

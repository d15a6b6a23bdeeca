//! The range of one cooling, learnt from the last.
//!
//! The temperatures that matter range from a hundredth of what an object is worth to several times that. So the
//! first cooling is wide, and each later one moves halfway toward the range in which the last one froze.
//!
//! Only basic arithmetic is used, so the figures are the same on every machine.

/// This share of a cooling goes from hot to cold. The rest goes on down to zero.
const MAIN_SHARE: f64 = 0.8;
/// A cooling starts this many times above the temperature at which objects settled, or that at which the best
/// was found if that gives more. It ends this many times below the latter.
const ABOVE_SETTLING: f64 = 2.0;
const ABOVE_BEST: f64 = 4.0;
const BELOW_BEST: f64 = 1.5;
/// The least and the most that hot may be over cold.
const SPANS: [f64; 2] = [2.0, 10.0];
const HOTTEST: f64 = 8.0;
/// A cooling can regain what a temperature of 1 loses if it has this much work for each object.
const AMPLE_WORK: f64 = 2000.0;

/// Each is over what an object is worth.
#[derive(Clone, Copy)]
pub struct Temperatures {
    hot: f64,
    cold: f64,
}

/// The temperatures at which a cooling froze. Each is `None` if the cooling did not show it.
pub struct Freezing {
    /// Where the first of the objects that it brought in made their last moves.
    pub settling: Option<f64>,
    /// Where it found its best selection.
    pub best: Option<f64>,
}

impl Temperatures {
    pub const FIRST: Self = Self { hot: 1.0, cold: 0.03 };

    /// Lower, if a cooling has too little `work` for each object.
    pub fn for_work(self, work: u64) -> Self {
        let factor = ((1 + work) as f64 / AMPLE_WORK / self.hot).min(1.0);
        Self { hot: factor * self.hot, cold: factor * self.cold }
    }

    /// The temperature with the share `done` of the cooling behind it. It falls about geometrically.
    pub fn at(self, done: f64) -> f64 {
        if done >= MAIN_SHARE {
            return self.cold * (1.0 - done) / (1.0 - MAIN_SHARE);
        }
        let root = 1.0 + done / MAIN_SHARE * ((self.hot / self.cold).sqrt().sqrt().sqrt() - 1.0);
        self.hot / (0..3).fold(root, |power, _| power * power)
    }

    pub fn after(self, Freezing { settling, best }: Freezing) -> Self {
        let (settling, best) = (settling.unwrap_or(self.hot), best.unwrap_or(self.cold));
        let aim = (ABOVE_SETTLING * settling).max(ABOVE_BEST * best);
        let hot = (self.hot * aim).sqrt().clamp(1e-9, HOTTEST);
        let cold = (self.cold * best / BELOW_BEST).sqrt();
        Self { hot, cold: cold.clamp(hot / SPANS[1], hot / SPANS[0]) }
    }
}

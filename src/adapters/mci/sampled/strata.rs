//! A sample that is drawn class by class: how many rows each class gets, and what their credits add up to.

use crate::Estimate;
use crate::evaluate::Appraisal;

/// The share of the rows that all classes get alike.
const EVENLY: f64 = 0.2;
/// Student's for ten draws, as much of the variance can come from a class with few.
const QUANTILE: f64 = 2.26;

/// The ends of one class, and the covered pairs that the screening rows saw them in.
#[derive(Clone, Default)]
pub(super) struct Class {
    pub ends: Vec<u32>,
    pub seen: u64,
}

/// The share of all credits that each class would get, if its ends were in pairs by these `weights`. A class
/// is credited with its pairs with those below it, and half of those within.
fn likely_shares(weights: impl Iterator<Item = u64>) -> Vec<f64> {
    let mut below = 0.0;
    let credits = |weight: u64| {
        below += weight as f64;
        weight as f64 * (below - weight as f64 / 2.0)
    };
    let credits: Vec<_> = weights.map(credits).collect();
    let all = credits.iter().sum::<f64>().max(1.0);
    credits.into_iter().map(|credit| credit / all).collect()
}

/// The rows for each class: at least four, and `size` in all if there are that many ends.
pub(super) fn allot(classes: &[Class], size: usize) -> Vec<usize> {
    // What few screening rows saw is erratic, so the classes' ranks have an equal say.
    let by_sight = likely_shares(classes.iter().map(|class| class.seen));
    let by_rank = likely_shares(
        classes.iter().zip(0..).map(|(class, rank)| (class.ends.len() as u64) << rank),
    );
    let filled = classes.iter().filter(|class| !class.ends.is_empty()).count() as f64;
    let share =
        |class: usize| (1.0 - EVENLY) * by_sight[class].midpoint(by_rank[class]) + EVENLY / filled;
    let mut counts: Vec<_> = classes.iter().map(|class| class.ends.len().min(4)).collect();
    for _ in counts.iter().sum()..size {
        let open = (0..classes.len()).filter(|&class| counts[class] < classes[class].ends.len());
        let need = |class: usize| share(class) / counts[class] as f64;
        let Some(neediest) = open.max_by(|&a, &b| need(a).total_cmp(&need(b))) else { break };
        counts[neediest] += 1;
    }
    counts
}

/// In doubled credits.
#[derive(Default)]
pub(super) struct Sums {
    /// Before and after.
    values: [f64; 2],
    variance: f64,
    /// What one more draw from each class could have taken off, and added.
    doubts: [f64; 2],
}

impl Sums {
    /// Takes in the `credits` that were drawn from a class of `size` ends.
    pub fn add(&mut self, size: usize, credits: &[[u64; 2]]) {
        let (size, count) = (size as f64, credits.len() as f64);
        let sums = [0, 1].map(|when| credits.iter().map(|credit| credit[when] as f64).sum::<f64>());
        let (mean, unseen) = (sums[1] / count, (size - count) / count);
        let squares: f64 = credits.iter().map(|credit| (credit[1] as f64 - mean).powi(2)).sum();
        self.values = [0, 1].map(|when| self.values[when] + sums[when] * (size / count));
        self.variance += size * unseen * squares / (count - 1.0).max(1.0);
        // Credits are skewed, and the variance knows nothing of the large ones that were missed.
        let largest = credits.iter().map(|credit| credit[1]).fold(6, u64::max) as f64;
        self.doubts = [self.doubts[0].hypot(unseen * mean), self.doubts[1].hypot(unseen * largest)];
    }

    pub fn appraisal(&self, pairs: usize) -> Appraisal {
        let (margin, whole) = (QUANTILE * self.variance.sqrt(), |doubled: f64| {
            ((doubled / 2.0).round() as u64).min(pairs as u64)
        });
        let (low, high) = (
            whole(self.values[1] - margin - self.doubts[0]),
            whole(self.values[1] + margin + self.doubts[1]),
        );
        let [baseline, value] = self.values.map(whole);
        Appraisal { baseline, value, estimate: Some(Estimate { low, high, confidence: 0.95 }) }
    }
}

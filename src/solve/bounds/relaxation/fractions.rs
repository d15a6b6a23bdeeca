//! A fractional selection, and the steps that move it toward high scores.
//!
//! Only basic arithmetic is used, in a fixed order, so the steps are the same on every machine.

use super::multipliers::{Price, Target};

/// Sums are split over this many accumulators, which lets them vectorise.
const LANES: usize = 8;
/// A step size grows and shrinks by these factors, within these limits.
const GROWTH: [f32; 2] = [1.13, 0.75];
const STEP_SIZES: [f32; 2] = [0.3, 4.0];
/// What the average score counts for, beside the latest.
const AVERAGE_WEIGHT: f32 = 1.3;
/// The most that one step changes the logarithm of a fraction.
const LONGEST_STEP: f32 = 1.2;
/// At full softness, no fraction falls below this share of the mean.
const FLOOR: f32 = 0.04;

#[derive(Clone)]
pub(super) struct Fractions {
    /// From 0 to 1. Times their prices, they add up to the capacity.
    pub values: Vec<f32>,
    /// Above zero.
    pub prices: Vec<f32>,
    pub capacity: f32,
    /// Each object's own step length, which grows while its gradient keeps its sign.
    step_sizes: Vec<f32>,
    /// The last of each.
    gradients: Vec<f32>,
}

/// The sum of `term` over the pairs of entries.
#[inline]
fn sum(first: &[f32], second: &[f32], term: impl Fn(f32, f32) -> f32) -> f32 {
    let ((first, first_rest), (second, second_rest)) = (first.as_chunks(), second.as_chunks());
    let mut sums = [0.0; LANES];
    for (first, second) in first.iter().zip(second) {
        let [first, second]: [&[f32; LANES]; 2] = [first, second];
        for lane in 0..LANES {
            sums[lane] += term(first[lane], second[lane]);
        }
    }
    let rest = first_rest.iter().zip(second_rest).map(|(&a, &b)| term(a, b));
    sums.into_iter().chain(rest).sum()
}

/// Keeps the items that are marked.
pub(super) fn retain<T>(items: &mut Vec<T>, keeps: &[bool]) {
    let mut keeps = keeps.iter();
    items.retain(|_| keeps.next() == Some(&true));
}

impl Fractions {
    /// A start that leans a little toward large gains.
    pub fn new(gains: &[u64]) -> Self {
        let mean = gains.iter().map(|&gain| gain as f64).sum::<f64>() / gains.len() as f64;
        let weight = |&gain: &u64| (0.1 + gain as f64 / mean.max(1e-9)).sqrt() as f32 * 1e-3;
        let count = gains.len();
        let values = gains.iter().map(weight).collect();
        Self {
            values,
            prices: vec![1.0; count],
            capacity: 0.0,
            step_sizes: vec![1.0; count],
            gradients: vec![0.0; count],
        }
    }

    /// Sets prices in proportion to `costs`, and returns what a price of 1 costs.
    pub fn price(&mut self, costs: &[u64]) -> f32 {
        let mean = (costs.iter().sum::<u64>() as f32 / costs.len() as f32).max(1e-3);
        self.prices = costs.iter().map(|&cost| (cost as f32 / mean).max(1e-6)).collect();
        mean
    }

    pub fn retain(&mut self, keeps: &[bool]) {
        for list in [&mut self.values, &mut self.prices, &mut self.step_sizes, &mut self.gradients]
        {
            retain(list, keeps);
        }
    }

    /// What the fractions earn at these scores.
    pub fn worth(&self, scores: &[f32]) -> f32 {
        sum(&self.values, scores, |x, score| x * score)
    }

    /// The usual score for its price, of the objects that are free to move either way.
    fn marginal_rate(&self, scores: &[f32]) -> f32 {
        let earned = sum(&self.values, scores, |x, score| freedom(x) * score);
        (earned / sum(&self.values, &self.prices, |x, price| freedom(x) * price)).max(1e-6)
    }

    /// Multiplies each fraction by how its `latest` and its `average` score compare with the marginal
    /// rate. Steps shrink with `softness`.
    pub fn step(&mut self, latest: &[f32], average: &[f32], softness: f32) {
        let [per_latest, per_average] = [latest, average].map(|all| 1.0 / self.marginal_rate(all));
        let length = 2.0 * softness.sqrt();
        let moving = self.values.iter_mut().zip(&mut self.step_sizes).zip(&mut self.gradients);
        for (((x, step_size), last), ((latest, average), price)) in
            moving.zip(latest.iter().zip(average).zip(&self.prices))
        {
            let [latest, average] = [latest / price, average / price];
            let gradient = between(latest * per_latest, 0.0, 1e6) - 1.0;
            adapt(step_size, last, gradient);
            let power =
                length * *step_size * (gradient + AVERAGE_WEIGHT * (average * per_average - 1.0));
            // Close to e to that power.
            let root = 1.0 + between(power, -LONGEST_STEP, LONGEST_STEP) / 4.0;
            *x *= (root * root) * (root * root);
        }
        self.fill(softness);
    }

    /// The step under side constraints: where each fraction would go, and how far it would fall for a rise of 1
    /// in its price.
    pub fn targets(
        &mut self,
        [latest, average]: [&[f32]; 2],
        prices: &[Price],
        softness: f32,
    ) -> Vec<Target> {
        let mass = sum(&self.values, &self.values, |x, _| x) + 1e-3;
        let floor = FLOOR * softness * mass / self.values.len() as f32;
        // Steps are relative to an object's score and price, which may both be 0.
        let least_size = 1.0 + 0.01 * f64::from(self.worth(average) / mass);
        let length = 4.0 * softness.sqrt();
        let target = |i: usize| {
            let (x, price) = (self.values[i], prices[i]);
            let size = f64::from(average[i]) + price.size + least_size;
            let gradient = (f64::from(latest[i]) - price.sum) / size;
            adapt(&mut self.step_sizes[i], &mut self.gradients[i], gradient as f32);
            let weight = f64::from(length * self.step_sizes[i] * (freedom(x) + floor)) / size;
            let score = (latest[i] + AVERAGE_WEIGHT * average[i]) / (1.0 + AVERAGE_WEIGHT);
            Target { fraction: f64::from(x) + weight * (f64::from(score) - price.sum), weight }
        };
        (0..prices.len()).map(target).collect()
    }

    /// Scales the fractions to the capacity, with none above 1. None falls so low that it could not come
    /// back soon.
    pub fn fill(&mut self, softness: f32) {
        let Self { values, prices, capacity, .. } = self;
        let floor =
            (FLOOR * softness * *capacity / sum(prices, prices, |price, _| price)).max(1e-12);
        for _ in 0..12 {
            let full = sum(values, prices, |x, price| if x < 1.0 { 0.0 } else { price });
            let rest = sum(values, prices, |x, price| if x < 1.0 { x * price } else { 0.0 });
            let factor = if full < *capacity && rest > 0.0 {
                (*capacity - full) / rest
            } else {
                *capacity / sum(values, prices, |x, price| x * price)
            };
            for x in values.iter_mut() {
                *x = between(*x * factor, floor, 1e6);
            }
            if (factor - 1.0).abs() < 2e-3 {
                break;
            }
        }
        for x in values {
            *x = between(*x, 0.0, 1.0);
        }
    }
}

/// How free a fraction is to move either way.
#[inline]
fn freedom(x: f32) -> f32 {
    x * (1.02 - x)
}

/// Lengthens a step whose `gradient` has the sign of the `last`, and else shortens it.
#[inline]
fn adapt(step_size: &mut f32, last: &mut f32, gradient: f32) {
    let agreement = gradient * std::mem::replace(last, gradient);
    let growth = if agreement < 0.0 { GROWTH[1] } else { GROWTH[0] };
    *step_size = between(*step_size * growth, STEP_SIZES[0], STEP_SIZES[1]);
}

/// As `clamp`, in two instructions.
#[inline]
fn between(value: f32, least: f32, most: f32) -> f32 {
    let raised = if value > least { value } else { least };
    if raised < most { raised } else { most }
}

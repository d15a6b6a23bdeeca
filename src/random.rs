//! The one random generator, named so that a seed means the same on every machine.

use rand::{RngExt, SeedableRng};

pub(crate) type Generator = rand::rngs::Xoshiro256PlusPlus;

/// Generators for different `stream`s of one seed are independent.
pub(crate) fn generator(seed: u64, stream: u64) -> Generator {
    Generator::seed_from_u64(seed ^ stream.wrapping_mul(0xd1b5_4a32_d192_ed03))
}

/// Up to `count` different members of `items`, in random order.
pub(crate) fn draw<T: Copy>(items: &[T], count: usize, rng: &mut Generator) -> Vec<T> {
    let positions = rand::seq::index::sample(rng, items.len(), count.min(items.len()));
    positions.into_iter().map(|position| items[position]).collect()
}

/// `count` positions in `weights`, each drawn afresh by its weight; none if all are 0. Their sum must fit.
pub(crate) fn draw_by_weight(weights: &[u64], count: usize, rng: &mut Generator) -> Vec<usize> {
    let mut total = 0;
    let running = |weight: &u64| {
        total += weight;
        total
    };
    let sums: Vec<_> = weights.iter().map(running).collect();
    let points = (0..count).filter(|_| total > 0).map(|_| rng.random_range(0..total));
    points.map(|point| sums.partition_point(|&sum| sum <= point)).collect()
}

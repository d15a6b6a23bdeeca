//! The one random generator, named so that a seed means the same on every machine.

use rand::SeedableRng;

pub(crate) type Generator = rand::rngs::Xoshiro256PlusPlus;

/// Generators for different `stream`s of one seed are independent.
pub(crate) fn generator(seed: u64, stream: u64) -> Generator {
    Generator::seed_from_u64(seed ^ stream.wrapping_mul(0xd1b5_4a32_d192_ed03))
}

/// Up to `count` different members of `items`, in random order.
pub(crate) fn draw<T: Copy>(items: &[T], count: usize, rng: &mut Generator) -> Vec<T> {
    let places = rand::seq::index::sample(rng, items.len(), count.min(items.len()));
    places.into_iter().map(|place| items[place]).collect()
}

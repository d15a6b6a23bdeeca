//! The parts of a large problem that are checked.

use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::Problem;
use crate::random::{Generator, draw, generator};

/// Draws objects, the same ones each time for the same problem.
pub(super) struct Sampler<'p> {
    problem: &'p dyn Problem,
    pub rng: Generator,
}

impl<'p> Sampler<'p> {
    pub fn new(problem: &'p dyn Problem) -> Self {
        Self { problem, rng: generator(problem.elements() as u64, problem.objects() as u64) }
    }

    /// Any object, or one that is likely to matter with `object`: a partner, or one numbered nearby.
    pub fn companion(&mut self, object: usize) -> usize {
        let objects = self.problem.objects();
        match self.rng.random_range(0..3) {
            0 => self.rng.random_range(0..objects),
            1 => (object + self.rng.random_range(1..=8)) % objects,
            _ => {
                let partners = self.problem.partners(object).unwrap_or_default();
                let partner = partners.choose(&mut self.rng).filter(|&&other| other < objects);
                partner.copied().unwrap_or_else(|| self.rng.random_range(0..objects))
            }
        }
    }

    /// Up to `count` objects that matter to each other, with the first and the last. Ascending.
    pub fn group(&mut self, count: usize) -> Vec<usize> {
        let objects = self.problem.objects();
        if objects <= count {
            return (0..objects).collect();
        }
        let mut group = vec![0, objects - 1];
        while group.len() < count {
            let known = group[self.rng.random_range(0..group.len())];
            group.extend(Some(self.companion(known)).filter(|next| !group.contains(next)));
        }
        group.sort_unstable();
        group
    }

    /// Up to `count` of `objects`, ascending.
    pub fn some(&mut self, objects: &[usize], count: usize) -> Vec<usize> {
        let mut some = draw(objects, count, &mut self.rng);
        some.sort_unstable();
        some
    }
}

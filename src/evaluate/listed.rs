//! GREEDY2's sets for problems that can list them.

use super::Neighbourhoods;
use crate::{Context, Result};

pub(crate) struct ListedNeighbourhoods<'p, F> {
    covered: Vec<bool>,
    weights: Option<&'p [u64]>,
    /// Appends the elements of an object's set, with repeats if it likes.
    list: F,
    fresh: Vec<u32>,
}

impl<'p, F: Fn(usize, &mut Vec<u32>)> ListedNeighbourhoods<'p, F> {
    pub fn new(covered: Vec<bool>, weights: Option<&'p [u64]>, list: F) -> Self {
        Self { covered, weights, list, fresh: Vec::new() }
    }
}

impl<F: Fn(usize, &mut Vec<u32>)> Neighbourhoods for ListedNeighbourhoods<'_, F> {
    fn gain(&mut self, object: usize, context: &Context) -> Result<u64> {
        self.add(object, context)?;
        let mut gain = 0;
        for &element in &self.fresh {
            self.covered[element as usize] = false;
            gain += self.weights.map_or(1, |weights| weights[element as usize]);
        }
        Ok(gain)
    }

    fn add(&mut self, object: usize, context: &Context) -> Result<()> {
        self.fresh.clear();
        (self.list)(object, &mut self.fresh);
        context.spend(8 * self.fresh.len() as u64)?;
        self.fresh.retain(|&element| !std::mem::replace(&mut self.covered[element as usize], true));
        Ok(())
    }
}

//! The moves that take a selection out of a local optimum. They may leave it too small or too large.
//!
//! `ranking` has the objects that may come in, most promising first. `size` is that of a good selection.

use std::cmp::Reverse;

use rand::RngExt;

use super::walker::Walker;
use crate::Result;
use crate::random::draw;

impl Walker<'_> {
    pub fn perturb(&mut self, ranking: &[usize], size: usize) -> Result<()> {
        if self.rng.random_ratio(1, 4) {
            self.add_group(ranking, size)
        } else {
            self.replace_some(ranking, size)
        }
    }

    /// Drops a few objects, and forces another in.
    fn replace_some(&mut self, ranking: &[usize], size: usize) -> Result<()> {
        let most = if self.rng.random_ratio(1, 4) { (size / 4).max(5) } else { 5 };
        for object in draw(self.state.added(), self.rng.random_range(2..=most), &mut self.rng) {
            self.state.remove(object)?;
        }
        let Some(object) = self.random_outside(ranking, size) else { return Ok(()) };
        self.make_tabu(object, &(2..=2));
        self.state.add(object)
    }

    /// Adds an object with its best partners, as a group may be worth much and its members little.
    pub fn add_group(&mut self, ranking: &[usize], size: usize) -> Result<()> {
        let Some(object) = self.random_outside(ranking, size) else { return Ok(()) };
        let mut partners =
            self.state.ask(|evaluator, context| evaluator.synergies(object, context))?;
        partners.retain(|&(partner, _)| self.state.is_open()[partner]);
        let count = self.rng.random_range(1..=size);
        let mut partners = draw(&partners, partners.len(), &mut self.rng);
        partners.sort_by_key(|&(_, synergy)| Reverse(synergy));
        let group: Vec<_> =
            partners.iter().take(count).map(|&(partner, _)| partner).chain([object]).collect();
        self.add_all(&group)
    }

    /// A random open object. Each doubling of the rank is about as likely as the next.
    fn random_outside(&mut self, ranking: &[usize], size: usize) -> Option<usize> {
        let doublings = self.rng.random_range(0..=(ranking.len() / size + 1).ilog2());
        let (before, after) =
            ranking.split_at(self.rng.random_range(0..ranking.len().min((2 * size) << doublings)));
        after.iter().chain(before).copied().find(|&object| self.state.is_open()[object])
    }
}

//! The moves that shake a selection out of a local optimum. They may leave it too small or too large.

use std::cmp::Reverse;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::walker::Walker;
use crate::Result;
use crate::random::draw;

impl Walker<'_> {
    pub fn kick(&mut self, ranking: &[usize], mates: &[Vec<usize>]) -> Result<()> {
        match self.rng.random_range(0..8) {
            0 | 1 => self.graft(ranking),
            2 => {
                let mate = mates.choose(self.rng).map_or(&[][..], Vec::as_slice);
                self.add_all(mate)?;
                self.resize()?;
                self.replace_some(ranking)
            }
            _ => self.replace_some(ranking),
        }
    }

    /// Drops a few objects, and forces another in.
    fn replace_some(&mut self, ranking: &[usize]) -> Result<()> {
        let most = if self.rng.random_ratio(1, 4) { (self.places / 4).max(5) } else { 5 };
        let (movable, count) = (self.movable().to_vec(), self.rng.random_range(2..=most));
        for object in draw(&movable, count, self.rng) {
            self.remove(object)?;
        }
        if let Some(object) = self.outsider(ranking) {
            self.add(object)?;
            self.freeze(object, 2);
        }
        Ok(())
    }

    /// Adds an object with its best partners, as a group may be worth much and its members little.
    pub fn graft(&mut self, ranking: &[usize]) -> Result<()> {
        let Some(object) = self.outsider(ranking) else { return Ok(()) };
        let mut partners = self.selection.evaluator.synergies(object, &self.selection.context)?;
        partners.retain(|&(partner, _)| self.selection.is_open(partner));
        let count = self.rng.random_range(1..=self.places);
        let mut partners = draw(&partners, partners.len(), self.rng);
        partners.sort_by_key(|&(_, synergy)| Reverse(synergy));
        let group: Vec<_> =
            partners.iter().take(count).map(|&(partner, _)| partner).chain([object]).collect();
        self.add_all(&group)
    }

    /// A random open object. Each doubling of the rank is about as likely as the next.
    fn outsider(&mut self, ranking: &[usize]) -> Option<usize> {
        let doublings = self.rng.random_range(0..=(ranking.len() / self.places + 1).ilog2());
        let place = self.rng.random_range(0..ranking.len().min((2 * self.places) << doublings));
        ranking[place..]
            .iter()
            .chain(&ranking[..place])
            .copied()
            .find(|&object| self.selection.is_open(object))
    }
}

//! GREEDY2's sets, worked out from the answers.

use super::source::{Lease, Scratch};
use super::tally::Tally;
use super::words::weigh;
use crate::evaluate::marks;
use crate::{Context, Neighbourhoods, Result};

pub(super) struct AskedNeighbourhoods<'e> {
    tally: &'e Tally<'e>,
    /// The selected objects and the partners, and which those are.
    group: Vec<usize>,
    is_in: Vec<bool>,
    covered: Vec<u64>,
}

impl<'e> AskedNeighbourhoods<'e> {
    pub fn new(tally: &'e Tally<'e>, partners: &[usize], context: &Context) -> Result<Self> {
        let group = [&tally.selected, partners].concat();
        let is_in = marks(tally.source.objects, &group);
        let mut sets = Self { tally, group, is_in, covered: tally.covered.clone() };
        let mut scratch = tally.source.scratch();
        for &partner in partners {
            tally.gather(partner, &mut scratch, context)?;
            context.spend(std::mem::take(&mut scratch.work))?;
        }
        sets.cover(&scratch);
        Ok(sets)
    }

    fn gather(&self, object: usize, context: &Context) -> Result<Lease<'e>> {
        let mut scratch = self.tally.source.scratch();
        self.tally.source.gather(object, (&self.group, &self.is_in), &mut scratch, context)?;
        Ok(scratch)
    }

    fn weigh(&self, Scratch { union, work, .. }: &mut Scratch) -> u64 {
        weigh(union.outside(&self.covered), self.tally.source.weights, work)
    }

    fn cover(&mut self, scratch: &Scratch) {
        scratch.union.words().for_each(|(index, word)| self.covered[index] |= word);
    }
}

impl Neighbourhoods for AskedNeighbourhoods<'_> {
    fn gain(&mut self, object: usize, context: &Context) -> Result<u64> {
        let mut scratch = self.gather(object, context)?;
        let gain = self.weigh(&mut scratch);
        context.spend(scratch.work).map(|()| gain)
    }

    fn add(&mut self, object: usize, context: &Context) -> Result<()> {
        let scratch = self.gather(object, context)?;
        self.cover(&scratch);
        context.spend(scratch.work)
    }
}

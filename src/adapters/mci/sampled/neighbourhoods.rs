//! GREEDY2's sets, with partners from the shortlist.

use super::sample::Sample;
use crate::kernels::{Aligned, Cell};
use crate::{Context, Neighbourhoods, Result};

pub(super) struct SampledNeighbourhoods<'e, C> {
    pub sample: &'e Sample<'e, C>,
    pub partnered: Aligned<C>,
    pub reach: Aligned<C>,
    pub gains: Vec<u64>,
}

impl<C: Cell> Neighbourhoods for SampledNeighbourhoods<'_, C> {
    fn gain(&mut self, object: usize, context: &Context) -> Result<u64> {
        if self.gains.is_empty() {
            self.bounds(context)?;
        }
        Ok(self.gains[object])
    }

    fn add(&mut self, object: usize, _: &Context) -> Result<()> {
        self.reach = self.sample.lowered(&self.reach, |&other| other == object);
        self.gains.clear();
        Ok(())
    }

    fn bounds(&mut self, context: &Context) -> Result<Option<Vec<u64>>> {
        self.gains = self.sample.shortlist_gains(&self.reach, Some(&self.partnered), context)?;
        Ok(Some(self.gains.clone()))
    }
}

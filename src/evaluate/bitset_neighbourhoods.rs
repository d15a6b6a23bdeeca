//! GREEDY2's sets, worked out from the oracle.

use bitvec::vec::BitVec;

use super::bitset::{BitsetEvaluator, outside};
use super::oracle::{Lease, Scratch};
use super::{Neighbourhoods, marks};
use crate::{Context, Problem, Result};

pub(super) struct BitsetNeighbourhoods<'e, 'p, P: ?Sized> {
    evaluator: &'e BitsetEvaluator<'p, P>,
    partners: Vec<usize>,
    is_partner: Vec<bool>,
    covered: BitVec<u64>,
}

impl<'e, 'p, P: Problem + ?Sized> BitsetNeighbourhoods<'e, 'p, P> {
    pub fn new(
        evaluator: &'e BitsetEvaluator<'p, P>,
        partners: &[usize],
        context: &Context,
    ) -> Result<Self> {
        let oracle = &*evaluator.oracle;
        let mut sets = Self {
            evaluator,
            partners: partners.to_vec(),
            is_partner: marks(oracle.objects, partners),
            covered: evaluator.state.covered.clone(),
        };
        // Each pair belongs to its smaller object here, so the cache fills on all threads and no
        // two ask about the same pair.
        oracle.map(partners, context, |object, scratch| {
            evaluator.gather(object, scratch, context)?;
            let larger = &partners[partners.partition_point(|&other| other <= object)..];
            oracle.gather(
                object,
                larger,
                |other| other > object && sets.is_partner[other],
                scratch,
                context,
            )
        })?;
        let mut scratch = oracle.scratch();
        for &partner in partners {
            evaluator.gather(partner, &mut scratch, context)?;
            context.spend(std::mem::take(&mut scratch.work))?;
        }
        sets.cover(&scratch);
        Ok(sets)
    }

    fn gather(&self, object: usize, context: &Context) -> Result<Lease<'e>> {
        let oracle = &*self.evaluator.oracle;
        let mut scratch = oracle.scratch();
        self.evaluator.gather(object, &mut scratch, context)?;
        oracle.gather(
            object,
            &self.partners,
            |other| self.is_partner[other],
            &mut scratch,
            context,
        )?;
        context.spend(scratch.work)?;
        Ok(scratch)
    }

    fn cover(&mut self, scratch: &Scratch) {
        for (index, word) in scratch.union.words() {
            self.covered.as_raw_mut_slice()[index] |= word;
        }
    }
}

impl<P: Problem + ?Sized> Neighbourhoods for BitsetNeighbourhoods<'_, '_, P> {
    fn gain(&mut self, object: usize, context: &Context) -> Result<u64> {
        let scratch = self.gather(object, context)?;
        Ok(self.evaluator.oracle.weigh(outside(&scratch.union, &self.covered)))
    }

    fn add(&mut self, object: usize, context: &Context) -> Result<()> {
        let scratch = self.gather(object, context)?;
        self.cover(&scratch);
        Ok(())
    }
}

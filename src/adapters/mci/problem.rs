//! An instance as a [`Problem`].

use super::{Mci, method, oracle};
use crate::{Context, Cover, Evaluator, Problem, Result};

impl Problem for Mci<'_> {
    fn objects(&self) -> usize {
        self.candidates.len()
    }

    fn elements(&self) -> usize {
        self.pairs()
    }

    fn cover(&self, i: usize, j: usize, out: &mut Cover) {
        oracle::covered_pairs(self, &[i, j], out);
    }

    fn baseline(&self, out: &mut Cover) {
        oracle::covered_pairs(self, &[], out);
    }

    fn weights(&self) -> Option<&[u64]> {
        self.hub.trips.as_ref().map(|trips| &*trips.amounts)
    }

    /// A path takes at most one link that goes one way.
    fn partners(&self, _: usize) -> Option<Vec<usize>> {
        (!self.hub.links_both_ways()).then(Vec::new)
    }

    fn evaluator(&self, context: &Context) -> Result<Box<dyn Evaluator + '_>> {
        self.hub.demand_note.iter().for_each(|note| context.watch.note(note.to_string()));
        if let Some(needless @ 1..) = self.hub.listed().map(|listed| listed - self.objects()) {
            context.watch.note(format!("{needless} of the listed links cannot be chosen, being to the target itself or no shorter than an edge that is there"));
        }
        method::evaluator(self, context)
    }
}

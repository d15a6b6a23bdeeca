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

    fn evaluator(&self, context: &Context) -> Result<Box<dyn Evaluator + '_>> {
        context.watch.vouch_for(self.problem_type_name());
        method::evaluator(self, context)
    }
}

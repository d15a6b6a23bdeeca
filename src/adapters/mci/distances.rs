//! Rows of distances and the reach, as both evaluators need them. The target is at an infinite
//! distance in each, so that it is in no pair.

use super::Mci;
use crate::graph::bfs::Search;
use crate::graph::rows::Rows;
use crate::kernels::{Aligned, Cell};
use crate::{Context, Result};

impl Mci<'_> {
    /// The rows of `sources`.
    pub(super) fn rows<C: Cell>(
        &self,
        sources: &[usize],
        workers: usize,
        context: &Context,
    ) -> Result<Rows<C>> {
        let mut rows = Rows::search(self.graph, sources, workers, context)?;
        rows.hide(self.target);
        Ok(rows)
    }

    /// The reach once the target is joined to `objects`, by one search.
    pub(super) fn reach<C: Cell>(&self, objects: &[usize], context: &Context) -> Result<Search<C>> {
        let mut search = Search::new(self.graph);
        search.distances[self.target] = C::ZERO;
        search.extend(self.graph, &self.neighbours_with(objects), 1, context)?;
        search.distances[self.target] = C::INFINITE;
        Ok(search)
    }

    /// `reach`, lowered by edges to the nodes with these rows.
    pub(super) fn lowered<'r, C: Cell>(
        &self,
        reach: &Aligned<C>,
        rows: impl IntoIterator<Item = &'r [C]>,
    ) -> Aligned<C> {
        let mut lowered = reach.clone();
        let cells = &mut *lowered;
        self.isa.run(
            #[inline(always)]
            || {
                for row in rows {
                    for (reach, &distance) in cells.iter_mut().zip(row) {
                        *reach = distance.plus(C::ONE).min(*reach);
                    }
                }
            },
        );
        lowered
    }
}

//! Where one thread stands in the search tree.

use crate::Result;
use crate::evaluate::Unit;
use crate::solve::bounds::Decomposition;
use crate::solve::model::Demands;
use crate::solve::state::State;

pub(super) struct Position<'a> {
    pub state: State<'a>,
    /// Brought up to date only when a node makes rounds.
    pub parts: Option<Decomposition<'a>>,
    pub is_open: Vec<bool>,
    /// The objects fixed out so far, to be opened again on the way back.
    pub trail: Vec<usize>,
    pub unit: Unit,
    /// Only selections above this value are of interest.
    pub cutoff: u64,
    /// The memory for each of one node's tables.
    pub max_bytes: u64,
}

impl Position<'_> {
    pub fn fix_out(&mut self, object: usize) {
        self.is_open[object] = false;
        self.trail.push(object);
    }

    /// Fixes out the objects that `object` could replace in any answer, and says whether there were any.
    pub fn fix_out_twins(&mut self, object: usize) -> bool {
        let before = self.trail.len();
        for twin in self.state.evaluator().twins(object) {
            if self.is_open[twin] && self.state.slack().can_replace(object, twin) {
                self.fix_out(twin);
            }
        }
        self.trail.len() > before
    }

    /// Fixes out what the side constraints rule out. `None` if they allow no selection that is left.
    pub fn propagate(&mut self) -> Result<Option<Demands>> {
        let Some(side) = self.state.slack().side() else { return Ok(Some(Demands::default())) };
        let demands = side.propagate(&mut self.is_open, &mut self.trail);
        let work = demands.as_ref().map_or(side.rules.size(), |demands| demands.work);
        self.state.context().spend(work).map(|()| demands)
    }

    /// Whether there is a broken `row`, and adding `object` takes it nearer to its range.
    pub fn mends(&self, object: usize, row: Option<usize>) -> bool {
        self.state.slack().side().zip(row).is_some_and(|(side, row)| side.is_mended_by(row, object))
    }

    /// Takes back the last object, and opens all but the first `trail` that were fixed out.
    pub fn backtrack(&mut self, trail: usize) -> Result<()> {
        for object in self.trail.drain(trail..) {
            self.is_open[object] = true;
        }
        let last = self.state.added().last().copied();
        last.map_or(Ok(()), |last| self.state.remove(last))
    }
}

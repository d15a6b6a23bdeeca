//! Where one thread stands in the search tree.

use super::parts::Parts;
use crate::evaluate::Unit;
use crate::solve::limits::Limits;
use crate::solve::run::Run;
use crate::{Context, Result, Selection};

pub(super) struct Position<'s> {
    pub selection: Selection<'s>,
    /// Brought up to date only when a node makes rounds.
    parts: Option<Parts<'s>>,
    pub is_open: Vec<bool>,
    /// The objects closed so far, to be reopened on the way back.
    pub trail: Vec<usize>,
    pub root_value: u64,
    pub unit: Unit,
    /// The size of the root's selection.
    fixed: usize,
}

impl<'s> Position<'s> {
    /// At the root. It reports its work to `context`.
    pub fn new(
        run: &'s Run,
        parts: Option<&'s Parts>,
        is_open: Vec<bool>,
        context: &Context,
    ) -> Self {
        let (root, unit) = (run.root, Unit::for_total(run.ceiling));
        let (selection, parts) = (root.fork(context), parts.map(|parts| parts.fork(context)));
        let (root_value, fixed) = (root.value(), root.objects().len());
        Self { selection, parts, is_open, trail: Vec::new(), root_value, unit, fixed }
    }

    /// The objects beyond the root.
    pub fn added(&self) -> &[usize] {
        &self.selection.objects()[self.fixed..]
    }

    pub fn close(&mut self, object: usize) {
        self.is_open[object] = false;
        self.trail.push(object);
    }

    /// Closes the objects that could stand in for `object` and cost no less, and says whether there were any.
    pub fn close_twins(&mut self, object: usize, limits: &Limits) -> bool {
        let closed = self.trail.len();
        for twin in self.selection.evaluator.twins(object) {
            if self.is_open[twin] && limits.cost(twin) >= limits.cost(object) {
                self.close(twin);
            }
        }
        self.trail.len() > closed
    }

    /// Takes back the last object, and reopens all but the first `trail` that were closed.
    pub fn retreat(&mut self, trail: usize) -> Result<()> {
        for object in self.trail.drain(trail..) {
            self.is_open[object] = true;
        }
        let last = self.added().last().copied();
        last.map_or(Ok(()), |last| self.selection.remove(last).map(drop))
    }

    /// The relaxation's parts at this position, and which objects are open.
    pub fn parts(&mut self) -> Result<Option<(&mut Parts<'s>, &[bool])>> {
        let Some(parts) = &mut self.parts else { return Ok(None) };
        parts.follow(&self.selection.objects()[self.fixed..])?;
        Ok(Some((parts, &self.is_open)))
    }
}

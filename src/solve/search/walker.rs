//! A selection on the move: its limits, and the best that it has seen.

use crate::random::Generator;
use crate::solve::limits::{Limits, Merit};
use crate::solve::run::Run;
use crate::{Context, Result, Selection};

/// The root's objects stay.
pub(super) struct Walker<'a> {
    pub selection: Selection<'a>,
    /// The size of a good selection.
    pub places: usize,
    /// They tighten whenever the goal is met.
    pub limits: Limits<'a>,
    pub rng: &'a mut Generator,
    /// The best merit seen within the limits, and its movable objects.
    pub record: (Merit, Vec<usize>),
    pub step: u32,
    /// Of the movable objects.
    pub cost: u64,
    /// What a place costs, where both the places and the budget can run out.
    pub toll: f64,
    pub fixed: usize,
    allowance: u64,
    /// The step until which each object may not be moved.
    pub frozen: Vec<u32>,
}

impl<'a> Walker<'a> {
    /// At the root. It is spent once `context` has counted `allowance`.
    pub fn new(
        run: &'a Run,
        limits: Limits<'a>,
        (context, allowance): (&Context, u64),
        rng: &'a mut Generator,
    ) -> Self {
        Self {
            selection: run.root.fork(context),
            places: run.places(),
            limits: if limits.costs.is_none() {
                limits.within(run.open.len() as u64)
            } else {
                limits
            },
            rng,
            record: (0, Vec::new()),
            step: 0,
            cost: 0,
            toll: 0.0,
            fixed: run.root.objects().len(),
            allowance,
            frozen: vec![0; run.root.universe()],
        }
    }

    pub fn movable(&self) -> &[usize] {
        &self.selection.objects()[self.fixed..]
    }

    pub fn is_spent(&self) -> bool {
        self.selection.context.spent() >= self.allowance
    }

    pub fn freeze(&mut self, object: usize, steps: u32) {
        self.frozen[object] = self.step + steps;
    }

    pub fn add(&mut self, object: usize) -> Result<u64> {
        self.cost += self.limits.cost(object);
        self.selection.add(object)
    }

    pub fn remove(&mut self, object: usize) -> Result<u64> {
        self.cost -= self.limits.cost(object);
        self.selection.remove(object)
    }

    /// Adds those of `objects` that are open.
    pub fn add_all(&mut self, objects: &[usize]) -> Result<()> {
        for &object in objects {
            if self.selection.is_open(object) {
                self.add(object)?;
            }
        }
        Ok(())
    }

    /// What the limits leave; `None` if the selection is over them.
    #[inline]
    pub fn room(&self) -> Option<Limits<'a>> {
        self.limits.less(self.movable().len(), self.cost)
    }

    /// Records the selection, which is within the limits, if none was better.
    pub fn note(&mut self) {
        self.note_neighbour(None, self.selection.value());
    }

    /// The same for the selection with `changed` added or removed, whose `value` is known.
    pub fn note_neighbour(&mut self, changed: Option<usize>, value: u64) {
        let is_added = changed.is_some_and(|object| self.selection.is_open(object));
        let change = changed.map_or(0, |object| self.limits.cost(object));
        let merit = self
            .limits
            .merit(value, if is_added { self.cost + change } else { self.cost - change });
        if merit >= self.record.0 {
            let (best, objects) = &mut self.record;
            objects.clear();
            objects.extend_from_slice(&self.selection.objects()[self.fixed..]);
            match changed {
                Some(object) if is_added => objects.push(object),
                Some(object) => objects.retain(|&other| other != object),
                None => {}
            }
            (*best, self.limits) = (merit, self.limits.to_beat(merit).1);
        }
    }
}

//! The best selection of a search, as its difference from the current one. So keeping it takes no copy.

use crate::solve::model::Merit;

pub struct Best {
    pub merit: Merit,
    /// For each object, whether it has been flipped an odd number of times since; `None` if never.
    differs: Vec<Option<bool>>,
    flipped: Vec<usize>,
}

impl Best {
    /// The current selection among so many `objects`, which has this `merit`.
    pub fn new(merit: Merit, objects: usize) -> Self {
        Self { merit, differs: vec![None; objects], flipped: Vec::new() }
    }

    /// Notes a flip of the current selection.
    pub fn follow(&mut self, object: usize) {
        self.flipped.extend(self.differs[object].is_none().then_some(object));
        self.differs[object] = Some(!self.differs(object));
    }

    /// Becomes the current selection.
    pub fn keep(&mut self, merit: Merit) {
        self.merit = merit;
        self.flipped.drain(..).for_each(|object| self.differs[object] = None);
    }

    pub fn differs(&self, object: usize) -> bool {
        self.differs[object] == Some(true)
    }
}

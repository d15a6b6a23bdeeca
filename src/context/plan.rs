//! What an evaluator is being built for.

use std::fmt;
use std::sync::Arc;

use super::Memory;

/// What the algorithm will ask of its evaluator.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Workload {
    /// Values that a proof can rest on.
    #[default]
    Proof,
    /// A pass or two for each object chosen.
    FewPasses,
    /// Thousands of passes.
    ManyPasses,
    /// The same. An approximate evaluator may start rough, as it will be asked for sharper ones.
    Stages,
}

/// The side constraints, for an evaluator that prepares only for the objects that are likely to be chosen.
pub(crate) trait Guide: Send + Sync {
    /// Those of `objects` that the constraints would have a greedy step add to `chosen`.
    fn next_objects(&self, chosen: &[usize], objects: &[usize]) -> Vec<usize>;
}

impl fmt::Debug for dyn Guide {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Guide")
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Plan {
    pub memory: Memory,
    pub workload: Workload,
    pub seed: u64,
    /// The objects that the run is sure to select.
    pub pinned: Vec<usize>,
    /// How many may be chosen beside the required ones.
    pub slots: usize,
    /// Whether each object may be chosen; empty if all may.
    pub allowed: Vec<bool>,
    /// `None` if there are no side constraints.
    pub guide: Option<Arc<dyn Guide>>,
}

impl Plan {
    pub fn within(memory: Memory) -> Self {
        Self { memory, ..Self::default() }
    }

    pub fn allows(&self, object: usize) -> bool {
        self.allowed.get(object) != Some(&false)
    }
}

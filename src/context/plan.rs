//! What an evaluator is being built for.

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
}

impl Plan {
    pub fn within(memory: Memory) -> Self {
        Self { memory, ..Self::default() }
    }

    pub fn allows(&self, object: usize) -> bool {
        self.allowed.get(object) != Some(&false)
    }
}

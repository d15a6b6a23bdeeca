//! What an evaluator is being built for.

use super::Memory;

/// When values must be exact, and not estimated from a sample.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Exactness {
    #[default]
    Required,
    /// The algorithm makes few passes.
    IfQuick,
    /// The algorithm makes thousands.
    IfVeryQuick,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Plan {
    pub memory: Memory,
    pub exactness: Exactness,
    pub seed: u64,
    /// The objects that the run is sure to select.
    pub pinned: Vec<usize>,
    /// How many may be chosen beside the required ones.
    pub places: usize,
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

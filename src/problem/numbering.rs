//! Indices for names of any type.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// Numbers values as first seen.
pub(super) struct Numbering<T>(pub FxHashMap<T, u32>);

impl<T: Hash + Eq> Numbering<T> {
    pub fn new() -> Self {
        Self(FxHashMap::default())
    }

    pub fn number(&mut self, value: T) -> u32 {
        let next = self.0.len() as u32;
        *self.0.entry(value).or_insert(next)
    }

    pub fn into_values(self) -> Vec<T> {
        let mut entries: Vec<_> = self.0.into_iter().collect();
        entries.sort_unstable_by_key(|entry| entry.1);
        entries.into_iter().map(|entry| entry.0).collect()
    }
}

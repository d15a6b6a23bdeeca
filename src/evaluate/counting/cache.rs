//! Answers that were costly to get, kept while the memory lasts.

use std::sync::RwLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use rustc_hash::FxHashMap;

use super::words::Stored;

/// Threads seldom meet at one of this many locks.
const SHARDS: usize = 16;
/// An answer's share of its table, which doubles as it grows, and of the allocator's records.
const OVERHEAD: u64 = 160;

type Shard = RwLock<FxHashMap<(u32, u32), Stored>>;

pub(super) struct Cache {
    shards: [Shard; SHARDS],
    /// The bytes that are left.
    max_bytes: AtomicU64,
    is_used: AtomicBool,
}

impl Cache {
    pub fn new(max_bytes: u64) -> Self {
        Self { shards: Default::default(), max_bytes: max_bytes.into(), is_used: false.into() }
    }

    /// Copies the answer for `(i, j)` to `out`, if it is here.
    #[inline]
    pub fn fetch(&self, i: usize, j: usize, out: &mut Stored) -> bool {
        self.is_used.load(Relaxed)
            && self.shards[(i + j) % SHARDS].read().is_ok_and(|shard| {
                shard.get(&(i as u32, j as u32)).map(|found| out.set(found.answer())).is_some()
            })
    }

    pub fn keep(&self, i: usize, j: usize, answer: &Stored) {
        let take = |max_bytes: u64| max_bytes.checked_sub(OVERHEAD + answer.bytes());
        if self.max_bytes.fetch_update(Relaxed, Relaxed, take).is_ok()
            && let Ok(mut shard) = self.shards[(i + j) % SHARDS].write()
        {
            shard.insert((i as u32, j as u32), answer.clone());
            self.is_used.store(true, Relaxed);
        }
    }
}

//! Many short lists in one allocation.

/// A list of items for each key in `0..len()`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Lists<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    /// Groups items by key, keeping their order. `entries` is walked twice.
    pub fn group<I: Iterator<Item = (usize, T)>>(keys: usize, entries: impl Fn() -> I) -> Self {
        // Counting two places ahead leaves the starts in place once the items are written.
        let mut starts = vec![0; keys + 2];
        entries().for_each(|(key, _)| starts[key + 2] += 1);
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut items = vec![T::default(); starts[keys + 1]];
        entries().for_each(|(key, item)| {
            items[starts[key + 1]] = item;
            starts[key + 1] += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    pub fn sorted_by_key<K: Ord>(mut self, mut key: impl FnMut(&T) -> K) -> Self {
        for bounds in self.starts.windows(2) {
            self.items[bounds[0]..bounds[1]].sort_unstable_by_key(&mut key);
        }
        self
    }

    /// Sorts each list and drops its repeats.
    pub fn sorted_unique(mut self) -> Self
    where
        T: Ord,
    {
        let (mut start, mut kept) = (0, 0);
        for key in 0..self.len() {
            let end = self.starts[key + 1];
            self.items[start..end].sort_unstable();
            for place in start..end {
                if kept == self.starts[key] || self.items[kept - 1] != self.items[place] {
                    self.items[kept] = self.items[place];
                    kept += 1;
                }
            }
            (start, self.starts[key + 1]) = (end, kept);
        }
        self.items.truncate(kept);
        self.shrunk()
    }
}

impl<T> Lists<T> {
    pub fn new() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }

    /// Appends the list of the next key.
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.starts.push(self.items.len());
    }

    /// Gives back the room that was kept for more lists.
    pub fn shrunk(mut self) -> Self {
        self.starts.shrink_to_fit();
        self.items.shrink_to_fit();
        self
    }

    /// The keys that have items.
    pub fn keys(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&key| !self[key].is_empty())
    }

    /// Every item with its key.
    pub fn entries(&self) -> impl Iterator<Item = (usize, &T)> {
        (0..self.len()).flat_map(move |key| self[key].iter().map(move |item| (key, item)))
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of items in all lists.
    pub fn total(&self) -> usize {
        self.items.len()
    }

    /// The number of items in the lists before that of `key`.
    #[inline]
    pub fn start(&self, key: usize) -> usize {
        self.starts[key]
    }

    pub fn bytes(&self) -> u64 {
        (size_of_val(self.starts.as_slice()) + size_of_val(self.items.as_slice())) as u64
    }
}

impl<T> std::ops::Index<usize> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, key: usize) -> &[T] {
        &self.items[self.starts[key]..self.starts[key + 1]]
    }
}

//! Names of nodes and objects.

use std::fmt::{self, Write};
use std::hash::{BuildHasher, RandomState};
use std::sync::OnceLock;

use crate::context::Memory;
use crate::{Error, Result};

/// A list of names, stored compactly and searchable by name.
///
/// ```
/// let names: paircover::Names = ["Cosette", "Marius"].into_iter().collect();
/// assert_eq!(names.index("Marius"), Ok(1));
/// assert!(names.index("marius").unwrap_err().to_string().contains("\"Marius\""));
/// ```
#[derive(Debug, Clone, Default)]
pub struct Names {
    text: String,
    ends: Vec<usize>,
    /// Built by the first of many look-ups.
    table: OnceLock<Table>,
    searched: OnceLock<()>,
}

/// A hash table with linear probing, which is at most half full.
#[derive(Debug, Clone)]
struct Table {
    /// A name's index plus one, or 0 in an empty slot.
    slots: Vec<u32>,
    /// The standard hasher, as a file could be made to collide under a weaker one.
    hasher: RandomState,
}

impl Names {
    /// The numbers from 0, so many of them.
    ///
    /// # Errors
    /// When they are more than an index can count, or than memory can hold.
    pub fn numbers(count: usize) -> Result<Self> {
        Error::check_count("the names", count)?;
        Memory::default().require(32 * count as u64, "use a smaller input")?;
        Ok(Self::numbered(0..count))
    }

    /// The decimal numbers in `numbers`.
    pub(crate) fn numbered(numbers: impl Iterator<Item = usize>) -> Self {
        let mut names = Self::default();
        numbers.for_each(|number| names.push(number));
        names
    }

    pub(crate) fn push(&mut self, name: impl fmt::Display) {
        write!(self.text, "{name}").expect("a String accepts all text");
        self.ends.push(self.text.len());
    }

    /// The number of names.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no names.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// All names, by index.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.len()).map(|index| &self[index])
    }

    /// The index of `name`.
    ///
    /// # Errors
    /// [`Error::UnknownName`], with the nearest names.
    pub fn index(&self, name: &str) -> Result<usize> {
        self.find(name)
            .ok_or_else(|| Error::UnknownName { name: name.into(), nearest: self.nearest(name) })
    }

    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        // One look-up, such as a target's, is not worth a table.
        if self.searched.set(()).is_ok() {
            return self.iter().position(|other| other == name);
        }
        let table = self.table.get_or_init(|| {
            let mut table =
                Table { slots: vec![0; 2 * self.len() + 1], hasher: RandomState::new() };
            for (name, number) in self.iter().zip(1..u32::MAX) {
                let slot = self.slot(&table, name);
                if table.slots[slot] == 0 {
                    table.slots[slot] = number;
                }
            }
            table
        });
        (table.slots[self.slot(table, name)] as usize).checked_sub(1)
    }

    /// The slot that holds `name`, or else the empty one where it belongs.
    fn slot(&self, table: &Table, name: &str) -> usize {
        let mut slot = table.hasher.hash_one(name) as usize % table.slots.len();
        while table.slots[slot] != 0 && &self[table.slots[slot] as usize - 1] != name {
            slot = (slot + 1) % table.slots.len();
        }
        slot
    }

    /// The three names with the fewest edits from `name`, ignoring case; those that contain it
    /// come first.
    fn nearest(&self, name: &str) -> Vec<String> {
        let fold = |text: &str| text.chars().take(64).collect::<String>().to_lowercase();
        let wanted = fold(name);
        let mut best = Vec::new();
        for (index, other) in self.iter().map(fold).enumerate() {
            best.push((!other.contains(&wanted), strsim::osa_distance(&wanted, &other), index));
            best.sort_unstable();
            best.truncate(3);
        }
        best.into_iter().map(|(.., index)| self[index].to_owned()).collect()
    }

    pub(crate) fn bytes(&self) -> u64 {
        (self.text.len() + 2 * size_of_val(self.ends.as_slice())) as u64
    }
}

impl std::ops::Index<usize> for Names {
    type Output = str;

    fn index(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }
}

impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(iter: I) -> Self {
        let mut names = Self::default();
        iter.into_iter().for_each(|name| names.push(name.as_ref()));
        names
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text && self.ends == other.ends
    }
}

impl Eq for Names {}

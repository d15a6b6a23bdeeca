//! A problem, with the names and the units that users know it by.

use std::time::Duration;

use anyhow::Context;
use paircover::{Decimals, Mci, Names, Problem};

use crate::output;

/// What a command calls things.
pub struct Wording {
    pub heading: String,
    pub object: &'static str,
    pub measure: &'static str,
}

pub struct Task<'a> {
    pub problem: &'a dyn Problem,
    pub names: &'a Names,
    /// For MCI, the names are those of all nodes, and only some nodes are objects.
    pub mci: Option<&'a Mci<'a>>,
    /// What values are counted in.
    pub weights: Decimals,
    /// Those that came with the input.
    pub costs: Option<Decimals>,
    pub wording: Wording,
    pub read_time: Duration,
}

impl<'a> Task<'a> {
    /// With whole weights, no costs, and a name for each object.
    pub fn new(
        problem: &'a dyn Problem,
        names: &'a Names,
        wording: Wording,
        read_time: Duration,
    ) -> Self {
        Self {
            problem,
            names,
            mci: None,
            weights: Decimals::default(),
            costs: None,
            wording,
            read_time,
        }
    }

    /// The object whose name has this `index`.
    pub fn object(&self, index: usize) -> paircover::Result<usize> {
        self.mci.map_or(Ok(index), |mci| mci.object(index))
    }

    /// The index of the name of `object`.
    pub fn index(&self, object: usize) -> usize {
        self.mci.map_or(object, |mci| mci.node(object))
    }

    pub fn name(&self, object: usize) -> &'a str {
        &self.names[self.index(object)]
    }

    pub fn indices(&self, flag: &'static str, names: &[String]) -> anyhow::Result<Vec<usize>> {
        names.iter().map(|name| self.names.index(name).context(flag)).collect()
    }

    /// The objects with these names, all of which must be objects.
    pub fn objects(&self, flag: &'static str, names: &[String]) -> anyhow::Result<Vec<usize>> {
        self.indices(flag, names)?
            .into_iter()
            .map(|index| self.object(index).context(flag))
            .collect()
    }

    /// The objects among `indices`. The others could never be chosen anyway.
    pub fn objects_among(&self, flag: &str, indices: &[usize]) -> Vec<usize> {
        let objects: Vec<_> = indices.iter().filter_map(|&index| self.object(index).ok()).collect();
        if objects.len() < indices.len() {
            let ignored = indices.len() - objects.len();
            output::tell(
                "note",
                &format!(
                    "{flag}: {ignored} ignored, being the target, joined to it already, or given no link length"
                ),
            );
        }
        objects
    }
}

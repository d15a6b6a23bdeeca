//! Which names stand for objects.

use crate::task::legend::Legend;
use crate::text::Quoted;
use crate::{Error, Result};

pub struct Objects<'a> {
    pub legend: &'a Legend<'a>,
    /// For each name, its object. In MCI, some nodes are none.
    by_name: Vec<Option<usize>>,
    /// For each name, whether it may be chosen.
    pub choosable: &'a [bool],
}

impl<'a> Objects<'a> {
    pub fn new(legend: &'a Legend<'a>, objects: usize, choosable: &'a [bool]) -> Self {
        let mut by_name = vec![None; legend.names.len()];
        (0..objects).for_each(|object| by_name[legend.index(object)] = Some(object));
        Self { legend, by_name, choosable }
    }

    /// The object whose name has this `index`, if it is one.
    pub fn get(&self, index: usize) -> Result<Option<usize>> {
        Error::check_object(index, self.by_name.len())?;
        Ok(self.by_name[index])
    }

    pub fn quoted(&self, index: usize) -> Quoted<'a> {
        Quoted(&self.legend.names[index])
    }
}

//! Required objects, excluded objects and candidates.
//!
//! Required objects act as a larger baseline and the rest as a smaller problem, so every guarantee
//! carries over with the places and objects that are left.

use crate::evaluate::marks;
use crate::{Error, Result};

#[derive(Debug, Clone, Default)]
pub(super) struct Constraints {
    pub required: Vec<usize>,
    pub start: Vec<usize>,
    pub excluded: Vec<usize>,
    pub candidates: Option<Vec<usize>>,
}

impl Constraints {
    /// The required objects, then the others of the starting selection.
    pub fn start(&self, required: &[usize], allowed: &[bool], k: usize) -> Result<Vec<usize>> {
        let (mut start, mut is_taken) = (required.to_vec(), marks(allowed.len(), required));
        for &object in &self.start {
            Error::check_object(object, allowed.len())?;
            if !allowed[object] {
                return Err(Error::invalid(
                    "the starting selection holds an object that is excluded or not a candidate",
                ));
            }
            if !std::mem::replace(&mut is_taken[object], true) {
                start.push(object);
            }
        }
        if start.len() > k {
            return Err(Error::invalid(format!(
                "the starting selection and the required objects are {}, but k is {k}",
                start.len()
            )));
        }
        Ok(start)
    }

    /// The required objects without repeats, and whether each object may be in a solution.
    pub fn resolve(&self, objects: usize, k: usize) -> Result<(Vec<usize>, Vec<bool>)> {
        let mut named =
            self.required.iter().chain(&self.excluded).chain(self.candidates.iter().flatten());
        named.try_for_each(|&object| Error::check_object(object, objects))?;

        let mut is_required = vec![false; objects];
        let mut required = self.required.clone();
        required.retain(|&object| !std::mem::replace(&mut is_required[object], true));
        if let Some(&object) = self.excluded.iter().find(|&&object| is_required[object]) {
            return Err(Error::RequiredAndExcluded { object });
        }
        if required.len() > k {
            return Err(Error::TooManyRequired { required: required.len(), k });
        }

        let mut allowed = self
            .candidates
            .as_ref()
            .map_or_else(|| vec![true; objects], |list| marks(objects, list));
        for &object in self.excluded.iter().chain(&required) {
            allowed[object] = is_required[object];
        }
        Ok((required, allowed))
    }
}

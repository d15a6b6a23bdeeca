//! The side constraints of a run, as the caller gives them.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::rule_builder::{Builder, Place, Source};
use super::rules::UNLIMITED;
use crate::{Constraint, Error, Result, Usage};

/// The lists are shared, as they can have millions of entries.
#[derive(Debug, Clone, Default)]
pub struct Side {
    pub constraints: Arc<Vec<Constraint>>,
    pub conflicts: Arc<Vec<(usize, usize)>>,
    /// The first object of each pair needs the second.
    pub needs: Arc<Vec<(usize, usize)>>,
}

impl Source for Side {
    fn copy_to(&self, builder: &mut Builder<impl Fn(usize) -> Place>) {
        for Constraint { terms, least, most, .. } in self.constraints.iter() {
            builder.add_row(
                terms.iter().copied(),
                [least.unwrap_or(-UNLIMITED), most.unwrap_or(UNLIMITED)],
            );
        }
        self.conflicts.iter().for_each(|&(a, b)| builder.add_conflict(a, b));
        self.needs.iter().for_each(|&(a, b)| builder.add_need(a, b));
    }
}

impl Side {
    pub fn is_empty(&self) -> bool {
        self.constraints.is_empty() && self.conflicts.is_empty() && self.needs.is_empty()
    }

    /// Whether they make sense for a problem of so many `objects`.
    pub fn check(&self, objects: usize) -> Result<()> {
        if !self.is_empty() {
            Error::check_count("the objects and constraints", objects + self.constraints.len())?;
        }
        for (index, constraint) in self.constraints.iter().enumerate() {
            let (name, terms) = (|| constraint.name(index), || constraint.terms.iter());
            Error::check_objects_from(name, terms().map(|term| term.0), objects)?;
            let total: u128 = terms().map(|term| u128::from(term.1.unsigned_abs())).sum();
            if total > Constraint::MAX_TOTAL.into() {
                return Err(Error::invalid(format!(
                    "the figures of {} add up to more than {}: divide them all by a common factor",
                    name(),
                    Constraint::MAX_TOTAL
                )));
            }
        }
        for (origin, pairs) in [("the conflicts", &self.conflicts), ("the needs", &self.needs)] {
            let named = pairs.iter().copied().flat_map(<[_; 2]>::from);
            Error::check_objects_from(|| origin.into(), named, objects)?;
        }
        let Some(position) = self.conflicts.iter().position(|(a, b)| a == b) else { return Ok(()) };
        Err(Error::invalid(format!(
            "conflict {position} (from 0) sets object {} against itself: exclude it instead",
            self.conflicts[position].0
        )))
    }

    pub fn usage(&self, chosen: impl Iterator<Item = usize>) -> Vec<Usage> {
        let chosen: FxHashSet<_> = chosen.collect();
        let usage = |(index, constraint): (usize, &Constraint)| {
            let used = constraint.terms.iter().filter(|term| chosen.contains(&term.0));
            let amount = used.fold(0i64, |sum, term| sum.saturating_add(term.1));
            let (least, most) = (constraint.least, constraint.most);
            Usage { name: constraint.name(index), amount, least, most }
        };
        self.constraints.iter().enumerate().map(usage).collect()
    }
}

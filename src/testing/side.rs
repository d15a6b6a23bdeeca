//! Random side constraints, and the plain test of a selection against them.

use proptest::collection::vec;
use proptest::prelude::*;

use crate::{Constraint, Solver};

/// Side constraints from [`constraints`], or your own.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct RandomConstraints {
    /// For [`Solver::subject_to_all`].
    pub linear: Vec<Constraint>,
    /// For [`Solver::conflicts`].
    pub conflicts: Vec<(usize, usize)>,
    /// For [`Solver::needs`].
    pub needs: Vec<(usize, usize)>,
}

impl RandomConstraints {
    /// Makes `solver` subject to all of them.
    pub fn add_to(&self, solver: Solver) -> Solver {
        let Self { linear, conflicts, needs } = self.clone();
        solver.subject_to_all(linear).conflicts(conflicts).needs(needs)
    }

    /// Whether the `chosen` objects meet all of them.
    pub fn allow(&self, chosen: &[usize]) -> bool {
        (0..self.linear.len()).all(|index| self.meets(index, chosen))
            && !self.conflicts.iter().any(|(a, b)| chosen.contains(a) && chosen.contains(b))
            && self.needs.iter().all(|(a, b)| !chosen.contains(a) || chosen.contains(b))
    }

    pub(super) fn meets(&self, index: usize, chosen: &[usize]) -> bool {
        let Constraint { terms, least, most, .. } = &self.linear[index];
        let amount: i64 =
            terms.iter().filter(|term| chosen.contains(&term.0)).map(|term| term.1).sum();
        least.is_none_or(|least| amount >= least) && most.is_none_or(|most| amount <= most)
    }

    /// The same without what they say of other `objects`.
    pub(crate) fn among(&self, objects: &[usize]) -> Self {
        let mut rest = self.clone();
        rest.linear.iter_mut().for_each(|own| own.terms.retain(|term| objects.contains(&term.0)));
        for pairs in [&mut rest.conflicts, &mut rest.needs] {
            pairs.retain(|(a, b)| objects.contains(a) && objects.contains(b));
        }
        rest
    }
}

/// Side constraints on objects below `objects`: caps on groups, counts, sums with figures of both signs and of
/// all sizes, conflicts and needs. Some allow nothing.
pub fn constraints(objects: usize) -> impl Strategy<Value = RandomConstraints> {
    let objects = objects.max(1);
    let caps = (1..=3usize, 1..=4usize).prop_map(move |(most, groups)| {
        Constraint::at_most(most, 0..objects).per(|object| object % groups)
    });
    let counts =
        (vec(0..objects, 0..=objects), 0..=2usize, 0..3u8).prop_map(|(members, count, kind)| {
            let make =
                [Constraint::at_most, Constraint::at_least, Constraint::exactly][usize::from(kind)];
            vec![make(count, members)]
        });
    let unit = prop_oneof![4 => Just(1), 1 => Just((1i64 << 57) / (objects as u64).cast_signed())];
    let figures = prop_oneof![vec(0..9i64, objects), vec(-8..9i64, objects)];
    let sums = (figures, unit, -4..12i64, 0..3u8).prop_map(|(figures, unit, limit, kind)| {
        let terms = figures.into_iter().map(|figure| figure * unit + figure % 2).enumerate();
        vec![match kind {
            0 => Constraint::linear(terms, ..=(limit + 8) * unit),
            1 => Constraint::linear(terms, limit * unit..),
            _ => Constraint::linear(terms, limit * unit..(limit + 3) * unit),
        }]
    });
    let pairs =
        move |most: usize| prop_oneof![Just(Vec::new()), vec((0..objects, 0..objects), 0..=most)];
    (vec(prop_oneof![caps, counts, sums], 0..=3), pairs(2 * objects), pairs(objects)).prop_map(
        |(linear, mut conflicts, needs)| {
            conflicts.retain(|(a, b)| a != b);
            RandomConstraints { linear: linear.concat(), conflicts, needs }
        },
    )
}

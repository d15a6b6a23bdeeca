//! How many rows a sample has for each of its jobs.

use crate::context::{Plan, Workload};

pub(super) const GROUPS: usize = 3;
/// The selection sample of the smallest default sample, and of a rough one.
pub(super) const FEWEST_ROWS: usize = 64;

/// What part a sample plays in its run.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Only,
    /// The first of several, which must be quick.
    Rough,
    /// One that improves on an answer.
    Later,
}

/// The rows of each kind, on each side.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    pub role: Role,
    pub selection: usize,
    pub screening: usize,
    pub shortlist: usize,
    pub reserve: usize,
    /// The most objects in a selection.
    pub slots: usize,
}

impl Sizes {
    /// For a selection sample of `rows`.
    pub fn new(rows: usize, plan: &Plan) -> Self {
        let role = if plan.workload == Workload::Stages && rows > FEWEST_ROWS {
            Role::Later
        } else {
            Role::Only
        };
        Self::of(role, rows, plan.slots + plan.pinned.len())
    }

    pub fn of(role: Role, rows: usize, slots: usize) -> Self {
        Self {
            role,
            selection: rows,
            screening: GROUPS * (rows / 8).clamp(8, 85),
            shortlist: (rows / 4).clamp(32, 256).max(4 * slots).next_multiple_of(32),
            // A stage leaves its figures behind, so a stop needs no rows that are ready to give them.
            reserve: if role == Role::Only { (rows / 2).max(32) } else { 0 },
            slots,
        }
    }

    /// Those that a run with these starts from.
    pub fn first(self) -> Self {
        if self.role == Role::Later { Self::of(Role::Rough, FEWEST_ROWS, self.slots) } else { self }
    }

    /// The rows that are held.
    pub fn total(self) -> usize {
        self.selection + self.screening + self.shortlist + self.reserve
    }

    /// The rows that give a value its interval, and are then dropped. Sweeps make them cheap.
    pub fn holdout(self, can_sweep: bool) -> usize {
        match self.role {
            Role::Rough => FEWEST_ROWS,
            _ if can_sweep => (2 * self.selection).clamp(512, 1024),
            _ => (self.selection / 2).max(32),
        }
    }
}

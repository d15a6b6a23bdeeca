//! The flips of one move, gathered before any is made, with all that conflicts and needs force.

use crate::Result;
use crate::solve::model::{Activities, Rules};
use crate::solve::state::State;

pub struct EjectionChain<'a> {
    rules: &'a Rules,
    pub flips: Vec<usize>,
    is_flipped: Vec<bool>,
    /// After those flips: how many objects each one needs and lacks, and how many selected ones need it. Both
    /// are empty if there are no needs.
    missing: Vec<u32>,
    dependants: Vec<u32>,
    /// Whether an object that enters brings those that lacked only it.
    pub brings_dependants: bool,
    pub work: u64,
}

/// The state's model has rules.
#[inline]
pub fn side<'s, 'a>(state: &'s State<'a>) -> &'s Activities<'a> {
    state.slack().side().expect("the heuristic supports only models with rules")
}

impl<'a> EjectionChain<'a> {
    pub fn new(side: &Activities<'a>) -> Self {
        let rules = side.rules;
        let counted = 0..if rules.needs.total() > 0 { rules.objects() } else { 0 };
        Self {
            rules,
            flips: Vec::new(),
            is_flipped: vec![false; rules.objects()],
            missing: counted.clone().map(|object| side.missing(object).count() as u32).collect(),
            dependants: counted.map(|object| side.dependants(object).count() as u32).collect(),
            brings_dependants: false,
            work: 0,
        }
    }

    pub fn has_needs(&self) -> bool {
        !self.missing.is_empty()
    }

    #[inline]
    pub fn contains(&self, object: usize) -> bool {
        self.is_flipped[object]
    }

    #[inline]
    pub fn push(&mut self, object: usize, side: &Activities) {
        self.is_flipped[object] = true;
        self.flips.push(object);
        self.count_needs(object, side.sign(object) as i32);
    }

    /// Lets the objects be flipped again. `flips` stays as it is, for the caller to read.
    #[inline]
    pub fn finish(&mut self, was_made: bool, side: &Activities) {
        for index in 0..self.flips.len() {
            let object = self.flips[index];
            self.is_flipped[object] = false;
            if !was_made {
                self.count_needs(object, -side.sign(object) as i32);
            }
        }
    }

    /// `change` is 1 if `object` enters, and −1 if it leaves.
    #[inline]
    fn count_needs(&mut self, object: usize, change: i32) {
        if self.has_needs() {
            let (needs, needed_by) = (&self.rules.needs[object], &self.rules.needed_by[object]);
            for &needed in needs {
                let count = &mut self.dependants[needed as usize];
                *count = count.wrapping_add_signed(change);
            }
            for &other in needed_by {
                let count = &mut self.missing[other as usize];
                *count = count.wrapping_add_signed(-change);
            }
            self.work += 2 * (needs.len() + needed_by.len()) as u64;
        }
    }

    /// Pushes what the flip of `object` forces. Says whether that agrees with the flips so far.
    #[inline]
    pub fn follow(&mut self, object: usize, state: &mut State) -> Result<bool> {
        let enters = state.is_open()[object];
        if enters && !self.eject_blockers(object, side(state)) {
            return Ok(false);
        }
        match (self.has_needs(), enters) {
            (false, _) => Ok(true),
            (true, true) => self.bring_needs(object, state),
            (true, false) => self.eject_dependants(object, state),
        }
    }

    /// Makes the chain end with `object` selected or not, unless it has flipped it the other way.
    #[inline]
    fn force(&mut self, object: usize, is_selected: bool, side: &Activities) -> bool {
        let differs = side.is_selected[object] != is_selected;
        if differs && !self.is_flipped[object] {
            self.push(object, side);
        }
        differs == self.is_flipped[object]
    }

    #[inline]
    fn eject_blockers(&mut self, object: usize, side: &Activities) -> bool {
        let (conflicts, blockers) = (&self.rules.conflicts[object], side.blockers(object));
        if blockers > 1 || conflicts.len() < self.flips.len() {
            self.work += conflicts.len() as u64;
            return conflicts.iter().all(|&other| self.force(other as usize, false, side));
        }
        let is_rival = |&other: &usize| {
            other != object && !side.is_selected[other] && self.rules.are_in_conflict(object, other)
        };
        !self.flips.iter().any(is_rival)
            && (blockers == 0 || self.force(side.only_blocker(object), false, side))
    }

    fn bring_needs(&mut self, object: usize, state: &mut State) -> Result<bool> {
        let rules = self.rules;
        let dependants = if self.brings_dependants { &rules.needed_by[object] } else { &[] };
        for other in dependants.iter().map(|&other| other as usize) {
            let is_free =
                self.missing[other] == 0 && !self.is_flipped[other] && state.is_open()[other];
            if is_free && side(state).blockers(other) == 0 && state.margin(other)? > 0 {
                self.push(other, side(state));
            }
        }
        let mut needs = rules.needs[object].iter();
        Ok(self.missing[object] == 0
            || needs.all(|&needed| self.force(needed as usize, true, side(state))))
    }

    /// What needs `object` leaves too. So does what only it needed, if that adds nothing.
    fn eject_dependants(&mut self, object: usize, state: &mut State) -> Result<bool> {
        let rules = self.rules;
        for needed in rules.needs[object].iter().map(|&needed| needed as usize) {
            if self.dependants[needed] == 0
                && !self.is_flipped[needed]
                && state.margin(needed)? == 0
            {
                self.push(needed, side(state));
            }
        }
        let mut others = rules.needed_by[object].iter();
        Ok(self.dependants[object] == 0
            || others.all(|&other| self.force(other as usize, false, side(state))))
    }
}

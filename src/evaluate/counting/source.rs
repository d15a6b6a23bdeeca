//! Where an evaluator's answers come from, and what all its copies share.

use std::ops::{Deref, DerefMut};
use std::sync::Mutex;

use super::oracle::{Asker, Oracle};
use super::words::{Answer, Union};
use crate::context::map_adaptively;
use crate::problem::Partners;
use crate::{Context, Result};

/// The work that an oracle is taken to need for a call, and for each element that it names or tests.
const CALL_WORK: u64 = 50;
const ELEMENT_WORK: u64 = 12;
const TEST_WORK: u64 = 2;

pub(super) enum Answers<'p> {
    Asked(Box<Oracle<'p>>),
    /// For each object, the bitsets of its pairs with smaller partners, and last its own.
    Listed(Vec<Vec<u64>>),
}

pub(super) struct Source<'p> {
    pub objects: usize,
    /// The objects that may be selected, ascending. Nothing is asked about the others.
    pub members: Vec<usize>,
    /// The length of a bitset of elements.
    pub words: usize,
    pub weights: Option<&'p [u64]>,
    pub partners: Partners,
    pub answers: Answers<'p>,
    /// The bytes for offers, or for a listing.
    pub max_bytes: u64,
    pub workers: usize,
    pub spare: Mutex<Vec<Scratch>>,
}

/// What one thread works in.
pub(super) struct Scratch {
    pub union: Union,
    pub asker: Asker,
    /// Work done since it was last reported.
    pub work: u64,
}

impl Source<'_> {
    /// What two objects cover. They are partners, or the same.
    #[inline]
    pub fn ask<'s>(
        &'s self,
        (a, b): (usize, usize),
        asker: &'s mut Asker,
        work: &mut u64,
        context: &Context,
    ) -> Result<Answer<'s>> {
        let (i, j) = (a.min(b), a.max(b));
        match &self.answers {
            Answers::Asked(oracle) => {
                let answer = oracle.ask(i, j, asker, context)?;
                *work += self.work_of(answer);
                Ok(answer)
            }
            Answers::Listed(rows) => {
                let position = |list: &[u32]| list.partition_point(|&other| (other as usize) < i);
                *work += 16 + self.words as u64 / 2;
                let first = self.partners.list(j).map_or(i, position) * self.words;
                Ok(Answer::Dense(&rows[j][first..first + self.words]))
            }
        }
    }

    /// The work that an oracle is taken to need for `answer`. One that names elements all over the
    /// problem has probably tested each.
    #[inline]
    fn work_of(&self, answer: Answer) -> u64 {
        let (named, words) = (answer.len(), self.words as u64);
        let tests = if named >= (words / 2).max(32) { TEST_WORK * 64 * words } else { 0 };
        CALL_WORK + (ELEMENT_WORK * named).min(32 * words + 256) + tests
    }

    /// The other objects that can matter with `object`, ascending.
    pub fn row(&self, object: usize) -> Vec<usize> {
        match self.partners.list(object) {
            Some(list) => list.iter().map(|&other| other as usize).collect(),
            None => self.members.iter().copied().filter(|&other| other != object).collect(),
        }
    }

    /// The number of objects in an average row.
    pub fn row_length(&self) -> u64 {
        2 * self.partners.pairs(self.members.len()) / self.members.len().max(1) as u64
    }

    /// `object` itself, then its partners in `group`, whose members are marked in `is_in`.
    #[inline]
    pub fn with_partners_in<'s>(
        &'s self,
        object: usize,
        (group, is_in): (&'s [usize], &'s [bool]),
    ) -> impl Iterator<Item = usize> + 's {
        let (listed, group) =
            self.partners.list(object).map_or((&[][..], group), |list| (list, &[]));
        let listed = listed.iter().map(|&other| other as usize).filter(|&other| is_in[other]);
        let others = listed.chain(group.iter().copied().filter(move |&other| other != object));
        std::iter::once(object).chain(others)
    }

    /// Adds to `scratch.union` what `object` covers alone or with a member of `group`.
    pub fn gather(
        &self,
        object: usize,
        group: (&[usize], &[bool]),
        scratch: &mut Scratch,
        context: &Context,
    ) -> Result<()> {
        let Scratch { union, asker, work } = scratch;
        *work += self.partners.list(object).map_or(0, <[_]>::len) as u64;
        self.with_partners_in(object, group).try_for_each(|other| {
            self.ask((object, other), asker, work, context).map(|answer| union.add(answer))
        })
    }

    /// Calls `map` for each item with an empty union, on several threads if that pays.
    pub fn map<T: Send>(
        &self,
        items: &[usize],
        context: &Context,
        map: impl Fn(usize, &mut Scratch) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let one = |scratch: &mut Lease, item| {
            scratch.union.clear();
            let result = map(item, scratch)?;
            context.spend(std::mem::take(&mut scratch.work)).map(|()| result)
        };
        map_adaptively(&context.team, items, self.workers, || self.scratch(), one)
    }

    /// Scratch space with an empty union, which is kept for reuse when dropped.
    pub fn scratch(&self) -> Lease<'_> {
        let spare = self.spare.lock().ok().and_then(|mut spare| spare.pop());
        let mut scratch = spare.unwrap_or_else(|| {
            let elements =
                if let Answers::Asked(oracle) = &self.answers { oracle.elements() } else { 0 };
            Scratch { union: Union::new(self.words), asker: Asker::new(elements), work: 0 }
        });
        scratch.union.clear();
        (scratch.work, scratch.asker.may_keep) = (0, true);
        Lease { scratch: Some(scratch), home: &self.spare }
    }
}

pub(super) struct Lease<'a> {
    scratch: Option<Scratch>,
    home: &'a Mutex<Vec<Scratch>>,
}

impl Deref for Lease<'_> {
    type Target = Scratch;

    fn deref(&self) -> &Scratch {
        self.scratch.as_ref().expect("held until dropped")
    }
}

impl DerefMut for Lease<'_> {
    fn deref_mut(&mut self) -> &mut Scratch {
        self.scratch.as_mut().expect("held until dropped")
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        if let Ok(mut home) = self.home.lock() {
            home.extend(self.scratch.take());
        }
    }
}

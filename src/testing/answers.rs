//! Coverage straight from the definition.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::context::Memory;
use crate::problem::{Asked, ask, total_weight};
use crate::{Cover, Problem, Result};

/// Kept answers are dropped when they take this many bytes.
const MAX_BYTES: usize = 64 << 20;

/// The words of a bitset that are not zero, each with its index, ascending.
pub(super) type Words = Rc<[(usize, u64)]>;

/// The answers of an oracle, asked for as they are needed.
pub(super) struct Answers<'p> {
    pub problem: &'p dyn Problem,
    out: RefCell<Cover>,
    kept: RefCell<FxHashMap<Asked, Words>>,
    bytes: Cell<usize>,
}

impl<'p> Answers<'p> {
    pub fn new(problem: &'p dyn Problem) -> Result<Self> {
        total_weight(problem)?;
        let sets = Cover::bytes(problem.elements()).saturating_mul(8);
        let lists = (problem.objects() as u64).saturating_mul(64);
        Memory::default().require(sets.saturating_add(lists), "test a smaller instance")?;
        let out = Cover::new(problem.elements()).into();
        Ok(Self { problem, out, kept: RefCell::default(), bytes: Cell::new(0) })
    }

    /// What the oracle says now.
    pub fn ask(&self, asked: Asked) -> Result<Words> {
        let out = &mut *self.out.borrow_mut();
        ask(self.problem, asked, out)?;
        let mut words: Vec<_> = out.words().collect();
        words.sort_unstable();
        Ok(words.into())
    }

    /// What the oracle said before, if that is still known.
    pub fn recall(&self, asked: Asked) -> Result<Words> {
        let mut kept = self.kept.borrow_mut();
        if let Some(words) = kept.get(&asked) {
            return Ok(words.clone());
        }
        if self.bytes.get() > MAX_BYTES {
            kept.clear();
            self.bytes.set(0);
        }
        let words = self.ask(asked)?;
        self.bytes.set(self.bytes.get() + 128 + size_of_val(&*words));
        kept.insert(asked, words.clone());
        Ok(words)
    }

    /// What `selected` cover, the baseline included.
    pub fn covered(&self, selected: &[usize]) -> Result<Cover> {
        let mut covered = Cover::new(self.problem.elements());
        self.recall(None)?.iter().for_each(|&(index, word)| covered.insert_word(index, word));
        self.extend(&mut covered, &[], selected).map(|()| covered)
    }

    /// Adds to `covered` what `more` cover alone, together, or with one of `selected`.
    pub fn extend(&self, covered: &mut Cover, selected: &[usize], more: &[usize]) -> Result<()> {
        for (position, &i) in more.iter().enumerate() {
            for &j in selected.iter().chain(&more[..=position]) {
                let words = self.recall(Some((i.min(j), i.max(j))))?;
                words.iter().for_each(|&(index, word)| covered.insert_word(index, word));
            }
        }
        Ok(())
    }

    pub fn weigh(&self, covered: &Cover) -> u64 {
        match self.problem.weights() {
            Some(weights) => covered.elements().map(|element| weights[element]).sum(),
            None => covered.words().map(|(_, word)| u64::from(word.count_ones())).sum(),
        }
    }

    pub fn value(&self, selected: &[usize]) -> Result<u64> {
        Ok(self.weigh(&self.covered(selected)?))
    }
}

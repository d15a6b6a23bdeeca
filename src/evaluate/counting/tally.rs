//! A selection, and how often it covers each element.

use std::sync::{Arc, Mutex};

use super::counters::Counters;
use super::oracle::Oracle;
use super::source::{Answers, Scratch, Source};
use super::words::{Answer, weigh};
use crate::context::Memory;
use crate::evaluate::run_bytes;
use crate::problem::{Partners, ask, total_weight};
use crate::{Context, Cover, Error, Problem, Result};

/// Where no budget was given, kept answers take at most this much memory.
const SHELF_BYTES: u64 = 128 << 20;

#[derive(Clone)]
pub(super) struct Tally<'p> {
    pub source: Arc<Source<'p>>,
    /// The selected pairs that cover each element, and one more for the baseline.
    counts: Counters,
    pub covered: Vec<u64>,
    pub value: u64,
    pub selected: Vec<usize>,
    pub is_selected: Vec<bool>,
}

impl<'p> Tally<'p> {
    /// Asks for the partners and the baseline, and for no pair. The problem takes `held` bytes.
    pub fn of<P: Problem + ?Sized>(problem: &'p P, held: u64, context: &Context) -> Result<Self> {
        total_weight(&problem)?;
        let (objects, memory) = (problem.objects(), context.plan.memory);
        let set = Cover::bytes(problem.elements());
        let held =
            run_bytes(objects, held, (3 * set).saturating_add((objects as u64).saturating_mul(32)));
        // A run that could never start is refused before its partner lists are read.
        if !Memory::default().fits(held) {
            memory.require(held, "raise the budget, or give the problem its own evaluator")?;
        }
        Error::check_count("the objects", objects)?;
        let partners = Partners::of(&problem, held, context)?;
        let held = held + partners.bytes();
        memory.require(held, "raise the budget")?;

        let members: Vec<_> = (0..objects).filter(|&object| context.plan.allows(object)).collect();
        let workers = memory.workers(held, 4 * set);
        let free = memory.budget().saturating_sub(held + 3 * set * (workers as u64 - 1));
        let cache = if memory.given.is_some() { free / 4 } else { SHELF_BYTES.min(free / 4) };
        let oracle = Oracle::new(Box::new(problem), partners.pairs(members.len()), cache);
        let mut baseline = Cover::new(problem.elements());
        ask(&problem, None, &mut baseline)?;
        let source = Source {
            objects,
            members,
            words: baseline.all_words().len(),
            weights: problem.weights(),
            partners,
            answers: Answers::Asked(Box::new(oracle)),
            max_bytes: free - cache,
            workers,
            spare: Mutex::default(),
        };
        Ok(Self::new(source, baseline.all_words().to_vec()))
    }

    /// Nothing selected, and the bitset `covered` as the baseline.
    pub fn new(source: Source<'p>, covered: Vec<u64>) -> Self {
        let mut counts = Counters::new(source.words);
        counts.step(Answer::Dense(&covered), true);
        Self {
            value: weigh(covered.iter().copied().enumerate(), source.weights, &mut 0),
            is_selected: vec![false; source.objects],
            source: Arc::new(source),
            counts,
            covered,
            selected: Vec::new(),
        }
    }

    /// Adds to `scratch.union` what `object` covers alone or with a selected object.
    pub fn gather(&self, object: usize, scratch: &mut Scratch, context: &Context) -> Result<()> {
        self.source.gather(object, (&self.selected, &self.is_selected), scratch, context)
    }

    /// The gains of `objects`, each from its own pairs with the selection.
    pub fn price(&self, objects: &[usize], context: &Context) -> Result<Vec<u64>> {
        self.source.map(objects, context, |object, scratch| {
            if self.is_selected[object] || self.source.members.binary_search(&object).is_err() {
                return Ok(0);
            }
            self.gather(object, scratch, context)?;
            Ok(weigh(scratch.union.outside(&self.covered), self.source.weights, &mut scratch.work))
        })
    }

    /// Adds or removes `object`.
    pub fn change(&mut self, object: usize, adding: bool, context: &Context) -> Result<()> {
        let (source, mut lease) = (&*self.source, self.source.scratch());
        let (Scratch { union, asker, work }, mut answers) = (&mut *lease, 0);
        for other in source.with_partners_in(object, (&self.selected, &self.is_selected)) {
            let answer = source.ask((object, other), asker, &mut answers, context)?;
            self.counts.step(answer, adding);
            union.add(answer);
        }
        let changes = union.words().map(|(index, _)| {
            let before = std::mem::replace(&mut self.covered[index], self.counts.positive(index));
            (index, before ^ self.covered[index])
        });
        let change = weigh(changes, source.weights, work);
        self.value = if adding {
            self.value.saturating_add(change)
        } else {
            self.value.saturating_sub(change)
        };
        self.is_selected[object] = adding;
        if adding {
            self.selected.push(object);
        } else if let Some(position) = self.selected.iter().rposition(|&other| other == object) {
            self.selected.swap_remove(position);
        }
        context.spend(64 + 2 * (answers + *work))
    }

    /// See [`Evaluator::synergies`](crate::Evaluator::synergies).
    pub fn synergies(&self, object: usize, context: &Context) -> Result<Vec<(usize, u64)>> {
        let (source, mut own) = (&*self.source, self.source.scratch());
        self.gather(object, &mut own, context)?;
        context.spend(own.work)?;
        let mut others = source.row(object);
        others.retain(|&other| !self.is_selected[other]);
        let bounds = source.map(&others, context, |other, Scratch { union, asker, work }| {
            // Oracles may repeat what `other` covers alone, and that is no synergy.
            union.add(source.ask((other, other), asker, work, context)?);
            let joint =
                source.ask((object, other), asker, work, context)?.words().map(|(index, word)| {
                    (
                        index,
                        word & !(self.covered[index] | own.union.word(index) | union.word(index)),
                    )
                });
            Ok(weigh(joint, source.weights, work))
        })?;
        Ok(others.into_iter().zip(bounds).filter(|&(_, bound)| bound > 0).collect())
    }
}

//! The evaluator for any problem: bitsets over its oracle.

use std::sync::Arc;

use bitvec::vec::BitVec;

use super::bitset_neighbourhoods::BitsetNeighbourhoods;
use super::oracle::{Oracle, Scratch};
use super::{Evaluator, Neighbourhoods};
use crate::{Context, Cover, Problem, Result};

pub(crate) struct BitsetEvaluator<'p, P: ?Sized> {
    pub(super) oracle: Arc<Oracle<'p, P>>,
    pub(super) state: State,
}

#[derive(Clone)]
pub(super) struct State {
    pub covered: BitVec<u64>,
    value: u64,
    selected: Vec<usize>,
    is_selected: Vec<bool>,
    /// For each selected object, the words that it newly covered.
    trail: Vec<Vec<(usize, u64)>>,
    /// Empty when out of date.
    gains: Vec<u64>,
}

impl<'p, P: Problem + ?Sized> BitsetEvaluator<'p, P> {
    pub fn new(problem: &'p P, context: &Context) -> Result<Self> {
        let oracle = Arc::new(Oracle::new(problem, context)?);
        let mut baseline = Cover::new(problem.elements());
        baseline.ask(problem, None)?;
        let state = State {
            covered: (0..problem.elements().div_ceil(64))
                .map(|index| baseline.word(index))
                .collect(),
            value: oracle.weigh(baseline.words()),
            selected: Vec::new(),
            is_selected: vec![false; oracle.objects],
            trail: Vec::new(),
            gains: Vec::new(),
        };
        Ok(Self { oracle, state })
    }

    /// See [`Evaluator::neighbourhoods`].
    pub fn sets<'e>(
        &'e self,
        partners: &[usize],
        context: &Context,
    ) -> Result<impl Neighbourhoods + use<'e, 'p, P>> {
        BitsetNeighbourhoods::new(self, partners, context)
    }

    /// Adds to `scratch.union` what `object` covers alone or with a selected object.
    pub(super) fn gather(
        &self,
        object: usize,
        scratch: &mut Scratch,
        context: &Context,
    ) -> Result<()> {
        self.oracle.ask(object, object, scratch, context)?;
        self.oracle.gather(
            object,
            &self.state.selected,
            |other| self.state.is_selected[other],
            scratch,
            context,
        )
    }

    fn gain(&self, object: usize, scratch: &mut Scratch, context: &Context) -> Result<u64> {
        if self.state.is_selected[object] {
            return Ok(0);
        }
        self.gather(object, scratch, context)?;
        Ok(self.oracle.weigh(outside(&scratch.union, &self.state.covered)))
    }
}

/// The words of `set` without the elements of `covered`.
pub(super) fn outside(set: &Cover, covered: &BitVec<u64>) -> impl Iterator<Item = (usize, u64)> {
    let covered = covered.as_raw_slice();
    set.words().map(|(index, word)| (index, word & !covered[index]))
}

impl<P: Problem + ?Sized> Evaluator for BitsetEvaluator<'_, P> {
    fn value(&self) -> u64 {
        self.state.value
    }

    fn add(&mut self, object: usize, context: &Context) -> Result<()> {
        let mut scratch = self.oracle.scratch();
        self.gather(object, &mut scratch, context)?;
        let state = &mut self.state;
        let fresh: Vec<_> =
            outside(&scratch.union, &state.covered).filter(|&(_, word)| word != 0).collect();
        for &(index, word) in &fresh {
            state.covered.as_raw_mut_slice()[index] |= word;
        }
        state.value += self.oracle.weigh(fresh.iter().copied());
        state.trail.push(fresh);
        state.selected.push(object);
        state.is_selected[object] = true;
        state.gains.clear();
        context.spend(64 + scratch.work)
    }

    /// Undoes every addition back to `object`, and makes the later ones again.
    fn remove(&mut self, object: usize, context: &Context) -> Result<()> {
        let (state, mut later) = (&mut self.state, Vec::new());
        state.gains.clear();
        while let Some((last, fresh)) = state.selected.pop().zip(state.trail.pop()) {
            for &(index, word) in &fresh {
                state.covered.as_raw_mut_slice()[index] &= !word;
            }
            state.value -= self.oracle.weigh(fresh.into_iter());
            state.is_selected[last] = false;
            if last == object {
                break;
            }
            later.push(last);
        }
        later.into_iter().rev().try_for_each(|object| self.add(object, context))
    }

    fn gains(&mut self, context: &Context) -> Result<&[u64]> {
        if self.state.gains.is_empty() {
            let all: Vec<_> = (0..self.oracle.objects).collect();
            self.state.gains = self.gains_of(&all, context)?;
        }
        Ok(&self.state.gains)
    }

    fn fork(&self) -> Box<dyn Evaluator + '_> {
        Box::new(Self { oracle: Arc::clone(&self.oracle), state: self.state.clone() })
    }

    fn gains_of(&mut self, objects: &[usize], context: &Context) -> Result<Vec<u64>> {
        self.oracle.map(objects, context, |object, scratch| self.gain(object, scratch, context))
    }

    fn synergies(&mut self, object: usize, context: &Context) -> Result<Vec<(usize, u64)>> {
        let oracle = &*self.oracle;
        let mut own = oracle.scratch();
        self.gather(object, &mut own, context)?;
        context.spend(own.work)?;
        let mut others =
            oracle.partners(object).map_or_else(|| (0..oracle.objects).collect(), <[_]>::to_vec);
        others.retain(|&other| other != object && !self.state.is_selected[other]);
        let bounds = oracle.map(&others, context, |other, scratch| {
            oracle.ask(object, other, scratch, context)?;
            let joint: Vec<_> = outside(&scratch.union, &self.state.covered)
                .map(|(index, word)| (index, word & !own.union.word(index)))
                .filter(|&(_, word)| word != 0)
                .collect();
            if joint.is_empty() {
                return Ok(0);
            }
            // Oracles may repeat what `other` covers alone, and that is no synergy.
            scratch.union.clear();
            oracle.ask(other, other, scratch, context)?;
            Ok(oracle.weigh(
                joint.into_iter().map(|(index, word)| (index, word & !scratch.union.word(index))),
            ))
        })?;
        Ok(others.into_iter().zip(bounds).filter(|&(_, bound)| bound > 0).collect())
    }

    fn synergy_limit(&self, object: usize) -> u64 {
        if self.oracle.partners(object).is_some_and(|list| list.len() == 1) { 0 } else { u64::MAX }
    }

    fn neighbourhoods(
        &self,
        partners: &[usize],
        context: &Context,
    ) -> Result<Option<Box<dyn Neighbourhoods + '_>>> {
        Ok(Some(Box::new(self.sets(partners, context)?)))
    }
}

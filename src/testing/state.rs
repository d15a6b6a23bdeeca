//! What an evaluator must say about one selection.

use std::fmt::Debug;

use super::answers::Answers;
use super::violation::{Violation, ensure};
use crate::evaluate::pair::check_synergies;
use crate::{Context, Cover, Evaluator, Pair, Result};

pub(super) struct State<'a> {
    answers: &'a Answers<'a>,
    selected: &'a [usize],
    covered: Cover,
    value: u64,
    context: &'a Context,
}

impl<'a> State<'a> {
    pub fn new(answers: &'a Answers, selected: &'a [usize], context: &'a Context) -> Result<Self> {
        let covered = answers.covered(selected)?;
        Ok(Self { answers, selected, value: answers.weigh(&covered), covered, context })
    }

    /// What the selection covers with one of `groups` at a time.
    fn with_each<G: AsRef<[usize]>>(&self, groups: impl IntoIterator<Item = G>) -> Result<Cover> {
        let mut covered = self.covered.clone();
        for group in groups {
            self.answers.extend(&mut covered, self.selected, group.as_ref())?;
        }
        Ok(covered)
    }

    pub fn value_with(&self, more: &[usize]) -> Result<u64> {
        Ok(self.answers.weigh(&self.with_each([more])?))
    }

    fn gain(&self, more: &[usize]) -> Result<u64> {
        Ok(self.value_with(more)? - self.value)
    }

    fn agree<T: PartialEq + Debug>(
        &self,
        what: &str,
        found: &T,
        right: &T,
    ) -> Result<(), Violation> {
        let selected = self.selected;
        ensure!(
            found == right,
            "with {selected:?} selected, {what} is {found:?}, but should be {right:?}"
        );
        Ok(())
    }

    /// The value, the gains of the open objects `some` and of `priced`, and the losses of `leaving`.
    pub fn check_values(
        &self,
        evaluator: &mut dyn Evaluator,
        some: &[usize],
        priced: &[usize],
        leaving: &[usize],
    ) -> Result<(), Violation> {
        self.agree("value()", &evaluator.value(), &self.value)?;
        let right = some.iter().map(|&object| self.gain(&[object])).collect::<Result<_>>()?;
        let found = evaluator.gains_of(some, self.context)?;
        self.agree(&format!("gains_of({some:?})"), &found, &right)?;
        let gains = evaluator.gains(self.context)?;
        self.agree("the length of gains()", &gains.len(), &self.answers.problem.objects())?;
        for &object in priced.iter().chain(leaving) {
            self.agree(&format!("gains()[{object}]"), &gains[object], &self.gain(&[object])?)?;
        }
        for &object in leaving {
            let rest: Vec<_> = self.selected.iter().copied().filter(|&i| i != object).collect();
            let loss = self.value - self.answers.value(&rest)?;
            self.agree(&format!("loss({object})"), &evaluator.loss(object, self.context)?, &loss)?;
        }
        Ok(())
    }

    /// The synergies between two lists of open objects, and the best pair in each.
    pub fn check_pairs(
        &self,
        evaluator: &mut dyn Evaluator,
        some: &[usize],
        others: &[usize],
    ) -> Result<(), Violation> {
        for &u in some {
            let bounds = evaluator.synergies(u, self.context)?;
            check_synergies(u, &bounds, self.answers.problem.objects())?;
            for &w in others.iter().filter(|&&w| w != u) {
                let apart = self.answers.weigh(&self.with_each([[u], [w]])?) - self.value;
                let bound = bounds.iter().find(|bound| bound.0 == w).map_or(0, |bound| bound.1);
                let bound = bound.min(evaluator.synergy_limit(u));
                let least = bound.max(self.gain(&[u, w])? - apart);
                self.agree(&format!("the synergy bound for {u} and {w}"), &bound, &least)?;
            }
        }
        for (u, w) in some.iter().zip(others).map(|(&u, &w)| (u, w)).filter(|(u, w)| u != w) {
            for twin in evaluator.twins(u) {
                if twin != w && !self.selected.contains(&twin) {
                    let what = format!("the gain of {w} with {twin}, a twin of {u},");
                    self.agree(&what, &self.gain(&[twin, w])?, &self.gain(&[u, w])?)?;
                }
            }
        }
        for open in [others, some] {
            let later = |u| open.iter().filter(move |&&w| u < w).map(move |&w| (u, w));
            let pairs = open.iter().copied().flat_map(later);
            let pairs = pairs.map(|(u, w)| Ok(Pair::new(u, w, self.gain(&[u, w])?)));
            let best = pairs.collect::<Result<Vec<_>>>()?.into_iter().rev().max_by_key(|p| p.gain);
            let top = best.map_or(0, |pair| pair.gain);
            for floor in [0, top, top.saturating_add(1)] {
                let found = evaluator.best_pair(open, floor, self.context)?;
                let right = best.filter(|pair| pair.gain >= floor);
                self.agree(&format!("best_pair({open:?}, {floor})"), &found, &right)?;
            }
        }
        Ok(())
    }

    /// The sets of the `open` objects with `partners`, as the first few of them are added.
    pub fn check_neighbourhoods(
        &self,
        evaluator: &dyn Evaluator,
        partners: &[usize],
        open: &[usize],
    ) -> Result<(), Violation> {
        let Some(mut sets) = evaluator.neighbourhoods(partners, self.context)? else {
            return Ok(());
        };
        let weight_around = |objects: &[usize]| {
            let alone = objects.iter().chain(partners).map(|&object| vec![object]);
            let pairs = objects.iter().flat_map(|&i| partners.iter().map(move |&j| vec![i, j]));
            self.with_each(alone.chain(pairs)).map(|covered| self.answers.weigh(&covered))
        };
        for (count, &next) in open.iter().enumerate().take(3) {
            let (bounds, before) = (sets.bounds(self.context)?, weight_around(&open[..count])?);
            for &object in &open[count..] {
                let what = format!("the neighbourhood gain of {object} with partners {partners:?}");
                let gain = weight_around(&[&open[..count], &[object]].concat())? - before;
                self.agree(&what, &sets.gain(object, self.context)?, &gain)?;
                let bound = bounds.as_ref().map_or(Some(gain), |all| all.get(object).copied());
                self.agree(&format!("the bound on {what}"), &bound, &bound.max(Some(gain)))?;
            }
            sets.add(next, self.context)?;
        }
        Ok(())
    }
}

//! An evaluator against its oracle.

use rand::RngExt;

use super::brute_force::{Answers, Set};
use super::violation::{Violation, ensure};
use crate::random::{draw, generator};
use crate::{Context, Evaluator, Pair, Problem};

/// The additions and removals in one check.
const MOVES: usize = 12;

/// Walks the problem's evaluator through a fixed series of additions and removals, and checks every
/// method against the oracle at each step.
///
/// # Errors
/// The first disagreement found.
pub fn check_evaluator(problem: &dyn Problem) -> Result<(), Violation> {
    let (answers, context) = (Answers::new(problem)?, &Context::default());
    let (mut evaluator, mut selected) = (problem.evaluator(context)?, Vec::new());
    let mut rng = generator(problem.elements() as u64, problem.objects() as u64);
    for _ in 0..MOVES {
        let open: Vec<_> =
            (0..problem.objects()).filter(|object| !selected.contains(object)).collect();
        let mut some = draw(&open, rng.random_range(0..=open.len()), &mut rng);
        some.sort_unstable();
        let state = State { answers: &answers, selected: &selected, open: &open, context };
        state.check_values(&mut *evaluator.fork(), &some)?;
        state.check_pairs(&mut *evaluator, &some)?;
        state.check_neighbourhoods(&*evaluator, &some)?;
        state.check_values(&mut *evaluator, &some)?;
        if !open.is_empty() && rng.random_range(0..5) >= selected.len() {
            selected.push(open[rng.random_range(0..open.len())]);
            evaluator.add(selected[selected.len() - 1], context)?;
        } else if !selected.is_empty() {
            evaluator.remove(selected.remove(rng.random_range(0..selected.len())), context)?;
        }
    }
    Ok(())
}

struct State<'a> {
    answers: &'a Answers<'a>,
    selected: &'a [usize],
    open: &'a [usize],
    context: &'a Context,
}

impl State<'_> {
    fn gain(&self, more: &[usize]) -> u64 {
        self.answers.value(self.selected, more) - self.answers.value(self.selected, &[])
    }

    fn agree<T: PartialEq + std::fmt::Debug>(
        &self,
        what: &str,
        found: &T,
        right: &T,
    ) -> Result<(), Violation> {
        ensure!(
            found == right,
            "with {:?} selected, {what} is {found:?}, but should be {right:?}",
            self.selected
        );
        Ok(())
    }

    fn check_values(&self, evaluator: &mut dyn Evaluator, some: &[usize]) -> Result<(), Violation> {
        let value = self.answers.value(self.selected, &[]);
        self.agree("value()", &evaluator.value(), &value)?;
        let gains: Vec<_> =
            (0..self.open.len() + self.selected.len()).map(|object| self.gain(&[object])).collect();
        let picked = some.iter().map(|&object| gains[object]).collect();
        self.agree(
            &format!("gains_of({some:?})"),
            &evaluator.gains_of(some, self.context)?,
            &picked,
        )?;
        self.agree("gains()", &evaluator.gains(self.context)?, &gains.as_slice())?;
        for &object in self.selected {
            let rest: Vec<_> =
                self.selected.iter().copied().filter(|&other| other != object).collect();
            let loss = value - self.answers.value(&rest, &[]);
            self.agree(&format!("loss({object})"), &evaluator.loss(object, self.context)?, &loss)?;
        }
        Ok(())
    }

    fn check_pairs(&self, evaluator: &mut dyn Evaluator, some: &[usize]) -> Result<(), Violation> {
        let covered = |more: &[usize]| self.answers.covered(self.selected, more);
        for &u in some {
            let (bounds, limit) =
                (evaluator.synergies(u, self.context)?, evaluator.synergy_limit(u));
            for &w in self.open.iter().filter(|&&w| w != u) {
                let synergy = self
                    .answers
                    .weigh(covered(&[u, w]).difference(&(&covered(&[u]) | &covered(&[w]))));
                let bound = bounds
                    .iter()
                    .find(|&&(other, _)| other == w)
                    .map_or(0, |&(_, bound)| bound)
                    .min(limit);
                self.agree(
                    &format!("the synergy bound for {u} and {w}"),
                    &bound,
                    &bound.max(synergy),
                )?;
            }
        }
        for open in [self.open, some] {
            let pairs = open
                .iter()
                .flat_map(|&u| open.iter().filter(move |&&w| u < w).map(move |&w| (u, w)));
            let best = pairs
                .map(|(u, w)| Pair::new(u, w, self.gain(&[u, w])))
                .rev()
                .max_by_key(|pair| pair.gain);
            let top = best.map_or(0, |pair| pair.gain);
            for floor in [0, top, top.saturating_add(1)] {
                let found = evaluator.best_pair(open, floor, self.context)?;
                self.agree(
                    &format!("best_pair({open:?}, {floor})"),
                    &found,
                    &best.filter(|pair| pair.gain >= floor),
                )?;
            }
        }
        Ok(())
    }

    fn check_neighbourhoods(
        &self,
        evaluator: &dyn Evaluator,
        partners: &[usize],
    ) -> Result<(), Violation> {
        let Some(mut sets) = evaluator.neighbourhoods(partners, self.context)? else {
            return Ok(());
        };
        let around = |own: &[usize]| -> Set {
            let base = [self.selected, own].concat();
            let with_one =
                partners.iter().flat_map(|&partner| self.answers.covered(&base, &[partner]));
            with_one.chain(self.answers.covered(&base, &[])).collect()
        };
        let mut covered = around(&[]);
        for (taken, &next) in self.open.iter().enumerate().take(3) {
            let bounds = sets.bounds(self.context)?;
            for &object in &self.open[taken..] {
                let what = format!("the neighbourhood gain of {object} with partners {partners:?}");
                let gain = self.answers.weigh(around(&[object]).difference(&covered));
                self.agree(&what, &sets.gain(object, self.context)?, &gain)?;
                let bound = bounds.as_ref().map_or(gain, |bounds| bounds[object]);
                self.agree(&format!("the bound on {what}"), &bound, &bound.max(gain))?;
            }
            sets.add(next, self.context)?;
            covered.extend(around(&[next]));
        }
        Ok(())
    }
}

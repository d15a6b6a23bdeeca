//! What the algorithms of one run share: the question, the best answer, and what is proved.

use crate::{Context, Problem, Result, Selection};

/// A selection as it will be reported.
#[derive(Clone)]
pub(crate) struct Answer {
    pub chosen: Vec<usize>,
    pub gains: Vec<u64>,
    pub value: u64,
}

impl Answer {
    /// `selection` must have been built by additions alone.
    pub fn of(selection: &Selection) -> Self {
        Self {
            chosen: selection.objects().to_vec(),
            gains: selection.increments.clone(),
            value: selection.value(),
        }
    }
}

pub(crate) struct Run<'a> {
    pub problem: &'a dyn Problem,
    /// Every attempt starts from a copy of this selection.
    pub root: &'a Selection<'a>,
    /// The objects that may be added to the root, ascending.
    pub open: &'a [usize],
    /// How many may be added. It can exceed their number.
    pub budget: usize,
    pub seed: u64,
    /// The weight of all elements.
    pub ceiling: u64,
    pub best: Answer,
    pub guarantee: Option<f64>,
    pub upper_bound: Option<u64>,
}

impl<'a> Run<'a> {
    /// A run that has found nothing and proved nothing.
    pub fn new(
        problem: &'a dyn Problem,
        root: &'a Selection<'a>,
        open: &'a [usize],
        budget: usize,
        ceiling: u64,
    ) -> Self {
        let (seed, best) = (root.context.plan.seed, Answer::of(root));
        Self {
            problem,
            root,
            open,
            budget,
            seed,
            ceiling,
            best,
            guarantee: None,
            upper_bound: None,
        }
    }

    /// The budget that can be used.
    pub fn places(&self) -> usize {
        self.budget.min(self.open.len())
    }

    /// Lets `build` add to a copy of the root, and keeps the result if it is the best so far, even
    /// when `build` was interrupted.
    pub fn attempt(
        &mut self,
        context: &Context,
        build: impl FnOnce(&mut Selection) -> Result<()>,
    ) -> Result<()> {
        let mut selection = self.root.fork(context);
        let outcome = build(&mut selection);
        let is_first = self.best.chosen.len() == self.root.objects().len();
        if is_first || selection.value() > self.best.value {
            self.best = Answer::of(&selection);
        }
        outcome
    }

    /// The objects that the best answer adds to the root.
    pub fn added(&self) -> &[usize] {
        &self.best.chosen[self.root.objects().len()..]
    }

    /// The answer that adds `objects` to the root, less those that it does not need.
    pub fn replay(&self, objects: &[usize], context: &Context) -> Result<Answer> {
        let mut selection = self.root.fork(context);
        selection.take(objects)?;
        for &object in objects.iter().rev() {
            if selection.loss(object)? == 0 {
                selection.remove(object)?;
            }
        }
        let needed = selection.objects()[self.root.objects().len()..].to_vec();
        if needed.len() < objects.len() {
            selection = self.root.fork(context);
            selection.take(&needed)?;
        }
        Ok(Answer::of(&selection))
    }

    pub fn offer(&mut self, answer: Answer) {
        if answer.value > self.best.value {
            self.best = answer;
        }
    }

    /// Records that no selection exceeds `bound`.
    pub fn bound(&mut self, bound: u64) {
        self.upper_bound = Some(self.least_bound().min(bound));
    }

    /// The best bound so far, however weak.
    pub fn least_bound(&self) -> u64 {
        self.upper_bound.unwrap_or(u64::MAX)
    }

    /// Records that the best answer is within `ratio` of the optimum.
    pub fn earn(&mut self, ratio: f64) {
        if ratio > self.guarantee.unwrap_or(0.0) {
            self.guarantee = Some(ratio);
        }
        if ratio >= 1.0 {
            self.prove_optimal();
        }
    }

    pub fn prove_optimal(&mut self) {
        self.upper_bound = Some(self.best.value);
    }

    pub fn is_optimal(&self) -> bool {
        self.upper_bound == Some(self.best.value)
    }
}

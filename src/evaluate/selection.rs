//! A checked handle on an evaluator.

use std::fmt;

use super::checked::{Failed, evaluator_of};
use crate::kernels::for_each_at_least;
use crate::problem::total_weight;
use crate::{Context, Error, Evaluator, Problem, Result};

/// A selection of objects that you change one at a time: the tool for writing an algorithm.
///
/// It runs on the problem's own evaluator, as the built-in algorithms do. If the oracle fails, drop
/// the selection.
///
/// ```
/// use paircover::{Graph, Mci, Selection};
///
/// let path = Graph::from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 4)])?;
/// let problem = Mci::new(&path, 0)?;
/// let mut selection = Selection::new(&problem)?;
/// while let Some(object) = selection.best_addition()? {
///     selection.add(object)?;
/// }
/// assert_eq!(selection.value(), 2);
/// # Ok::<(), paircover::Error>(())
/// ```
pub struct Selection<'a> {
    pub(crate) evaluator: Box<dyn Evaluator + 'a>,
    pub(crate) context: Context,
    /// Absent where the evaluator stands for a part of a problem.
    problem: Option<&'a dyn Problem>,
    objects: Vec<usize>,
    /// What each object gained when it was added.
    pub(crate) increments: Vec<u64>,
    value: u64,
    /// Whether each object may be added: it is neither selected nor excluded.
    is_open: Vec<bool>,
}

impl<'a> Selection<'a> {
    /// The empty selection.
    ///
    /// # Errors
    /// When the problem is inconsistent or does not fit the default memory budget.
    pub fn new(problem: &'a dyn Problem) -> Result<Self> {
        total_weight(problem)?;
        Self::of(problem, vec![true; problem.objects()], Context::default())
    }

    /// The empty selection, to which only the objects marked in `is_open` may be added.
    pub(crate) fn of(
        problem: &'a dyn Problem,
        is_open: Vec<bool>,
        context: Context,
    ) -> Result<Self> {
        let evaluator = evaluator_of(problem, &context)?;
        Ok(Self { problem: Some(problem), ..Self::over(evaluator, is_open, context) })
    }

    pub(crate) fn over(
        evaluator: Box<dyn Evaluator + 'a>,
        is_open: Vec<bool>,
        context: Context,
    ) -> Self {
        Self {
            value: evaluator.value(),
            evaluator,
            context,
            problem: None,
            objects: Vec::new(),
            increments: Vec::new(),
            is_open,
        }
    }

    /// The selected objects, in the order added.
    pub fn objects(&self) -> &[usize] {
        &self.objects
    }

    /// The weight that the selection covers, the baseline included.
    pub fn value(&self) -> u64 {
        self.value
    }

    /// Selects `object`, and returns what it gained.
    ///
    /// # Errors
    /// When `object` is out of range or already selected, or the oracle fails.
    pub fn add(&mut self, object: usize) -> Result<u64> {
        Error::check_object(object, self.is_open.len())?;
        if !self.is_open[object] {
            return Err(Error::AlreadySelected { object });
        }
        self.context.spend(16)?;
        self.evaluator.add(object, &self.context)?;
        self.objects.push(object);
        self.is_open[object] = false;
        let before = std::mem::replace(&mut self.value, self.evaluator.value());
        let gain = self.value.saturating_sub(before);
        self.increments.push(gain);
        Ok(gain)
    }

    /// Deselects `object`, and returns what that lost.
    ///
    /// # Errors
    /// When `object` is not selected, or the oracle fails.
    pub fn remove(&mut self, object: usize) -> Result<u64> {
        self.leave(object, Evaluator::remove)
    }

    /// The same, where all gains are wanted next.
    pub(crate) fn remove_before_gains(&mut self, object: usize) -> Result<u64> {
        self.leave(object, Evaluator::remove_before_gains)
    }

    fn leave(
        &mut self,
        object: usize,
        remove: impl FnOnce(&mut (dyn Evaluator + 'a), usize, &Context) -> Result<()>,
    ) -> Result<u64> {
        let position = self.objects.iter().rposition(|&other| other == object);
        let position = position.ok_or(Error::NotSelected { object })?;
        remove(&mut *self.evaluator, object, &self.context)?;
        self.objects.remove(position);
        self.increments.remove(position);
        Ok(self.reopen(object))
    }

    /// Deselects the object at `position` in constant time: the last object takes that position.
    pub(crate) fn swap_remove(&mut self, position: usize) -> Result<u64> {
        self.evaluator.remove(self.objects[position], &self.context)?;
        self.increments.swap_remove(position);
        let object = self.objects.swap_remove(position);
        Ok(self.reopen(object))
    }

    /// Returns what the evaluator lost with `object`.
    fn reopen(&mut self, object: usize) -> u64 {
        self.is_open[object] = true;
        let before = std::mem::replace(&mut self.value, self.evaluator.value());
        before.saturating_sub(self.value)
    }

    /// What adding each object would gain; 0 for selected objects.
    ///
    /// # Errors
    /// When the oracle fails.
    pub fn gains(&mut self) -> Result<&[u64]> {
        self.context.spend(self.scan_work())?;
        self.evaluator.gains(&self.context)
    }

    /// What adding `object` would gain; 0 if it is selected. This can cost far less than all gains.
    ///
    /// # Errors
    /// When `object` is out of range, or the oracle fails.
    pub fn gain(&mut self, object: usize) -> Result<u64> {
        Error::check_object(object, self.is_open.len())?;
        if !self.is_open[object] {
            return Ok(0);
        }
        Ok(self.evaluator.gains_of(&[object], &self.context)?[0])
    }

    /// What removing `object` would lose.
    ///
    /// # Errors
    /// When `object` is not selected, or the oracle fails.
    pub fn loss(&mut self, object: usize) -> Result<u64> {
        if self.is_open.get(object) != Some(&false) {
            return Err(Error::NotSelected { object });
        }
        self.evaluator.loss(object, &self.context)
    }

    /// The object with the largest gain, the first among equals; `None` if none gains anything.
    ///
    /// # Errors
    /// When the oracle fails.
    pub fn best_addition(&mut self) -> Result<Option<usize>> {
        let (gains, is_open) = self.gains_and_open()?;
        let mut best = None;
        for_each_at_least(gains, 1, |object, gain, least| {
            if is_open[object] && best.is_none_or(|best| gain > gains[best]) {
                (best, *least) = (Some(object), gain.saturating_add(1));
            }
        });
        Ok(best)
    }

    /// The gains of the open objects, and which those are.
    pub(crate) fn gains_and_open(&mut self) -> Result<(&[u64], &[bool])> {
        self.context.spend(self.scan_work())?;
        Ok((self.evaluator.open_gains(&self.context)?, &self.is_open))
    }

    fn scan_work(&self) -> u64 {
        32 + self.is_open.len() as u64 / 4
    }

    /// Whether `object` may be added.
    pub(crate) fn is_open(&self, object: usize) -> bool {
        self.is_open.get(object) == Some(&true)
    }

    pub(crate) fn open_marks(&self) -> &[bool] {
        &self.is_open
    }

    /// The number of objects in the problem.
    pub(crate) fn universe(&self) -> usize {
        self.is_open.len()
    }

    /// Adds `objects` for good, and tells the observer.
    pub(crate) fn take(&mut self, objects: &[usize]) -> Result<()> {
        for &object in objects {
            self.add(object)?;
        }
        self.context.watch.reached(self.value);
        Ok(())
    }

    /// Forbids adding the objects for which `test` holds.
    pub(crate) fn close(&mut self, test: impl Fn(usize) -> bool) {
        (0..self.is_open.len())
            .filter(|&object| test(object))
            .for_each(|i| self.is_open[i] = false);
    }

    /// The value that adding all of `objects` would give.
    pub(crate) fn value_with(&self, objects: &[usize], context: &Context) -> Result<u64> {
        let mut all = self.fork(context);
        objects.iter().try_for_each(|&object| all.add(object).map(drop))?;
        Ok(all.value())
    }

    /// The objects that may be added, ascending.
    pub(crate) fn open(&self) -> Vec<usize> {
        super::marked(&self.is_open)
    }

    /// An independent copy that reports its work to `context`.
    pub(crate) fn fork(&self, context: &Context) -> Selection<'_> {
        self.with(self.evaluator.fork(), context)
    }

    fn with<'b>(&self, evaluator: Box<dyn Evaluator + 'b>, context: &Context) -> Selection<'b>
    where
        'a: 'b,
    {
        Selection {
            evaluator,
            context: context.clone(),
            problem: self.problem,
            objects: self.objects.clone(),
            increments: self.increments.clone(),
            value: self.value,
            is_open: self.is_open.clone(),
        }
    }
}

/// A copy is cheap for this crate's evaluators. A user's own is built anew, as its
/// [`fork`](Evaluator::fork) may borrow from the original; if that fails, the copy's methods say why.
impl Clone for Selection<'_> {
    fn clone(&self) -> Self {
        let rebuilt = || {
            let problem = self.problem.ok_or(Error::Interrupted)?;
            let mut evaluator = evaluator_of(problem, &self.context)?;
            self.objects.iter().try_for_each(|&object| evaluator.add(object, &self.context))?;
            Ok(evaluator)
        };
        let evaluator = self.evaluator.detached_fork().map_or_else(rebuilt, Ok);
        self.with(evaluator.unwrap_or_else(|error| Box::new(Failed(error))), &self.context)
    }
}

impl fmt::Debug for Selection<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Selection");
        fields.field("objects", &self.objects).field("value", &self.value).finish_non_exhaustive()
    }
}

//! Maximum set coverage.

use std::sync::Arc;

use crate::evaluate::{ListedNeighbourhoods, require_memory};
use crate::lists::Lists;
use crate::problem::total_weight;
use crate::{Context, Cover, Error, Evaluator, Names, Neighbourhoods, Problem, Result};

/// Maximum set coverage: which `k` sets cover the most elements?
///
/// The objects are the sets. No pair adds anything to its two members, so
/// [`Algorithm::Single`](crate::Algorithm::Single) has its classic guarantee of `1 − 1/e`.
///
/// ```
/// use paircover::{SetCover, Solver};
///
/// let sets = SetCover::new(4, [vec![0, 1], vec![1, 2], vec![3]])?.with_weights(vec![1, 1, 2, 5])?;
/// assert_eq!(Solver::new(2).solve(&sets)?.value, Some(8));
/// # Ok::<(), paircover::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SetCover {
    sets: Lists<u32>,
    elements: usize,
    weights: Option<Vec<u64>>,
    names: Names,
}

impl SetCover {
    /// Sets over the elements `0..elements`, each named by its number.
    ///
    /// # Errors
    /// When a set holds an element out of range.
    pub fn new(
        elements: usize,
        sets: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
    ) -> Result<Self> {
        Error::check_count("the elements", elements)?;
        let mut lists = Lists::new();
        for (object, set) in sets.into_iter().enumerate() {
            let mut stray = None;
            lists.push(set.into_iter().map(|element| {
                stray = stray.or((element >= elements).then_some(element));
                element as u32
            }));
            if let Some(element) = stray {
                return Err(Error::ElementOutOfRange {
                    pair: Some((object, object)),
                    element,
                    elements,
                });
            }
        }
        Error::check_count("the sets", lists.len())?;
        Ok(Self::assemble(elements, Names::numbered(0..lists.len()), lists))
    }

    pub(crate) fn assemble(elements: usize, names: Names, sets: Lists<u32>) -> Self {
        Self { sets: sets.sorted_unique(), elements, weights: None, names }
    }

    /// Sets the weight of each element.
    ///
    /// # Errors
    /// When there is not one weight for each element, or they add up past `u64::MAX`.
    pub fn with_weights(self, weights: Vec<u64>) -> Result<Self> {
        let weighted = Self { weights: Some(weights), ..self };
        total_weight(&weighted).map(|_| weighted)
    }

    /// The names of the sets.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The elements of the set `object`, ascending.
    ///
    /// # Panics
    /// When `object` is out of range.
    pub fn set(&self, object: usize) -> impl ExactSizeIterator<Item = usize> + '_ {
        self.sets[object].iter().map(|&element| element as usize)
    }

    pub(crate) fn weight(&self, element: usize) -> u64 {
        self.weights.as_ref().map_or(1, |weights| weights[element])
    }
}

impl Problem for SetCover {
    fn objects(&self) -> usize {
        self.sets.len()
    }

    fn elements(&self) -> usize {
        self.elements
    }

    fn cover(&self, i: usize, j: usize, out: &mut Cover) {
        if i == j {
            out.extend(self.set(i));
        }
    }

    fn weights(&self) -> Option<&[u64]> {
        self.weights.as_deref()
    }

    fn partners(&self, _: usize) -> Option<Vec<usize>> {
        Some(Vec::new())
    }

    fn evaluator(&self, context: &Context) -> Result<Box<dyn Evaluator + '_>> {
        let (sets, elements) = (self.sets.len(), self.elements);
        let shared = 2 * self.sets.bytes() + self.names.bytes() + 16 * elements as u64;
        require_memory(context, sets, shared, (16 * sets + 8 * elements) as u64)?;
        // A stop cuts both walks short, and is reported after them.
        let goes_on = |set: &usize| !set.is_multiple_of(1 << 10) || context.watch.check().is_ok();
        let members = |set: usize| self.set(set).map(move |element| (element, set as u32));
        let holders = Lists::group(elements, || (0..sets).take_while(goes_on).flat_map(members));
        let gain = |set| self.set(set).map(|element| self.weight(element)).sum();
        let gains = (0..sets).take_while(goes_on).map(gain).collect();
        context.watch.check()?;
        Ok(Box::new(SetEvaluator {
            problem: self,
            holders: Arc::new(holders),
            covers: vec![(0, 0); elements],
            gains,
            losses: vec![0; sets],
            value: 0,
        }))
    }
}

#[derive(Clone)]
struct SetEvaluator<'p> {
    problem: &'p SetCover,
    /// For each element, the sets that hold it.
    holders: Arc<Lists<u32>>,
    /// For each element, the number of selected sets that hold it and the exclusive or of their
    /// indices, which is the holder when there is only one.
    covers: Vec<(u32, u32)>,
    gains: Vec<u64>,
    losses: Vec<u64>,
    value: u64,
}

impl SetEvaluator<'_> {
    /// Adds or removes `set`. Changes are signed, and wrap into the unsigned sums.
    fn change(&mut self, set: usize, adding: bool, context: &Context) -> Result<()> {
        let mut work = 4 * self.problem.sets[set].len();
        for element in self.problem.set(set) {
            let weight = self.problem.weight(element);
            let weight = if adding { weight } else { weight.wrapping_neg() };
            let before = self.covers[element];
            let after = (if adding { before.0 + 1 } else { before.0 - 1 }, before.1 ^ set as u32);
            self.covers[element] = after;
            match if adding { before } else { after } {
                (0, _) => {
                    self.value = self.value.wrapping_add(weight);
                    self.losses[set] = self.losses[set].wrapping_add(weight);
                    for &holder in &self.holders[element] {
                        self.gains[holder as usize] =
                            self.gains[holder as usize].wrapping_sub(weight);
                    }
                    work += self.holders[element].len();
                }
                (1, other) => {
                    self.losses[other as usize] = self.losses[other as usize].wrapping_sub(weight)
                }
                _ => {}
            }
        }
        context.spend(work as u64)
    }
}

impl Evaluator for SetEvaluator<'_> {
    fn value(&self) -> u64 {
        self.value
    }

    fn add(&mut self, object: usize, context: &Context) -> Result<()> {
        self.change(object, true, context)
    }

    fn remove(&mut self, object: usize, context: &Context) -> Result<()> {
        self.change(object, false, context)
    }

    fn gains(&mut self, _: &Context) -> Result<&[u64]> {
        Ok(&self.gains)
    }

    fn fork(&self) -> Box<dyn Evaluator + '_> {
        Box::new(self.clone())
    }

    fn loss(&mut self, object: usize, _: &Context) -> Result<u64> {
        Ok(self.losses[object])
    }

    fn synergies(&mut self, _: usize, _: &Context) -> Result<Vec<(usize, u64)>> {
        Ok(Vec::new())
    }

    fn synergy_limit(&self, _: usize) -> u64 {
        0
    }

    fn neighbourhoods(
        &self,
        partners: &[usize],
        _: &Context,
    ) -> Result<Option<Box<dyn Neighbourhoods + '_>>> {
        let problem = self.problem;
        let mut covered: Vec<_> = self.covers.iter().map(|&(count, _)| count > 0).collect();
        for element in partners.iter().flat_map(|&partner| problem.set(partner)) {
            covered[element] = true;
        }
        let list = move |set: usize, out: &mut Vec<u32>| out.extend(&problem.sets[set]);
        Ok(Some(Box::new(ListedNeighbourhoods::new(covered, problem.weights(), list))))
    }
}

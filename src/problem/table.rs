//! A problem from rows of names.

use std::borrow::Borrow;
use std::hash::Hash;

use super::numbering::Numbering;
use super::rows::PairRows;
use super::total_weight;
use crate::context::Memory;
use crate::evaluate::over_oracle;
use crate::lists::Lists;
use crate::{Context, Cover, Error, Evaluator, Problem, Result};

/// A problem given as rows `(first, second, element)`: the two objects together cover the element.
/// Where `first == second`, the object covers it alone.
///
/// Objects and elements may be any hashable values, and are numbered as first seen. Memory is linear
/// in the rows.
///
/// ```
/// use paircover::{Solver, Table};
///
/// let menu = Table::from_rows([
///     ("bread", "cheese", "toastie"),
///     ("eggs", "cheese", "omelette"),
///     ("eggs", "eggs", "boiled egg"),
///     ("rice", "milk", "pudding"),
/// ])?;
/// let solution = Solver::new(3).solve(&menu)?;
/// let mut basket: Vec<_> = solution.chosen.iter().map(|&object| *menu.name(object)).collect();
/// basket.sort_unstable();
/// assert_eq!((basket, solution.value), (vec!["bread", "cheese", "eggs"], Some(3)));
/// # Ok::<(), paircover::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Table<O, E> {
    objects: Vec<O>,
    elements: Vec<E>,
    /// For each object, `[partner, element]` ascending. It is its own partner in what it covers alone.
    rows: Lists<[u32; 2]>,
    weights: Vec<u64>,
    baseline: Vec<usize>,
}

impl<O: Hash + Eq + Sync, E: Hash + Eq + Sync> Table<O, E> {
    /// A table in which every element weighs 1.
    ///
    /// # Errors
    /// When there are 2³¹ rows or more.
    pub fn from_rows(rows: impl IntoIterator<Item = (O, O, E)>) -> Result<Self> {
        Self::from_weighted_rows(
            rows.into_iter().map(|(first, second, element)| (first, second, element, 1)),
        )
    }

    /// A table whose rows also give the element's weight.
    ///
    /// # Errors
    /// When an element is given two different weights, or the weights add up past `u64::MAX`.
    pub fn from_weighted_rows(rows: impl IntoIterator<Item = (O, O, E, u64)>) -> Result<Self> {
        let (mut objects, mut elements) = (Numbering::new(), Numbering::new());
        let mut numbered = PairRows::default();
        for (row, (first, second, element, weight)) in rows.into_iter().enumerate() {
            let (first, second) = (objects.number(first), objects.number(second));
            let element = numbered.push(first, Some(second), Some(elements.number(element)));
            let conflict = |&(earlier, _): &_| Error::ConflictingWeights { row, weight, earlier };
            numbered.weigh(element, weight, row).map_err(conflict)?;
        }
        let (numbered, weights) = numbered.finish(|given| given.map_or(1, |(weight, _)| weight));
        Self::assemble(objects.into_values(), elements.into_values(), &numbered, weights)
    }

    /// A table from a closure that names what two objects cover.
    ///
    /// It is called at once, for every pair and for every object with itself, the earlier object
    /// first. For a costly oracle or very many objects, see [`from_fn`](crate::from_fn).
    ///
    /// ```
    /// let coins = paircover::Table::from_fn([1, 2, 5, 10], |a, b| [a + b])?;
    /// assert_eq!(paircover::Solver::new(2).solve(&coins)?.value, Some(3));
    /// # Ok::<(), paircover::Error>(())
    /// ```
    ///
    /// # Errors
    /// When there are 2³¹ rows or more.
    pub fn from_fn<I: IntoIterator<Item = E>>(
        objects: impl IntoIterator<Item = O>,
        mut cover: impl FnMut(&O, &O) -> I,
    ) -> Result<Self> {
        let (mut numbering, mut elements, mut rows) =
            (Numbering::new(), Numbering::new(), Vec::new());
        for object in objects {
            numbering.number(object);
        }
        let objects = numbering.into_values();
        for (i, first) in objects.iter().enumerate() {
            for (j, second) in objects.iter().enumerate().skip(i) {
                let covered = cover(first, second).into_iter();
                rows.extend(covered.map(|element| [i as u32, j as u32, elements.number(element)]));
            }
        }
        let weights = vec![1; elements.0.len()];
        Self::assemble(objects, elements.into_values(), &rows, weights)
    }

    /// `rows` index `objects` and `elements`.
    pub(crate) fn assemble(
        objects: Vec<O>,
        elements: Vec<E>,
        rows: &[[u32; 3]],
        weights: Vec<u64>,
    ) -> Result<Self> {
        Error::check_count("the objects named in the rows", 2 * rows.len())?;
        let both_ways = || {
            rows.iter().flat_map(|&[i, j, element]| {
                [(i as usize, [j, element]), (j as usize, [i, element])]
            })
        };
        let rows = Lists::group(objects.len(), both_ways).sorted_unique();
        let table = Self { objects, elements, rows, weights, baseline: Vec::new() };
        total_weight(&table).map(|_| table)
    }

    /// Gives each element the weight that `weight` works out from its name.
    ///
    /// ```
    /// let coins = paircover::Table::from_fn([1, 2, 5], |a, b| [a + b])?.with_weights(|&sum| sum)?;
    /// assert_eq!(paircover::Solver::new(2).solve(&coins)?.value, Some(4 + 7 + 10));
    /// # Ok::<(), paircover::Error>(())
    /// ```
    ///
    /// # Errors
    /// When the weights add up past `u64::MAX`.
    pub fn with_weights(self, weight: impl FnMut(&E) -> u64) -> Result<Self> {
        let table = Self { weights: self.elements.iter().map(weight).collect(), ..self };
        total_weight(&table).map(|_| table)
    }

    /// Sets the elements that are covered whatever is chosen. One that is in no row becomes a new
    /// element of weight 1.
    ///
    /// ```
    /// let coins = paircover::Table::from_fn([1, 2], |a, b| [a + b])?.with_baseline([0, 2])?;
    /// let solution = paircover::Solver::new(1).solve(&coins)?;
    /// assert_eq!((solution.baseline, solution.value), (Some(2), Some(3)));
    /// # Ok::<(), paircover::Error>(())
    /// ```
    ///
    /// # Errors
    /// When the weights add up past `u64::MAX`.
    pub fn with_baseline(mut self, elements: impl IntoIterator<Item = E>) -> Result<Self> {
        let mut numbering = Numbering(self.elements.into_iter().zip(0..).collect());
        self.baseline = elements.into_iter().map(|name| numbering.number(name) as usize).collect();
        self.elements = numbering.into_values();
        self.weights.resize(self.elements.len(), 1);
        total_weight(&self).map(|_| self)
    }
}

impl Table<usize, usize> {
    /// A table over the objects `0..objects` and the elements `0..elements`, which keep their numbers.
    /// Every element weighs 1.
    ///
    /// # Errors
    /// When a row is out of range, or there are 2³¹ rows or more.
    pub fn numbered(objects: usize, elements: usize, rows: &[[u32; 3]]) -> Result<Self> {
        Error::check_count("the objects and elements", objects.max(elements))?;
        Memory::default()
            .require(16 * (objects + elements) as u64, "use fewer objects or elements")?;
        for [i, j, element] in rows.iter().map(|row| row.map(|index| index as usize)) {
            Error::check_object(i.max(j), objects)?;
            if element >= elements {
                return Err(Error::ElementOutOfRange { pair: Some((i, j)), element, elements });
            }
        }
        Self::assemble((0..objects).collect(), (0..elements).collect(), rows, vec![1; elements])
    }
}

impl<O, E> Table<O, E> {
    /// The name of `object`.
    ///
    /// # Panics
    /// When `object` is out of range.
    pub fn name(&self, object: usize) -> &O {
        &self.objects[object]
    }

    /// The name of `element`.
    ///
    /// # Panics
    /// When `element` is out of range.
    pub fn element_name(&self, element: usize) -> &E {
        &self.elements[element]
    }

    /// The object with this name, found in time linear in the objects.
    pub fn object<Q: Eq + ?Sized>(&self, name: &Q) -> Option<usize>
    where
        O: Borrow<Q>,
    {
        self.objects.iter().position(|object| object.borrow() == name)
    }

    /// The element with this name, found in time linear in the elements.
    pub fn element<Q: Eq + ?Sized>(&self, name: &Q) -> Option<usize>
    where
        E: Borrow<Q>,
    {
        self.elements.iter().position(|element| element.borrow() == name)
    }
}

impl<O: Sync, E: Sync> Problem for Table<O, E> {
    fn objects(&self) -> usize {
        self.objects.len()
    }

    fn elements(&self) -> usize {
        self.elements.len()
    }

    fn cover(&self, i: usize, j: usize, out: &mut Cover) {
        let rows = &self.rows[i];
        let from = rows[rows.partition_point(|row| (row[0] as usize) < j)..].iter();
        out.extend(from.take_while(|row| row[0] as usize == j).map(|row| row[1] as usize));
    }

    fn baseline(&self, out: &mut Cover) {
        out.extend(&self.baseline);
    }

    fn weights(&self) -> Option<&[u64]> {
        Some(&self.weights)
    }

    fn partners(&self, object: usize) -> Option<Vec<usize>> {
        let groups = self.rows[object].chunk_by(|a, b| a[0] == b[0]);
        Some(groups.map(|group| group[0][0] as usize).filter(|&other| other != object).collect())
    }

    fn evaluator(&self, context: &Context) -> Result<Box<dyn Evaluator + '_>> {
        let names = size_of_val(self.objects.as_slice()) + size_of_val(self.elements.as_slice());
        // Names often own as much again on the heap.
        let held = (2 * names + 16 * self.weights.len()) as u64 + self.rows.bytes();
        over_oracle(self, held, context)
    }
}

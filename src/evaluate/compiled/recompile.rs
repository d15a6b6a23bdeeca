//! A new compiled problem, from what a selection leaves of one.

use super::compile::{BYTES_PER_ROW, compile};
use super::problem::{Compiled, State};
use crate::{Context, Result};

/// An element, by its form.
#[derive(Clone, Copy)]
pub(super) enum Element {
    /// Covered already, or by single objects only.
    Plain,
    WeightedPair(usize, usize),
    Linked(usize),
}

/// Some objects of a compiled problem, with the numbers that they get.
pub(super) struct Rest<'a> {
    pub compiled: &'a Compiled<'a>,
    pub state: &'a State,
    /// Ascending, as their numbers are.
    pub objects: &'a [usize],
    /// By object; `None` for those that are left out.
    pub numbers: Vec<Option<u32>>,
    /// The number of objects in the new problem.
    pub universe: usize,
    /// Whether every uncovered element that has a weight gets that of 1, and the others are dropped.
    pub is_flat: bool,
}

/// Rows, and the weights of their elements.
struct Rows {
    rows: Vec<[u32; 3]>,
    weights: Vec<u64>,
}

impl Rows {
    /// Adds an element that only this pair covers.
    fn push_lone(&mut self, i: u32, j: u32, weight: u64) {
        self.rows.push([i, j, self.weights.len() as u32]);
        self.weights.push(weight);
    }
}

impl Rest<'_> {
    /// The problem of adding the objects to the selection, with the elements that `keeps` accepts.
    /// `None` if it takes more than `max_bytes`.
    pub fn recompile(
        &self,
        keeps: impl Fn(Element) -> bool,
        max_bytes: u64,
        context: &Context,
    ) -> Result<Option<Compiled<'static>>> {
        let Self { compiled, state, .. } = *self;
        let shared = (state.links.elements() + state.sets.len()) as u64;
        let Some(max_bytes) = max_bytes.checked_sub(24 * shared + 64 * self.universe as u64) else {
            return Ok(None);
        };
        let most = (max_bytes / BYTES_PER_ROW).min(u64::from(u32::MAX).saturating_sub(shared) / 2);
        // The links' elements keep their numbers, and those of the sets follow.
        let mut weights =
            compiled.links.as_ref().map(|links| links.weights.clone()).unwrap_or_default();
        if let Some(sets) = &compiled.sets {
            weights.extend((0..state.sets.len() as u32).map(|element| sets.weight(element)));
        }
        let mut all = Rows { rows: Vec::new(), weights };
        let mut last_alone = vec![None; state.links.elements()];
        context.spend(2 * shared)?;
        for &object in self.objects {
            let work = self.push_rows(object, &keeps, &mut last_alone, &mut all);
            context.spend(8 + 4 * work as u64)?;
            if all.rows.len() as u64 > most {
                return Ok(None);
            }
        }
        if self.is_flat {
            all.weights.iter_mut().for_each(|weight| *weight = u64::from(*weight > 0));
            all.rows.retain(|row| all.weights[row[2] as usize] > 0);
        }
        let baseline = if keeps(Element::Plain) && !self.is_flat { state.value } else { 0 };
        compile(self.universe, baseline, all.rows, Some(&all.weights), context).map(Some)
    }

    /// Adds the rows in which `object` is the larger, and returns the work.
    fn push_rows(
        &self,
        object: usize,
        keeps: impl Fn(Element) -> bool,
        last_alone: &mut [Option<u32>],
        all: &mut Rows,
    ) -> usize {
        let (Self { compiled, state, numbers, .. }, mut work) = (self, 0);
        let Some(j) = numbers[object] else { return 0 };
        let smaller = |partner: usize| numbers[partner].filter(|&i| i < j);
        let mut own = compiled.own.get(object).copied().unwrap_or(0);
        if let Some(pair_weights) = &compiled.pair_weights {
            work += pair_weights.for_each(object, |partner, weight| {
                own += weight * u64::from(state.is_selected[partner]);
                if let Some(i) =
                    smaller(partner).filter(|_| keeps(Element::WeightedPair(partner, object)))
                {
                    all.push_lone(i, j, weight);
                }
            });
        }
        if own > 0 && keeps(Element::Plain) {
            all.push_lone(j, j, own);
        }
        if let Some(sets) = compiled.sets.as_ref().filter(|_| keeps(Element::Plain)) {
            let open = sets.members[object].iter().filter(|&&e| state.sets[e as usize].0 == 0);
            all.rows.extend(open.map(|&element| [j, j, state.links.elements() as u32 + element]));
            work += sets.members[object].len();
        }
        let links = compiled.links.as_ref().map_or(&[][..], |links| &links.by_object[object]);
        for link in links {
            let element = link.element as usize;
            if state.links.is_covered(element) || !keeps(Element::Linked(element)) {
                continue;
            }
            let partner = if state.links.is_offered(link.own_incidence as usize) {
                (last_alone[element].replace(j) != Some(j)).then_some(j)
            } else {
                smaller(link.partner as usize).filter(|_| state.links.is_joint(link))
            };
            all.rows.extend(partner.map(|i| [i, j, link.element]));
        }
        work + 2 * links.len()
    }
}

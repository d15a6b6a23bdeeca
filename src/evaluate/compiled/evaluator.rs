//! A compiled problem as an [`Evaluator`].

use std::sync::Arc;

use super::bonds::Bonds;
use super::neighbourhoods::CompiledNeighbourhoods;
use super::parts::{Compiled, State};
use super::peeling::peel;
use super::pressure::Pressed;
use super::recompile::{Element, Rest};
use super::relax::{LinkCovers, overestimate};
use crate::evaluate::{Divider, Division, Nature, Overestimate, Point, Pressure, Relaxable};
use crate::{Context, Evaluator, Neighbourhoods, Result};

#[derive(Clone)]
struct CompiledEvaluator<'p> {
    parts: Arc<Compiled<'p>>,
    state: State,
    /// The margins with those of selected objects zeroed, as last asked for.
    gains: Vec<u64>,
}

impl<'p> Compiled<'p> {
    /// An evaluator with nothing selected.
    pub fn evaluator(self) -> Box<dyn Evaluator + 'p> {
        Box::new(CompiledEvaluator {
            state: self.start(),
            parts: Arc::new(self),
            gains: Vec::new(),
        })
    }
}

impl CompiledEvaluator<'_> {
    fn change<const ADDING: bool>(&mut self, object: usize, context: &Context) -> Result<()> {
        let State { value, margins, .. } = &mut self.state;
        *value = if ADDING { *value + margins[object] } else { *value - margins[object] };
        context.spend(self.parts.change::<ADDING>(object, &mut self.state) as u64)
    }

    /// What is left for `objects`, where `number` turns a place among them into a new number.
    fn rest<'a>(
        &'a self,
        objects: &'a [usize],
        universe: usize,
        number: impl Fn(usize) -> usize,
    ) -> Rest<'a> {
        let mut numbers = vec![None; self.state.margins.len()];
        for (place, &object) in objects.iter().enumerate() {
            numbers[object] = Some(number(place) as u32);
        }
        Rest { parts: &self.parts, state: &self.state, objects, numbers, universe, is_flat: false }
    }
}

impl Evaluator for CompiledEvaluator<'_> {
    fn value(&self) -> u64 {
        self.state.value
    }

    fn add(&mut self, object: usize, context: &Context) -> Result<()> {
        self.change::<true>(object, context)
    }

    fn remove(&mut self, object: usize, context: &Context) -> Result<()> {
        self.change::<false>(object, context)
    }

    fn gains(&mut self, _: &Context) -> Result<&[u64]> {
        let margins = self.state.margins.iter().zip(&self.state.is_selected);
        self.gains.clear();
        self.gains.extend(margins.map(|(&margin, &is_selected)| margin * u64::from(!is_selected)));
        Ok(&self.gains)
    }

    fn fork(&self) -> Box<dyn Evaluator + '_> {
        Box::new(self.clone())
    }

    fn loss(&mut self, object: usize, _: &Context) -> Result<u64> {
        Ok(self.state.margins[object])
    }

    fn synergies(&mut self, object: usize, context: &Context) -> Result<Vec<(usize, u64)>> {
        let (state, mut synergies, mut work) = (&self.state, Vec::new(), 0);
        if let Some(bonds) = &self.parts.bonds {
            work += 2 * bonds.for_each(object, |partner, weight| synergies.push((partner, weight)));
        }
        if let Some(links) = &self.parts.links {
            let bonded = synergies.len();
            for group in links.groups(object) {
                let partner = group[0].partner as usize;
                let joint = links.weigh(group.iter().filter(|link| state.links.is_joint(link)));
                match synergies[..bonded].binary_search_by_key(&partner, |known| known.0) {
                    Ok(place) => synergies[place].1 += joint,
                    Err(_) if joint > 0 => synergies.push((partner, joint)),
                    Err(_) => {}
                }
            }
            work += 8 * links.by_object[object].len();
        }
        synergies.retain(|&(partner, _)| !state.is_selected[partner]);
        context.spend(work as u64).map(|()| synergies)
    }

    fn synergy_limit(&self, object: usize) -> u64 {
        self.parts.synergy_limits.get(object).copied().unwrap_or(0)
    }

    fn ranking(&self, context: &Context) -> Result<Option<Vec<usize>>> {
        let Compiled { bonds, sets, links, own, .. } = &*self.parts;
        match (bonds, sets, links) {
            (Some(Bonds::Lists { partners, weights: None }), None, None)
                if own.iter().all(|&weight| weight == 0) =>
            {
                peel(partners, context).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn neighbourhoods(
        &self,
        partners: &[usize],
        context: &Context,
    ) -> Result<Option<Box<dyn Neighbourhoods + '_>>> {
        Ok(Some(Box::new(CompiledNeighbourhoods::new(
            &self.parts,
            &self.state,
            partners,
            context,
        )?)))
    }

    fn open_gains(&mut self, _: &Context) -> Result<&[u64]> {
        Ok(&self.state.margins)
    }

    fn detached_fork<'a>(&self) -> Option<Box<dyn Evaluator + 'a>>
    where
        Self: 'a,
    {
        Some(Box::new(self.clone()))
    }

    fn nature(&self) -> Nature<'_> {
        Nature::Listed
    }

    fn list(
        &self,
        objects: &[usize],
        room: u64,
        context: &Context,
    ) -> Result<Option<Box<dyn Evaluator + '_>>> {
        let rest = self.rest(objects, objects.len(), |place| place);
        Ok(rest.recompile(|_| true, room, context)?.map(Compiled::evaluator))
    }

    fn relaxable(&self) -> Option<&dyn Relaxable> {
        Some(self)
    }
}

impl Relaxable for CompiledEvaluator<'_> {
    fn overestimate(&self, point: &Point, context: &Context) -> Result<Option<Overestimate>> {
        overestimate(&self.parts, &self.state, point, context).map(Some)
    }

    fn pressure(
        &self,
        objects: &[usize],
        room: u64,
        context: &Context,
    ) -> Result<Option<Box<dyn Pressure>>> {
        let rest = Rest { is_flat: true, ..self.rest(objects, objects.len(), |place| place) };
        Ok(rest.recompile(|_| true, room, context)?.map(|parts| Box::new(Pressed::new(parts)) as _))
    }

    fn divide(&self, divider: &Divider, context: &Context) -> Result<Option<Division<'_>>> {
        let (Divider { point, room, .. }, universe) = (divider, self.state.margins.len());
        if self.parts.synergy_limits.is_empty() {
            return Ok(None);
        }
        let x = point.by_object(universe);
        let choose = |links| LinkCovers::choose(links, &self.state.links, &x, point, context);
        let covers = self.parts.links.as_ref().map(choose).transpose()?;
        let is_paired = |element| match element {
            Element::Plain => false,
            Element::Bond(i, j) => divider.is_paired(x[i] * x[j], x[i].min(x[j])),
            Element::Linked(e) => {
                covers.as_ref().is_some_and(|LinkCovers { costs, chances, .. }| {
                    costs[e].is_some_and(|cost| divider.is_paired(chances[e], cost))
                })
            }
        };
        let rest = self.rest(point.objects, universe, |place| point.objects[place]);
        let Some(paired) = rest.recompile(is_paired, *room, context)? else { return Ok(None) };
        let room = room.saturating_sub(paired.bytes());
        let covered = rest.recompile(|element| !is_paired(element), room, context)?;
        Ok(covered
            .map(|covered| Division { covered: covered.evaluator(), paired: paired.evaluator() }))
    }
}

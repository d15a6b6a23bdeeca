//! A problem as the relaxation sees it.
//!
//! Covers see how gains overlap, but not that a few objects make few pairs. Synergies see the reverse.
//! So the elements may be divided: each is either *covered* or *paired*, and is bounded in that way.

use std::sync::Arc;

use super::synergies::Synergies;
use crate::evaluate::{Divider, Overestimate, Point, Unit};
use crate::{Context, Evaluator, Result, Selection};

/// Both parts start at the run's root, and list only what is added to it.
pub(super) struct Parts<'a> {
    covered: Selection<'a>,
    paired: Option<(Selection<'a>, Arc<Synergies>)>,
}

impl<'a> Parts<'a> {
    /// Every element covered. `None` if the evaluator does not know its elements.
    pub fn whole(root: &'a Selection) -> Option<Self> {
        root.evaluator.relaxable()?;
        let is_open = root.open_marks().to_vec();
        let covered = Selection::over(root.evaluator.fork(), is_open, root.context.clone());
        Some(Self { covered, paired: None })
    }

    /// `is_open` marks the objects of the divider's point. `None` if the evaluator declines.
    pub fn divided(
        root: &'a Selection,
        divider: &Divider,
        (is_open, places): (&[bool], usize),
        context: &Context,
    ) -> Result<Option<Self>> {
        let Some(relaxable) = root.evaluator.relaxable() else { return Ok(None) };
        let Some(parts) = relaxable.divide(divider, context)? else { return Ok(None) };
        let over = |part: Box<dyn Evaluator + 'a>| {
            Selection::over(part, is_open.to_vec(), context.clone())
        };
        let (covered, mut paired) = (over(parts.covered), over(parts.paired));
        let synergies = Synergies::of(&mut paired, is_open, places, divider.room / 2)?;
        Ok(Some(Self { covered, paired: Some((paired, Arc::new(synergies))) }))
    }

    /// An independent copy that reports its work to `context`.
    pub fn fork(&self, context: &Context) -> Parts<'_> {
        let paired = self.paired.as_ref().map(|(part, table)| (part.fork(context), table.clone()));
        Parts { covered: self.covered.fork(context), paired }
    }

    pub fn is_divided(&self) -> bool {
        self.paired.is_some()
    }

    pub fn context(&self) -> &Context {
        &self.covered.context
    }

    /// Makes `added` the objects beyond the root.
    pub fn follow(&mut self, added: &[usize]) -> Result<()> {
        let paired = self.paired.as_mut().map(|(part, _)| part);
        for part in paired.into_iter().chain([&mut self.covered]) {
            let same = part.objects().iter().zip(added).take_while(|(a, b)| a == b).count();
            while let Some(&last) = part.objects()[same..].last() {
                part.remove(last)?;
            }
            added[same..].iter().try_for_each(|&object| part.add(object).map(drop))?;
        }
        Ok(())
    }

    /// For the covered elements.
    pub fn overestimate(&self, point: &Point) -> Result<Option<Overestimate>> {
        let relaxable = self.covered.evaluator.relaxable();
        relaxable.map_or(Ok(None), |relaxable| relaxable.overestimate(point, self.context()))
    }

    /// The over-estimate of the paired elements, for up to `places` of the open `objects`.
    pub fn offset(
        &mut self,
        objects: &[usize],
        is_open: &[bool],
        places: usize,
        unit: Unit,
    ) -> Result<Overestimate> {
        let Some((part, synergies)) = &mut self.paired else {
            return Ok(Overestimate { constant: 0, scores: vec![0; objects.len()] });
        };
        part.context.spend((objects.len() * (8 + places.min(64))) as u64)?;
        let gains = part.evaluator.gains_of(objects, &part.context)?;
        let score = |(&object, gain)| {
            unit.scale_halves(synergies.doubled_score(object, gain, places, is_open))
        };
        let scores = objects.iter().zip(gains).map(score).collect();
        Ok(Overestimate { constant: unit.scale(part.value()), scores })
    }
}

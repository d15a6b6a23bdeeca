//! A problem as the relaxation sees it.
//!
//! Covers see how gains overlap, but not that a few objects make few pairs. Synergies see the reverse.
//! So the elements may be split: each is either *covered* or *paired*, and is bounded in that way.

use std::sync::Arc;

use crate::evaluate::{LinearBound, Partition, Point, Unit};
use crate::solve::bounds::synergies::Synergies;
use crate::solve::model::Model;
use crate::solve::state::State;
use crate::{Context, Error, Result};

pub struct Decomposition<'a> {
    covered: State<'a>,
    paired: Option<(State<'a>, Arc<Synergies>)>,
}

impl<'a> Decomposition<'a> {
    /// With every element covered.
    pub(super) fn whole(model: &'a Model, context: &Context) -> Self {
        Self { covered: State::new(model, context), paired: None }
    }

    /// `is_open` marks the objects of the partition's point. `None` if the evaluator declines.
    pub(super) fn split(
        model: &'a Model,
        partition: &Partition,
        is_open: &[bool],
        slots: usize,
        context: &Context,
    ) -> Result<Option<Self>> {
        let Some(relaxable) = model.capabilities().relaxable else { return Ok(None) };
        let Some(parts) = relaxable.decompose(partition, context)? else { return Ok(None) };
        let [covered, mut paired] =
            [parts.covered, parts.paired].map(|part| State::over(model, part, context));
        let synergies = Synergies::of(&mut paired, is_open, slots, partition.max_bytes / 2)?;
        Ok(Some(Self { covered, paired: Some((paired, Arc::new(synergies))) }))
    }

    /// An independent copy of one that has nothing added. It reports its work to `context`.
    pub fn fork<'s>(&'s self, context: &Context) -> Decomposition<'s> {
        let fork = |part: &'s State| State::over(part.model, part.evaluator().fork(), context);
        let paired = self.paired.as_ref().map(|(part, table)| (fork(part), table.clone()));
        Decomposition { covered: fork(&self.covered), paired }
    }

    pub(super) fn is_split(&self) -> bool {
        self.paired.is_some()
    }

    pub(super) fn context(&self) -> &Context {
        self.covered.context()
    }

    /// Makes `added` the objects of both parts.
    pub fn follow(&mut self, added: &[usize]) -> Result<()> {
        let paired = self.paired.as_mut().map(|(part, _)| part);
        for part in paired.into_iter().chain([&mut self.covered]) {
            let same = part.added().iter().zip(added).take_while(|(a, b)| a == b).count();
            while let Some(&last) = part.added()[same..].last() {
                part.remove(last)?;
            }
            added[same..].iter().try_for_each(|&object| part.add(object))?;
        }
        Ok(())
    }

    /// A linear bound on the covered elements. Without the memory for one, the work is interrupted.
    pub(super) fn bound_covered(&self, point: &Point) -> Result<LinearBound> {
        let relaxable =
            self.covered.evaluator().capabilities().relaxable.ok_or(Error::Interrupted)?;
        relaxable.linear_bound(point, self.context())?.ok_or(Error::Interrupted)
    }

    /// The same on the paired elements, for up to `slots` of the open `objects`.
    pub(super) fn bound_paired(
        &mut self,
        objects: &[usize],
        is_open: &[bool],
        slots: usize,
        unit: Unit,
    ) -> Result<LinearBound> {
        let Some((part, synergies)) = &mut self.paired else {
            return Ok(LinearBound { constant: 0, scores: vec![0; objects.len()] });
        };
        part.context().spend((objects.len() * (8 + slots.min(64))) as u64)?;
        let score = |(&object, gain)| {
            unit.scale_halves(synergies.doubled_score(object, gain, slots, is_open))
        };
        let scores = objects.iter().zip(part.gains_of(objects)?).map(score).collect();
        Ok(LinearBound { constant: unit.scale(part.value()), scores })
    }
}

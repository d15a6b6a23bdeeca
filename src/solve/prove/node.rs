//! A node of the search tree: its bounds, and the object that it branches on.
//!
//! A node is first bounded by synergies. With `r` places left, an open object scores its gain plus half
//! its `r − 1` largest synergies, and the `r` best scores bound every completion. Synergies only fall as
//! objects are added, so a node can use those of an ancestor, and costs one pass. Then come a few
//! rounds of the relaxation, which go on from the parent's. Both bounds close objects by their scores.

use std::sync::Arc;

use super::ascent::{Ascent, BYTES_PER_OBJECT};
use super::position::Position;
use super::scores::{Bounds, Candidates};
use super::synergies::Synergies;
use crate::Result;
use crate::evaluate::marked;
use crate::solve::limits::Limits;

/// A node with more candidates than this forgets them while its child is searched.
const MOST_KEPT: usize = 1024;
/// The most rounds before each branch.
const ROUNDS: usize = 16;
/// With no more places than this, a pass for each object costs less than the rounds would.
const FEW_PLACES: usize = 2;

pub(super) struct Node {
    candidates: Option<Candidates>,
    synergies: Arc<Synergies>,
    /// Whether the synergies were computed at this node.
    is_fresh: bool,
    /// Dropped, for all nodes below too, where the synergies do about as well.
    ascent: Option<Ascent>,
    /// The object of the last branch.
    taken: Option<usize>,
    /// A bound on what is left of this node, apart from the child being searched.
    pub bound: u64,
    /// The length of the trail, and the work done, when the node was entered.
    pub trail: usize,
    work: u64,
}

impl Node {
    pub fn root(synergies: Arc<Synergies>, ascent: Option<Ascent>, bound: u64) -> Self {
        let is_fresh = synergies.row_work.is_some();
        Self {
            candidates: None,
            synergies,
            is_fresh,
            ascent,
            taken: None,
            bound,
            trail: 0,
            work: 0,
        }
    }

    /// What is left of this node, as the root of another thread's search.
    pub fn hand_over(&mut self) -> Self {
        let (synergies, bound) = (Arc::clone(&self.synergies), std::mem::take(&mut self.bound));
        let rest = Self::root(synergies, self.ascent.take(), bound);
        Self {
            candidates: self.candidates.take(),
            is_fresh: self.is_fresh,
            taken: self.taken,
            ..rest
        }
    }

    /// Closes the next object to take, and returns it with the node below; `None` if no selection that
    /// is left can pass `bar` within `limits`.
    /// The node's own tables take at most `room` bytes.
    pub fn branch(
        &mut self,
        at: &mut Position,
        (bar, limits): (u64, Limits),
        room: u64,
    ) -> Result<Option<(usize, Self)>> {
        let Some(left) =
            &limits.after(at.added()).filter(|left| left.places > 0 && self.bound > bar)
        else {
            return Ok(None);
        };
        let mut candidates = match self.candidates.take() {
            Some(kept) => kept,
            None => Candidates::new(&marked(&at.is_open), &mut at.selection, at.unit)?,
        };
        // A selection with a twin in place of that object has been seen in its mirror image.
        if self.taken.take().is_some_and(|object| at.close_twins(object, left)) {
            candidates.retain(&at.is_open);
        }
        let (object, without) = loop {
            let bounds = self.weigh_synergies(at, &mut candidates, (bar, left), room)?;
            if self.bound <= bar {
                return Ok(None);
            }
            let Some(ascent) = &mut self.ascent else {
                break (candidates.take_best(), bounds.without_best);
            };
            self.bound = self.bound.min(climb(ascent, at, bar, left)?);
            if self.bound <= bar {
                return Ok(None);
            }
            ascent.hopeless(bar).for_each(|object| at.close(object));
            candidates.retain(&at.is_open);
            let urgency = |object, gain: u64| {
                f64::from(ascent.fraction(object)) * (1.0 + gain as f64) * (1.0 + gain as f64)
            };
            if !rounds_pay(self.bound - bar, bounds.all - bar, bar.saturating_sub(at.root_value)) {
                self.ascent = None;
            } else if let Some(object) = candidates.take_most(urgency) {
                break (object, u64::MAX);
            }
        };
        at.close(object);
        let climbs = left.most(&at.is_open) > FEW_PLACES + 1
            && BYTES_PER_OBJECT * candidates.len() as u64 <= room;
        let child = Self {
            candidates: None,
            synergies: Arc::clone(&self.synergies),
            is_fresh: false,
            taken: None,
            ascent: self.ascent.as_ref().filter(|_| climbs).map(|ascent| ascent.taking(object)),
            bound: self.bound,
            trail: at.trail.len(),
            work: at.selection.context.spent(),
        };
        (self.bound, self.taken) = (self.bound.min(without), Some(object));
        self.candidates = Some(candidates).filter(|candidates| candidates.len() <= MOST_KEPT);
        Ok(Some((object, child)))
    }

    /// Lowers the bound, and closes the candidates that cannot pass `bar`.
    fn weigh_synergies(
        &mut self,
        at: &mut Position,
        candidates: &mut Candidates,
        (bar, left): (u64, &Limits),
        room: u64,
    ) -> Result<Bounds> {
        loop {
            let bounds = candidates.score(&at.selection, left, &self.synergies, &at.is_open)?;
            self.bound = self.bound.min(bounds.all);
            if self.bound <= bar {
                return Ok(bounds);
            }
            let before = candidates.len();
            candidates.drop_hopeless(&bounds, (bar, left), |object| at.close(object));
            if 8 * candidates.len() < 7 * before
                || (left.costs.is_some() && candidates.len() < before)
            {
                continue;
            }
            let places = left.most(&at.is_open).min(candidates.len());
            if places <= FEW_PLACES || !self.wants_synergies(at, candidates.len(), room) {
                return Ok(bounds);
            }
            self.synergies = Synergies::of(&mut at.selection, &at.is_open, places, room)?.into();
            self.is_fresh = true;
        }
    }

    /// Without an ascent, new synergies are bought once the search below has cost as much as they would.
    fn wants_synergies(&self, at: &Position, candidates: usize, room: u64) -> bool {
        let price = self.synergies.row_work.unwrap_or(0).saturating_mul(candidates as u64);
        let could_help = !self.is_fresh && !self.synergies.is_zero();
        could_help
            && self.ascent.is_none()
            && room > 32 * at.is_open.len() as u64
            && at.selection.context.spent() - self.work >= price
    }
}

/// Whether the relaxation is worth its rounds, given how far each bound is above the bar, and the gain
/// that the root `needed` to reach it. Synergies tighten faster with depth, so a wide gap must be far narrower
/// than theirs.
fn rounds_pay(gap: u64, synergy_gap: u64, needed: u64) -> bool {
    let quarters = if gap > needed / 5 { 1 } else { 3 };
    4 * u128::from(gap) <= quarters * u128::from(synergy_gap)
}

/// Makes rounds while they may soon bring the bound down to `bar`. Returns the least that they gave.
fn climb(ascent: &mut Ascent, at: &mut Position, bar: u64, left: &Limits) -> Result<u64> {
    let needed = bar.saturating_sub(at.selection.value());
    let Some((parts, is_open)) = at.parts()? else { return Ok(u64::MAX) };
    ascent.rejuvenate();
    ascent.enter(parts, is_open, left)?;
    // The bound stays a little above what any fractions are worth.
    let too_good = bar as f64 + 1.0 - 0.003 * needed as f64;
    let mut least = ascent.tangent.bound();
    for _ in 0..ROUNDS {
        if least <= bar {
            break;
        }
        let worth = ascent.round(parts)?;
        least = least.min(ascent.tangent.bound());
        if worth > too_good && left.goal.is_none() {
            break;
        }
    }
    Ok(least)
}

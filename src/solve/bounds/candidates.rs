//! The synergy bound: with `r` slots left, an open object scores its gain plus half its `r − 1` largest
//! synergies.

use std::cmp::Reverse;

use super::maximum::{Maximum, least_cost};
use super::synergies::Synergies;
use crate::Result;
use crate::evaluate::Unit;
use crate::solve::model::{GainRatio, Slack};
use crate::solve::state::State;

struct Candidate {
    object: usize,
    gain: u64,
    /// Its last score, and its cost.
    item: GainRatio,
}

/// The objects that may be added to a state.
pub struct Candidates {
    all: Vec<Candidate>,
    unit: Unit,
}

impl Candidates {
    pub fn new(open: &[usize], state: &mut State, unit: Unit) -> Result<Self> {
        state.context().spend(32 + state.is_open().len() as u64)?;
        let (gains, slack) = (state.gains_of(open)?, state.slack());
        let unscored = |object| GainRatio { gain: 0, cost: slack.cost(object) };
        let candidate = |(&object, gain)| Candidate { object, gain, item: unscored(object) };
        Ok(Self { all: open.iter().zip(gains).map(candidate).collect(), unit })
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    /// Scores the candidates, which are marked in `is_open`, and bounds their additions to `state` within `slack`.
    pub fn score(
        &mut self,
        state: &State,
        slack: &Slack,
        synergies: &Synergies,
        is_open: &[bool],
    ) -> Result<Maximum> {
        let (slots, unit) = (slack.most(is_open).min(self.len()), self.unit);
        for candidates in self.all.chunks_mut(1024) {
            state.context().spend(32 + (candidates.len() * (8 + slots.min(64))) as u64)?;
            for Candidate { object, gain, item } in candidates {
                item.gain =
                    unit.scale_halves(synergies.doubled_score(*object, *gain, slots, is_open));
            }
        }
        let items = self.all.iter().map(|candidate| candidate.item);
        Ok(Maximum::new(unit.scale(state.value()).into(), items, slack, slots, unit))
    }

    /// A bound on the cost of gaining `need`, by the last scores.
    pub fn least_cost(&self, need: u64) -> u64 {
        least_cost(self.all.iter().map(|candidate| candidate.item), self.unit.scale(need))
    }

    /// Reduced-cost fixing: removes and returns the candidates that are in no selection above `cutoff`.
    pub fn fix_out(
        &mut self,
        maximum: &Maximum,
        cutoff: u64,
        slack: &Slack,
    ) -> impl Iterator<Item = usize> {
        let is_out = move |one: &mut Candidate| {
            maximum.with(one.item) <= cutoff || !slack.affords(one.object)
        };
        self.all.extract_if(.., is_out).map(|candidate| candidate.object)
    }

    pub fn retain(&mut self, is_open: &[bool]) {
        self.all.retain(|candidate| is_open[candidate.object]);
    }

    pub fn remove(&mut self, object: usize) {
        self.all.retain(|candidate| candidate.object != object);
    }

    /// Removes the first candidate whose `key` is largest, given its object, its gain and its last score.
    pub fn take_max(&mut self, key: impl Fn(usize, u64, u64) -> u64) -> Option<usize> {
        let ranks = self
            .all
            .iter()
            .map(|one| (key(one.object, one.gain, one.item.gain), Reverse(one.object)));
        let (_, position) = ranks.zip(0..).max()?;
        Some(self.all.swap_remove(position).object)
    }
}

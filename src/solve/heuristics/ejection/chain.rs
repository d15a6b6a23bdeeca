//! A move: a chain of flips, weighed before any is made.

use rand::Rng;

use super::penalties::Penalties;
use super::remedies::Remedies;
use crate::Result;
use crate::random::Generator;
use crate::solve::model::{Activities, Rules};
use crate::solve::state::State;

pub struct Knobs {
    pub depth: usize,
    pub tries: usize,
    pub hope: f64,
}

pub struct Chain<'a> {
    pub state: State<'a>,
    pub rules: &'a Rules,
    pub penalties: Penalties,
    pub remedies: Remedies<'a>,
    pub rng: Generator,
    /// The position of each selected object in the state.
    positions: Vec<u32>,
    /// The flips so far, and whether each object is among them.
    pub flips: Vec<usize>,
    is_flipped: Vec<bool>,
    /// By the margins of the state: what they gain, and what they lose.
    gain: f64,
    loss: f64,
    penalty: f64,
    pub work: u64,
    pub knobs: Knobs,
    pub trials: u64,
}

#[inline]
pub fn below(bits: u32, count: usize) -> usize {
    ((u64::from(bits) * count as u64) >> 32) as usize
}

fn side<'s, 'a>(state: &'s State<'a>) -> &'s Activities<'a> {
    state.slack().side().expect("the model has rules")
}

impl<'a> Chain<'a> {
    pub fn new(state: State<'a>, worth: f64, credit: f64, rng: Generator) -> Self {
        let (own, objects) = (side(&state), state.is_open().len());
        let mut positions = vec![0; objects];
        state.added().iter().zip(0..).for_each(|(&object, position)| positions[object] = position);
        Self {
            rules: own.rules,
            penalties: Penalties::new(own, worth, credit),
            remedies: Remedies::new(own),
            state,
            rng,
            positions,
            flips: Vec::new(),
            is_flipped: vec![false; objects],
            gain: 0.0,
            loss: 0.0,
            penalty: 0.0,
            work: 0,
            trials: 0,
            knobs: Knobs {
                depth: crate::knob("DEPTH", 3.0) as usize,
                tries: crate::knob("TRIES", 2.0) as usize,
                hope: crate::knob("HOPE", 0.0),
            },
        }
    }

    pub fn side(&self) -> &Activities<'a> {
        side(&self.state)
    }

    /// Makes a move that starts with a flip of `first`, if it finds one that loses at most `tolerance`. Returns
    /// what the move gained, less the penalties.
    pub fn try_move(&mut self, first: usize, tolerance: f64) -> Result<Option<f64>> {
        (self.gain, self.loss, self.penalty) = (0.0, 0.0, 0.0);
        self.flips.clear();
        let (mut next, mut outcome) = (Some(first), None);
        for depth in 0.. {
            let Some(object) = next else { break };
            if !self.push(object)? {
                break;
            }
            let hope = if self.gain > 0.0 && self.loss > 0.0 && self.knobs.hope > 0.0 {
                self.knobs.hope
                    * self.loss
                    * (f64::from(self.rng.next_u32()) / 4294967296.0).powi(3)
            } else {
                0.0
            };
            if self.gain - self.loss + hope - self.penalty >= -tolerance {
                outcome = self.make(tolerance)?;
                break;
            }
            if depth == self.knobs.depth {
                break;
            }
            next = self.remedy()?;
        }
        let side = side(&self.state);
        for &object in &self.flips {
            self.is_flipped[object] = false;
            let column = &self.rules.columns[object];
            column.iter().for_each(|term| self.penalties.follow(side, term.0 as usize));
            self.work += 24 + 5 * column.len() as u64;
        }
        Ok(outcome)
    }

    /// Appends `object`, and the flips that conflicts and needs then force. Says whether those agree.
    fn push(&mut self, object: usize) -> Result<bool> {
        let mut next = self.flips.len();
        self.append(object);
        while let Some(&object) = self.flips.get(next) {
            next += 1;
            let (margin, sign) = (self.state.margin(object)? as f64, self.side().sign(object));
            self.penalty += self.penalties.add(&self.rules.columns[object], sign as f64);
            *(if sign > 0 { &mut self.gain } else { &mut self.loss }) += margin;
            if !(if sign > 0 { self.make_way_for(object) } else { self.do_without(object)? }) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn append(&mut self, object: usize) {
        self.is_flipped[object] = true;
        self.flips.push(object);
    }

    /// Makes the chain end with `object` selected or not, unless it has flipped it the other way.
    #[inline]
    fn force(&mut self, object: usize, is_selected: bool) -> bool {
        let differs = self.side().is_selected[object] != is_selected;
        if differs && !self.is_flipped[object] {
            self.append(object);
        }
        differs == self.is_flipped[object]
    }

    fn make_way_for(&mut self, object: usize) -> bool {
        let (rules, side) = (self.rules, self.side());
        let is_rival =
            |&other: &usize| !side.is_selected[other] && rules.are_in_conflict(object, other);
        if self.flips.len() > 1
            && !rules.conflicts[object].is_empty()
            && self.flips.iter().any(is_rival)
        {
            return false;
        }
        let agrees = match side.blockers(object) {
            0 => true,
            1 => self.force(side.only_blocker(object), false),
            _ => {
                self.work += rules.conflicts[object].len() as u64;
                rules.conflicts[object].iter().all(|&other| self.force(other as usize, false))
            }
        };
        self.work += 2 * rules.needs[object].len() as u64;
        agrees && rules.needs[object].iter().all(|&needed| self.force(needed as usize, true))
    }

    /// What needs `object` goes too. So does what only it needed, if that adds nothing.
    fn do_without(&mut self, object: usize) -> Result<bool> {
        let rules = self.rules;
        for needed in rules.needs[object].iter().map(|&needed| needed as usize) {
            let is_in = |other: usize| self.side().is_selected[other] != self.is_flipped[other];
            if !self.is_flipped[needed]
                && !rules.needed_by[needed].iter().any(|&other| is_in(other as usize))
                && self.state.margin(needed)? == 0
            {
                self.append(needed);
            }
        }
        self.work +=
            8 * rules.needs[object].len() as u64 + 2 * rules.needed_by[object].len() as u64;
        Ok(rules.needed_by[object].iter().all(|&other| self.force(other as usize, false)))
    }

    /// The best of a few flips that would mend the row with the largest penalty, of those that the chain touches.
    fn remedy(&mut self) -> Result<Option<usize>> {
        let (mut worst, mut largest) = (None, 0.0);
        for &(row, _) in self.flips.iter().flat_map(|&object| &self.rules.columns[object]) {
            let (penalty, is_over) = self.penalties.of(row as usize);
            if penalty > largest {
                (worst, largest) = (Some((row as usize, is_over)), penalty);
            }
            self.work += 2;
        }
        let Some((row, is_over)) = worst else { return Ok(None) };
        let (all, mut best) = (self.remedies.of(row, is_over), (f64::MIN, None));
        for turn in 0..self.knobs.tries.min(all.len()) {
            let position = if all.len() > self.knobs.tries {
                below(self.rng.next_u32(), all.len())
            } else {
                turn
            };
            let object = all[position].0 as usize;
            if !self.is_flipped[object] {
                let (sign, column) =
                    (side(&self.state).sign(object) as f64, &self.rules.columns[object]);
                let merit =
                    sign * self.state.margin(object)? as f64 - self.penalties.rise(column, sign);
                if merit > best.0 {
                    best = (merit, Some(object));
                }
                self.work += 10 + 2 * column.len() as u64;
            }
        }
        Ok(best.1)
    }

    /// Makes the flips, and takes them back if they lose more than `tolerance`. Margins change with each flip,
    /// so only this shows what several are worth.
    fn make(&mut self, tolerance: f64) -> Result<Option<f64>> {
        let (before, side) = (self.state.value(), side(&self.state));
        self.trials += 1;
        self.flips.sort_unstable_by_key(|&object| !side.is_selected[object]);
        let last = self.flips.len() - 1;
        (0..last).try_for_each(|index| self.flip(self.flips[index]))?;
        let (sign, margin) =
            (self.side().sign(self.flips[last]), self.state.margin(self.flips[last])?);
        let after = i128::from(self.state.value()) + i128::from(sign) * i128::from(margin);
        let merit = (after - i128::from(before)) as f64 - self.penalty;
        if merit < -tolerance {
            return (0..last)
                .rev()
                .try_for_each(|index| self.flip(self.flips[index]))
                .map(|()| None);
        }
        self.flip(self.flips[last])?;
        self.flips.iter().for_each(|&object| self.remedies.flip(object));
        Ok(Some(merit))
    }

    fn flip(&mut self, object: usize) -> Result<()> {
        self.work += 30 + self.rules.work_of_flip(object);
        if self.state.is_open()[object] {
            self.positions[object] = self.state.added().len() as u32;
            return self.state.add(object);
        }
        let (position, added) = (self.positions[object], self.state.added());
        self.positions[added[added.len() - 1]] = position;
        self.state.swap_remove(position as usize)
    }
}

//! Building a move, weighing it by the state's margins, and making it.

use rand::{Rng, RngExt};

use super::chain::{EjectionChain, side};
use super::penalties::Penalties;
use super::remedies::Remedies;
use crate::Result;
use crate::random::Generator;
use crate::solve::model::{Activities, FIRST_SIDE_ROW, Rules};
use crate::solve::state::State;

/// A chain has up to this many flips that mend a row. Each is the best of so many.
const DEPTH: usize = 2;
const TRIES: usize = 4;
/// A move is tried on the evaluator if up to this many times the usual overlap would make it good enough.
const OPTIMISM: f64 = 4.0;

pub struct Mover<'a> {
    pub state: State<'a>,
    pub penalties: Penalties,
    pub rng: Generator,
    /// What is not yet reported to the context.
    pub work: u64,
    rules: &'a Rules,
    remedies: Remedies<'a>,
    chain: EjectionChain<'a>,
    /// The share of their loss that objects which enter usually cover again. Margins do not show it.
    overlap: f64,
}

/// What a chain's flips would gain and lose, each by itself, and what they would add to the penalties.
#[derive(Clone, Copy, Default)]
struct Estimate {
    gain: f64,
    loss: f64,
    penalty: f64,
}

/// A number below `count`, from random `bits`.
#[inline]
pub fn below(bits: u32, count: usize) -> usize {
    ((u64::from(bits) * count as u64) >> 32) as usize
}

impl<'a> Mover<'a> {
    /// `state` breaks no conflict and no need. `worth` is about what an object adds.
    pub fn new(state: State<'a>, worth: f64, rng: Generator) -> Self {
        let side = side(&state);
        Self {
            rules: side.rules,
            penalties: Penalties::new(side, worth, state.model.ceiling),
            remedies: Remedies::new(side),
            chain: EjectionChain::new(side),
            work: 16 * side.rules.size(),
            state,
            rng,
            overlap: 0.0,
        }
    }

    #[inline]
    pub fn side(&self) -> &Activities<'a> {
        side(&self.state)
    }

    /// Those of the last move.
    pub fn flips(&self) -> &[usize] {
        &self.chain.flips
    }

    pub fn cap_cost(&mut self, max_cost: u64) {
        self.state.cap_cost(max_cost);
        (0..FIRST_SIDE_ROW).for_each(|row| self.penalties.follow(side(&self.state), row));
    }

    /// Also reports the work so far.
    pub fn adjust_prices(&mut self) -> Result<()> {
        self.penalties.adjust(self.state.slack().is_feasible());
        let work = std::mem::take(&mut self.work) + std::mem::take(&mut self.chain.work);
        self.state.context().spend(work + 4 * self.penalties.priced_rows() as u64)
    }

    /// Makes a move that starts with a flip of `first`, if it finds one that loses at most `tolerance`, penalties
    /// included. Says whether it did.
    pub fn try_move(&mut self, first: usize, tolerance: f64) -> Result<bool> {
        self.chain.flips.clear();
        self.chain.brings_dependants = self.chain.has_needs() && self.rng.random();
        let (mut next, mut estimate, mut was_made) = (first, Estimate::default(), false);
        for depth in 0..=DEPTH {
            if !self.extend(next, &mut estimate)? {
                break;
            }
            let Estimate { gain, loss, penalty } = estimate;
            if gain - loss + self.hope(estimate) - penalty >= -tolerance {
                was_made = self.make(estimate, tolerance)?;
                break;
            }
            let Some(remedy) = (if depth < DEPTH { self.remedy()? } else { None }) else { break };
            next = remedy;
        }
        let side = side(&self.state);
        self.chain.finish(was_made, side);
        for &object in &self.chain.flips {
            let column = &self.rules.columns[object];
            for term in column {
                self.penalties.follow(side, term.0 as usize);
            }
            self.work += 24 + 5 * column.len() as u64;
        }
        Ok(was_made)
    }

    /// Adds `object` to the chain, with all that it forces. Says whether those flips agree with the others.
    #[inline]
    fn extend(&mut self, object: usize, estimate: &mut Estimate) -> Result<bool> {
        let mut next = self.chain.flips.len();
        self.chain.push(object, side(&self.state));
        while let Some(&object) = self.chain.flips.get(next) {
            let (margin, sign) = (self.state.margin(object)? as f64, self.side().sign(object));
            estimate.penalty += self.penalties.add(&self.rules.columns[object], sign as f64);
            *(if sign > 0 { &mut estimate.gain } else { &mut estimate.loss }) += margin;
            if !self.chain.follow(object, &mut self.state)? {
                return Ok(false);
            }
            next += 1;
        }
        Ok(true)
    }

    /// A random part of the loss that the gains may cover again. It is mostly small, as trying a move is costly.
    #[inline]
    fn hope(&mut self, Estimate { gain, loss, .. }: Estimate) -> f64 {
        if gain == 0.0 || loss == 0.0 || self.overlap == 0.0 {
            return 0.0;
        }
        let draw: f64 = self.rng.random();
        (OPTIMISM * self.overlap).min(1.0) * loss * draw * draw * draw
    }

    /// The best of a few flips that would mend the row with the largest penalty, of those that the chain touches.
    #[inline]
    fn remedy(&mut self) -> Result<Option<usize>> {
        let (mut worst, mut largest) = (None, 0.0);
        for &object in &self.chain.flips {
            for &(row, _) in &self.rules.columns[object] {
                let (penalty, is_over) = self.penalties.of(row as usize);
                if penalty > largest {
                    (worst, largest) = (Some((row as usize, is_over)), penalty);
                }
                self.work += 2;
            }
        }
        let Some((row, is_over)) = worst else { return Ok(None) };
        let (all, mut best) = (self.remedies.of(row, is_over), (f64::MIN, None));
        if let [(only, _)] = *all {
            return Ok(Some(only as usize).filter(|&only| !self.chain.contains(only)));
        }
        for turn in 0..TRIES.min(all.len()) {
            let position =
                if all.len() > TRIES { below(self.rng.next_u32(), all.len()) } else { turn };
            let object = all[position].0 as usize;
            if !self.chain.contains(object) {
                let (sign, column) =
                    (side(&self.state).sign(object) as f64, &self.rules.columns[object]);
                let change =
                    sign * self.state.margin(object)? as f64 - self.penalties.rise(column, sign);
                if change > best.0 {
                    best = (change, Some(object));
                }
                self.work += 10 + 2 * column.len() as u64;
            }
        }
        Ok(best.1)
    }

    /// Makes the flips, and takes them back if they lose more than `tolerance`. Margins change with each flip,
    /// so only this shows what several are worth.
    fn make(&mut self, Estimate { gain, loss, penalty }: Estimate, tolerance: f64) -> Result<bool> {
        let (before, is_open) = (self.state.value(), self.state.is_open());
        self.chain.flips.sort_by_key(|&object| is_open[object]);
        let count = self.chain.flips.len() - 1;
        (0..count).try_for_each(|index| self.flip(self.chain.flips[index]))?;
        let last = self.chain.flips[count];
        let margin = i128::from(self.side().sign(last)) * i128::from(self.state.margin(last)?);
        let change = (i128::from(self.state.value()) + margin - i128::from(before)) as f64;
        if gain > 0.0 && loss > 0.0 {
            self.overlap += 0.01 * (((change - gain + loss) / loss).clamp(0.0, 1.0) - self.overlap);
        }
        if change - penalty < -tolerance {
            return (0..count)
                .rev()
                .try_for_each(|index| self.flip(self.chain.flips[index]))
                .map(|()| false);
        }
        self.flip(last)?;
        self.chain.flips.iter().for_each(|&object| self.remedies.flip(object));
        Ok(true)
    }

    fn flip(&mut self, object: usize) -> Result<()> {
        self.work += 30 + self.rules.work_of_flip(object);
        self.state.flip(object)
    }
}

//! The relaxation of a whole run: its rounds, and the choice of how to divide its elements.

use super::ascent::{Ascent, BYTES_PER_OBJECT};
use super::parts::Parts;
use super::synergies::table_room;
use crate::evaluate::{Divider, Unit};
use crate::solve::run::Run;
use crate::{Context, Result};

/// Objects are closed once in this many rounds.
const CLOSING: usize = 8;
/// The rounds that a new division gets to show its worth.
const TRIAL: usize = 48;
/// The cautions to try. The search starts at the second, and goes the way that helps.
const CAUTIONS: [f32; 4] = [1.4, 2.2, 5.0, 11.0];

pub(super) struct Relaxation<'a> {
    pub parts: Parts<'a>,
    pub ascent: Ascent,
    /// The least bound that it has given.
    pub bound: u64,
    /// Whether its fractions were found to be worth far more than a known bound.
    pub is_beaten: bool,
    /// The place in `CAUTIONS` of the next division.
    next: Option<usize>,
}

impl<'a> Relaxation<'a> {
    /// `None` if the evaluator has no relaxation, or the budget no room for it.
    pub fn new(run: &Run<'a>, context: &Context) -> Result<Option<Self>> {
        let fits = BYTES_PER_OBJECT * run.open.len() as u64 <= 2 * table_room(context);
        let Some(parts) = Parts::whole(run.root).filter(|_| fits) else { return Ok(None) };
        let gains = run.root.fork(context).evaluator.gains_of(run.open, context)?;
        let ascent = Ascent::new(run.open.to_vec(), &gains, Unit::for_total(run.ceiling));
        Ok(Some(Self::of(parts, ascent)))
    }

    fn of(parts: Parts<'a>, ascent: Ascent) -> Self {
        Self { parts, ascent, bound: u64::MAX, is_beaten: false, next: Some(1) }
    }

    /// Makes up to `rounds` rounds. The run gets each bound, and the objects that are in no selection
    /// above its best are closed in `is_open`.
    pub fn climb(
        &mut self,
        run: &mut Run,
        is_open: &mut [bool],
        rounds: usize,
        context: &Context,
    ) -> Result<()> {
        let (mut parts, ascent) = (self.parts.fork(context), &mut self.ascent);
        let (bar, limits) = run.to_beat();
        context.watch.begin("bounding", rounds);
        for round in 0..=rounds {
            let is_last = round == rounds || self.is_beaten || run.is_optimal();
            if round % CLOSING == 0 || is_last {
                ascent.hopeless(bar).for_each(|object| is_open[object] = false);
                ascent.enter(&mut parts, is_open, &limits)?;
            }
            let worth = if is_last { 0.0 } else { ascent.round(&parts)? };
            // Closed objects are in no better selection, but may be in the best.
            self.bound = self.bound.min(ascent.tangent.bound().max(bar));
            run.bound(self.bound);
            run.bound_cost(limits.goal.map_or(0, |goal| ascent.tangent.cost_bound(goal)));
            if is_last {
                break;
            }
            self.is_beaten = worth > 1.25 * run.least_bound() as f64;
            context.watch.advance(1);
        }
        Ok(())
    }

    /// Whether a division is yet to be tried.
    pub fn may_divide(&self) -> bool {
        self.next.is_some()
    }

    /// Tries one division of the elements at the current fractions, and keeps it if it is tighter.
    pub fn divide(
        &mut self,
        run: &mut Run<'a>,
        is_open: &mut [bool],
        context: &Context,
    ) -> Result<()> {
        let Some(tried) = self.next else { return Ok(()) };
        let caution = CAUTIONS[tried];
        let (mut ascent, (bar, limits)) = (self.ascent.restarted(), run.to_beat());
        let places = limits.most(is_open).min(run.open.len());
        ascent.enter(&mut self.parts.fork(context), is_open, &limits)?;
        let divider = Divider { point: ascent.point(), caution, room: table_room(context) / 4 };
        let Some(parts) = Parts::divided(run.root, &divider, (is_open, places), context)? else {
            self.next = None;
            return Ok(());
        };
        let mut rival = Self::of(parts, ascent);
        rival.climb(run, is_open, TRIAL, context)?;
        let gap = |bound: u64| bound.saturating_sub(bar);
        let is_tighter = gap(rival.bound) < gap(self.bound) - gap(self.bound) / 16;
        if is_tighter {
            *self = rival;
        }
        self.next = match tried {
            1 => Some(2),
            2 if is_tighter => Some(3),
            2 if self.parts.is_divided() => Some(0),
            _ => None,
        };
        Ok(())
    }
}

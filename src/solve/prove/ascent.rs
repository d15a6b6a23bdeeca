//! The relaxation bound.
//!
//! Each *round* asks the evaluator for an over-estimate that is low at a fractional selection, and
//! moves that selection toward the objects that it scores best. An average of over-estimates is an
//! over-estimate, and its constant plus the best scores that fit the limits bounds the optimum. So the
//! bound holds after every round, however the fractions move.

use std::cmp::Reverse;

use super::fractions::{Fractions, retain};
use super::parts::Parts;
use super::tangent::Tangent;
use crate::evaluate::{Overestimate, Point, Unit, WHOLE};
use crate::solve::limits::Limits;
use crate::{Error, Result};

/// The most memory for each object.
pub(super) const BYTES_PER_OBJECT: u64 = 112;
/// In the average, a round counts as its number to about this power.
const RECENCY: f32 = 1.5;
/// What all earlier rounds are worth once the question has changed.
const YOUTH: f32 = 5.0;
/// A bound on a cost rests on the scores alone, with no constant to steady it. So a goal gets softer
/// covers and shorter steps.
const GOAL_SOFTNESS: f32 = 2.5;
const GOAL_CALM: f32 = 0.05;

#[derive(Clone)]
pub(super) struct Ascent {
    /// The open objects, ascending. All lists are in this order.
    objects: Vec<usize>,
    fractions: Fractions,
    pub tangent: Tangent,
    goal: Option<u64>,
    /// What the fractions spend to just meet the goal. With more they might cover everything, and then
    /// nothing would score.
    outlay: f32,
    /// What a price of 1 costs; `None` if the fractions fill the places instead.
    price_unit: Option<f32>,
    /// The rounds that the average is worth. Later rounds count for more, and take shorter steps.
    age: f32,
    rounds: u32,
}

impl Ascent {
    /// `gains` are those of `objects`. [`enter`](Self::enter) comes next.
    pub fn new(objects: Vec<usize>, gains: &[u64], unit: Unit) -> Self {
        let (fractions, tangent) = (Fractions::new(gains), Tangent::new(objects.len(), unit));
        let (goal, outlay, price_unit) = (None, f32::MAX, None);
        Self { objects, fractions, tangent, goal, outlay, price_unit, age: 0.0, rounds: 0 }
    }

    /// The same fractions, for another division of the elements.
    pub fn restarted(&self) -> Self {
        Self {
            tangent: Tangent::new(self.objects.len(), self.tangent.unit),
            age: 0.0,
            ..self.clone()
        }
    }

    /// The ascent for the selections that take `object`. What is known of them still holds.
    pub fn taking(&self, object: usize) -> Self {
        let mut child = self.clone();
        if let Ok(place) = self.objects.binary_search(&object) {
            let Tangent { average, costs, .. } = &mut child.tangent;
            average.constant = average.constant.saturating_add(average.scores[place]);
            child.outlay -= costs.as_ref().map_or(0.0, |costs| costs[place] as f32);
        }
        child
    }

    /// Lets new rounds count for more, after the question has changed.
    pub fn rejuvenate(&mut self) {
        self.age = self.age.min(YOUTH);
    }

    /// Narrows the question to adding objects of `is_open` to `parts`, within `limits`.
    pub fn enter(&mut self, parts: &mut Parts, is_open: &[bool], limits: &Limits) -> Result<()> {
        parts.context().spend(64 + 16 * self.objects.len() as u64)?;
        let Self { objects, tangent, .. } = self;
        let keeps: Vec<_> = objects.iter().map(|&object| is_open[object]).collect();
        retain(objects, &keeps);
        retain(&mut tangent.average.scores, &keeps);
        self.fractions.retain(&keeps);
        (tangent.places, tangent.budget) = (limits.most(is_open).min(objects.len()), limits.budget);
        tangent.costs =
            (!limits.is_count()).then(|| objects.iter().map(|&i| limits.cost(i)).collect());
        // What is left if the next step is interrupted.
        tangent.offset = Overestimate::unbounded(objects.len());
        tangent.offset = parts.offset(objects, is_open, tangent.places, tangent.unit)?;

        self.goal = limits.goal;
        let by_places =
            limits.places < objects.len() && self.goal.is_none() && tangent.is_held_by_places();
        let costs = tangent.costs.as_deref().filter(|_| !by_places);
        self.price_unit = costs.map(|costs| self.fractions.price(costs));
        if self.price_unit.is_none() {
            self.fractions.prices.fill(1.0);
        }
        self.set_capacity();
        self.fractions.fill(self.softness());
        Ok(())
    }

    fn set_capacity(&mut self) {
        self.fractions.capacity = self.price_unit.map_or(self.tangent.places as f32, |unit| {
            let budget = (self.tangent.budget as f32 / unit).min(self.objects.len() as f32);
            (self.outlay / unit).clamp(1e-3 * budget, budget).max(1e-6)
        });
    }

    fn softness(&self) -> f32 {
        1.0 / (self.age + 1.0).sqrt()
    }

    pub fn point(&self) -> Point<'_> {
        Point {
            objects: &self.objects,
            fractions: &self.fractions.values,
            softness: (self.softness() * self.goal.map_or(1.0, |_| GOAL_SOFTNESS)).min(1.0),
            salt: self.rounds.wrapping_mul(0x2545_f491),
            unit: self.tangent.unit,
        }
    }

    /// Makes one round. Returns about what the fractions were worth, which no bound will go far below.
    pub fn round(&mut self, parts: &Parts) -> Result<f64> {
        let each = if self.tangent.costs.is_some() { 48 } else { 24 };
        parts.context().spend(256 + each * self.objects.len() as u64)?;
        let latest = parts.overestimate(&self.point())?.ok_or(Error::Interrupted)?;
        let share = (RECENCY + 1.0) / (self.age + 1.0 + RECENCY);
        self.tangent.blend(&latest, (share * WHOLE as f32) as u32);

        // Halved, so that the conversion is the quick one for signed numbers.
        let (tangent, scale) = (&self.tangent, self.tangent.unit.scale(1) as f64);
        let rough =
            |of| tangent.scores(of).map(|score| (score >> 1).cast_signed() as f32).collect();
        let (scores, average): (Vec<_>, Vec<_>) = (rough(&latest), rough(&tangent.average));
        let constant = latest.constant.saturating_add(tangent.offset.constant) as f64 / scale;
        let earned = 2.0 * f64::from(self.fractions.worth(&scores)) / scale;
        if let Some((goal, unit)) = self.goal.zip(self.price_unit) {
            let shortfall = ((goal as f64 - constant) / earned.max(1e-9)).clamp(0.5, 2.0) as f32;
            self.outlay = self.fractions.capacity * unit * f32::midpoint(1.0, shortfall);
            self.set_capacity();
        }
        self.fractions.step(
            &scores,
            &average,
            self.softness() * self.goal.map_or(1.0, |_| GOAL_CALM),
        );
        (self.age, self.rounds) = (self.age + 1.0, self.rounds.wrapping_add(1));
        Ok(constant + earned)
    }

    /// The objects that are in no selection above `best`.
    pub fn hopeless(&self, best: u64) -> impl Iterator<Item = usize> {
        let bounded = self.objects.iter().zip(self.tangent.bounds());
        bounded.filter(move |&(_, bound)| bound <= best).map(|(&object, _)| object)
    }

    /// 0 for an object that is not open.
    pub fn fraction(&self, object: usize) -> f32 {
        self.objects.binary_search(&object).map_or(0.0, |place| self.fractions.values[place])
    }

    /// The `count` objects with the best scores for their cost, by falling fraction.
    pub fn core(&self, count: usize) -> Vec<usize> {
        let mut scored: Vec<_> = self.tangent.items().map(Reverse).zip(0..).collect();
        if count < scored.len() {
            scored.select_nth_unstable(count);
            scored.truncate(count);
        }
        let fraction = |place: usize| Reverse(self.fractions.values[place].to_bits());
        scored.sort_unstable_by_key(|&(score, place)| (fraction(place), score, place));
        scored.into_iter().map(|(_, place)| self.objects[place]).collect()
    }
}

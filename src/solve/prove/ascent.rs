//! The relaxation bound.
//!
//! Each *round* asks the evaluator for an over-estimate that is low at a fractional selection, and
//! moves that selection toward the objects that it scores best. An average of over-estimates is an
//! over-estimate, and its constant plus its best scores, one for each place, bounds the optimum. So the
//! bound holds after every round, however the fractions move.

use std::cmp::Reverse;

use super::fractions::{Fractions, retain};
use super::parts::Parts;
use crate::evaluate::{Overestimate, Point, Unit, WHOLE};
use crate::{Error, Result};

/// The most memory for each object.
pub(super) const BYTES_PER_OBJECT: u64 = 80;
/// In the average, a round counts as its number to about this power.
const RECENCY: f32 = 1.5;
/// What all earlier rounds are worth once the question has changed.
const YOUTH: f32 = 5.0;

#[derive(Clone)]
pub(super) struct Ascent {
    /// The open objects, ascending. All lists are in this order.
    objects: Vec<usize>,
    fractions: Fractions,
    /// Over the rounds so far, for the covered elements.
    average: Overestimate,
    /// For the paired elements.
    offset: Overestimate,
    places: usize,
    unit: Unit,
    /// The rounds that the average is worth. Later rounds count for more, and take shorter steps.
    age: f32,
    rounds: u32,
}

impl Ascent {
    /// `gains` are those of `objects`. [`enter`](Self::enter) comes next.
    pub fn new(objects: Vec<usize>, gains: &[u64], unit: Unit) -> Self {
        let blank = Overestimate { constant: u64::MAX, scores: vec![0; objects.len()] };
        let (fractions, average, offset) = (Fractions::new(gains), blank.clone(), blank);
        Self { objects, fractions, average, offset, places: 0, unit, age: 0.0, rounds: 0 }
    }

    /// The same fractions, for another division of the elements.
    pub fn restarted(&self) -> Self {
        let blank = Overestimate { constant: u64::MAX, scores: vec![0; self.objects.len()] };
        Self { average: blank, age: 0.0, ..self.clone() }
    }

    /// The ascent for the selections that take `object`. What is known of them still holds.
    pub fn taking(&self, object: usize) -> Self {
        let mut child = self.clone();
        if let Ok(place) = self.objects.binary_search(&object) {
            child.average.constant =
                self.average.constant.saturating_add(self.average.scores[place]);
        }
        child
    }

    /// Lets new rounds count for more, after the question has changed.
    pub fn rejuvenate(&mut self) {
        self.age = self.age.min(YOUTH);
    }

    /// Narrows the question to adding `places` of the objects in `is_open` to `parts`.
    pub fn enter(&mut self, parts: &mut Parts, is_open: &[bool], places: usize) -> Result<()> {
        parts.context().spend(64 + 16 * self.objects.len() as u64)?;
        let keeps: Vec<_> = self.objects.iter().map(|&object| is_open[object]).collect();
        retain(&mut self.objects, &keeps);
        retain(&mut self.average.scores, &keeps);
        self.offset = Overestimate { constant: u64::MAX, scores: vec![0; self.objects.len()] };
        self.fractions.retain(&keeps);
        self.places = places.min(self.objects.len());
        self.fractions.fill(self.places, self.softness());
        self.offset = parts.offset(&self.objects, is_open, self.places, self.unit)?;
        Ok(())
    }

    fn softness(&self) -> f32 {
        1.0 / (self.age + 1.0).sqrt()
    }

    pub fn point(&self) -> Point<'_> {
        Point {
            objects: &self.objects,
            fractions: &self.fractions.values,
            softness: self.softness(),
            salt: self.rounds.wrapping_mul(0x2545_f491),
            unit: self.unit,
        }
    }

    /// Makes one round. Returns about what the fractions were worth, which no bound will go far below.
    pub fn round(&mut self, parts: &Parts) -> Result<f64> {
        parts.context().spend(256 + 24 * self.objects.len() as u64)?;
        let latest = parts.overestimate(&self.point())?.ok_or(Error::Interrupted)?;
        let share = ((RECENCY + 1.0) / (self.age + 1.0 + RECENCY) * WHOLE as f32) as u32;
        let blend = |old: &mut u64, new: u64| {
            let sum =
                u128::from(*old) * u128::from(WHOLE - share) + u128::from(new) * u128::from(share);
            *old = sum.div_ceil(WHOLE.into()) as u64;
        };
        blend(&mut self.average.constant, latest.constant);
        self.average.scores.iter_mut().zip(&latest.scores).for_each(|(old, &new)| blend(old, new));

        // Halved, so that the conversion is the quick one for signed numbers.
        let rough = |of| self.scores(of).map(|score| (score >> 1).cast_signed() as f32).collect();
        let (scores, average): (Vec<_>, Vec<_>) = (rough(&latest), rough(&self.average));
        let worth = 2.0 * f64::from(self.fractions.worth(&scores))
            + latest.constant.saturating_add(self.offset.constant) as f64;
        self.fractions.step(&scores, &average, self.places, self.softness());
        (self.age, self.rounds) = (self.age + 1.0, self.rounds.wrapping_add(1));
        Ok(worth / self.unit.scale(1) as f64)
    }

    fn scores<'s>(&'s self, of: &'s Overestimate) -> impl Iterator<Item = u64> + 's {
        of.scores.iter().zip(&self.offset.scores).map(|(&score, &more)| score.saturating_add(more))
    }

    /// The scaled bound, as the last place's score and all the rest.
    fn best_scores(&self) -> [u128; 2] {
        let mut scores: Vec<_> = self.scores(&self.average).collect();
        let constant = u128::from(self.average.constant) + u128::from(self.offset.constant);
        let Some(last) = self.places.checked_sub(1) else { return [0, constant] };
        let (better, last, _) = scores.select_nth_unstable_by(last, |a, b| b.cmp(a));
        [u128::from(*last), constant + better.iter().copied().map(u128::from).sum::<u128>()]
    }

    pub fn bound(&self) -> u64 {
        self.unit.floor(self.best_scores().into_iter().sum())
    }

    /// The objects that are in no selection above `best`.
    pub fn hopeless(&self, best: u64) -> impl Iterator<Item = usize> {
        let [_, others] = self.best_scores();
        let scored = self.objects.iter().zip(self.scores(&self.average));
        scored
            .filter(move |&(_, score)| self.unit.floor(others + u128::from(score)) <= best)
            .map(|(&object, _)| object)
    }

    /// 0 for an object that is not open.
    pub fn fraction(&self, object: usize) -> f32 {
        self.objects.binary_search(&object).map_or(0.0, |place| self.fractions.values[place])
    }

    /// The `count` objects with the best scores, by falling fraction.
    pub fn core(&self, count: usize) -> Vec<usize> {
        let mut scored: Vec<_> = self.scores(&self.average).map(Reverse).zip(0..).collect();
        if count < scored.len() {
            scored.select_nth_unstable(count);
            scored.truncate(count);
        }
        let fraction = |place: usize| Reverse(self.fractions.values[place].to_bits());
        scored.sort_unstable_by_key(|&(score, place)| (fraction(place), score, place));
        scored.into_iter().map(|(_, place)| self.objects[place]).collect()
    }
}

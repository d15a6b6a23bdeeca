//! One cooling, from the incumbent.

use std::sync::LazyLock;

use rand::Rng;

use super::best::Best;
use super::moves::{Mover, below};
use super::temperatures::{Freezing, Temperatures};
use crate::evaluate::marks;
use crate::solve::incumbent::Incumbent;
use crate::solve::model::{Merit, Model};
use crate::solve::state::State;
use crate::{Context, Result};

/// The moves that are tried between two changes of the temperature and the prices, unless more rows have prices.
const BATCH: usize = 32;
/// The clock is read once in this many batches.
const CLOCK_INTERVAL: u64 = 16;
/// Until this share of a cooling is done, good selections are only what is left of its start.
const MELTING: f64 = 0.1;

/// Quantiles of the exponential distribution, rounded so that they are the same on every machine.
static QUANTILES: LazyLock<[f32; 1024]> = LazyLock::new(|| {
    std::array::from_fn(|index| (-256.0 * ((index as f32 + 0.5) / 1024.0).ln()).round() / 256.0)
});

pub struct Cooling<'a> {
    mover: Mover<'a>,
    /// About what an object adds.
    worth: f64,
    best: Best,
    /// The best merit since melting, which may be below the start's, and the temperature then.
    own_best: (Merit, Option<f64>),
    /// The temperature at each object's last flip.
    last_flips: Vec<f32>,
}

impl<'a> Cooling<'a> {
    /// A cooling with less work than this would spend most of it on its start.
    pub fn least_work(model: &Model) -> u64 {
        model.limits.rules().map_or(0, |rules| 64 * rules.size())
    }

    pub fn new(incumbent: &Incumbent<'a>, stream: u64, context: &Context) -> Result<Self> {
        let (model, objects) = (incumbent.model, incumbent.model.root.universe());
        let mut state = State::with(model, incumbent.added(), context)?;
        state.cap_cost(incumbent.cutoff().budget);
        let gained = incumbent.value().saturating_sub(model.root.value());
        let worth = gained.max(1) as f64 / incumbent.size() as f64;
        Ok(Self {
            mover: Mover::new(state, worth, model.generator(stream)),
            worth,
            best: Best::new(incumbent.merit(), objects),
            own_best: (0, None),
            last_flips: vec![0.0; objects],
        })
    }

    /// Cools in `work` or the time that is left. It ends early at a merit that is `enough`.
    pub fn run(&mut self, temperatures: Temperatures, work: u64, enough: Merit) -> Result<()> {
        let context = self.mover.state.context().clone();
        let (watch, batch) = (&context.watch, BATCH.max(self.mover.penalties.priced_rows()));
        let (time, mut time_done, mut reported) = (watch.time_left(), 0.0, 0);
        for batches in 0.. {
            if batches % CLOCK_INTERVAL == 0 {
                let left =
                    time.zip(watch.time_left()).map(|(all, left)| left.div_duration_f64(all));
                time_done = 1.0 - left.unwrap_or(1.0);
                let before = std::mem::replace(&mut reported, context.spent());
                watch.advance((reported - before) as usize);
            }
            let done = (context.spent() as f64 / work as f64).max(time_done);
            if done >= 1.0 || self.best.merit >= enough {
                break;
            }
            let temperature = temperatures.at(done);
            for _ in 0..batch {
                if self.try_move(temperature)? {
                    self.record(temperature, done > MELTING);
                }
            }
            self.mover.adjust_prices()?;
        }
        Ok(())
    }

    /// Tries a move from a random object, by the Metropolis rule. Says whether it was made.
    #[inline]
    fn try_move(&mut self, temperature: f64) -> Result<bool> {
        let open = &self.mover.state.model.open;
        // An object that would eject several others seldom pays, so it is mostly drawn again.
        for _ in 0..8 {
            let bits = self.mover.rng.next_u64();
            let object = open[below((bits >> 32) as u32, open.len())];
            let blockers = u64::from(self.mover.side().blockers(object).min(16));
            self.mover.work += 3;
            if ((bits >> 10) & 0xffff) * blockers.pow(3) <= 0xffff {
                let tolerance =
                    self.worth * temperature * f64::from(QUANTILES[bits as usize & 1023]);
                return self.mover.try_move(object, tolerance);
            }
        }
        Ok(false)
    }

    fn record(&mut self, temperature: f64, has_melted: bool) {
        for &object in self.mover.flips() {
            self.best.follow(object);
            self.last_flips[object] = temperature as f32;
        }
        let state = &self.mover.state;
        if !state.slack().is_feasible() {
            return;
        }
        let merit = state.model.merit(state.value(), state.slack().spent());
        if has_melted && merit > self.own_best.0 {
            self.own_best = (merit, Some(temperature));
        }
        if merit > self.best.merit {
            self.best.keep(merit);
            state.report();
            self.mover.cap_cost(state.model.cutoff(merit).budget);
        }
    }

    /// Objects that were in the `start` too are left out: any cooling may find those, so they say nothing of where
    /// the choice is made. The others count by their losses, and the first quarter of them sets the figure.
    pub fn freezing(&mut self, start: &[usize]) -> Result<Freezing> {
        let (state, was_in) = (&mut self.mover.state, marks(self.last_flips.len(), start));
        let mut newcomers = Vec::new();
        for object in state.added().to_vec().into_iter().filter(|&object| !was_in[object]) {
            newcomers.push((self.last_flips[object], state.loss(object)? as f64));
        }
        newcomers.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut left = newcomers.iter().map(|&(_, loss)| loss).sum::<f64>() / 4.0;
        let quartile = newcomers.iter().find(|&&(_, loss)| {
            left -= loss;
            left < 0.0
        });
        Ok(Freezing {
            settling: quartile.map(|&(temperature, _)| temperature.into()),
            best: self.own_best.1,
        })
    }

    /// Offers the best selection, if that is better. `context` counts the work of checking it.
    pub fn offer_best(self, incumbent: &mut Incumbent, context: &Context) -> Result<()> {
        if self.best.merit <= incumbent.merit() {
            return Ok(());
        }
        let is_in =
            |&object: &usize| self.mover.side().is_selected[object] != self.best.differs(object);
        let objects: Vec<_> = incumbent.model.open.iter().copied().filter(is_in).collect();
        drop(self);
        incumbent.offer_objects(&objects, context)
    }
}

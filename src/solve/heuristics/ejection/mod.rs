//! Simulated annealing over ejection chains, for side constraints.

mod chain;
mod penalties;
mod remedies;

use chain::{Chain, below};
use rand::Rng;

use super::{Attempt, Heuristic};
use crate::context::share_among;
use crate::solve::incumbent::Incumbent;
use crate::solve::model::{FIRST_SIDE_ROW, Model};
use crate::solve::state::State;
use crate::{Context, Result, knob};

pub struct EjectionChains;

impl Heuristic for EjectionChains {
    fn supports(&self, model: &Model) -> bool {
        model.limits.rules().is_some() && model.capabilities().has_cheap_moves
    }

    fn improve(&mut self, incumbent: &mut Incumbent, attempt: &Attempt) -> Result<()> {
        let Attempt { context, work, number, .. } = *attempt;
        context.watch.begin("annealing", 0);
        let workers = knob("WORKERS", 2.0) as usize;
        let mut copies = vec![incumbent.clone(); workers];
        let search = |(): &mut (), (copy, index): (&mut Incumbent, u64)| {
            cool(
                copy,
                work / workers as u64,
                (1 << 41) + number * 64 + index,
                &context.allowing(u64::MAX),
            )
        };
        let outcome = share_among(
            Some(&context.team),
            copies.iter_mut().zip(0..workers as u64),
            workers,
            || (),
            search,
        );
        copies.iter().for_each(|copy| incumbent.offer_answer_of(copy));
        outcome.map(drop)
    }
}

fn cool(incumbent: &mut Incumbent, work: u64, stream: u64, context: &Context) -> Result<()> {
    let model = incumbent.model;
    let mut state = State::with(model, incumbent.added(), context)?;
    state.cap_cost(incumbent.cutoff().budget);
    let worth = incumbent.value().saturating_sub(model.root.value()).max(1) as f64
        / incumbent.size() as f64;
    let mut chain = Chain::new(state, worth, knob("CREDIT", 0.5), model.generator(stream));
    let mut best = Best {
        merit: incumbent.merit(),
        differs: vec![false; model.root.universe()],
        changed: Vec::new(),
        is_listed: vec![false; model.root.universe()],
    };
    let (hot, cold, pace) = (knob("HOT", 0.02), knob("COLD", 0.0005), knob("PACE", 0.01));
    let (mut temperature, enough) = (worth / 64.0, incumbent.merit_bound());
    let exponentials: Vec<f64> = (0..1024).map(|i| -((i as f64 + 0.5) / 1024.0).ln()).collect();
    let mut recent: Vec<u32> = (0..256).map(|i| model.open[i % model.open.len()] as u32).collect();
    let (mut cursor, focus) = (0usize, (knob("FOCUS", 0.0) * 256.0) as u64);
    let (mut own, mut own_at, mut proposals, mut moves) = (0, (0.0, 0.0), 0u64, 0u64);
    let batch = (knob("BATCH", 256.0) as usize).max(chain.penalties.size());
    let mut run = || -> Result<()> {
        while context.spent() < work && best.merit < enough {
            let done = context.spent() as f64 / work as f64;
            let (mut worse, started) = (0, context.spent());
            for _ in 0..batch {
                let bits = chain.rng.next_u64();
                let object = if (bits >> 10) & 255 < focus {
                    recent[(bits >> 56) as usize] as usize
                } else {
                    model.open[below((bits >> 32) as u32, model.open.len())]
                };
                let blockers = u64::from(chain.side().blockers(object));
                if blockers > 1
                    && ((bits >> 18) & 0x3fff).saturating_mul(blockers * blockers * blockers)
                        > 0x3fff
                {
                    continue;
                }
                proposals += 1;
                let Some(gain) =
                    chain.try_move(object, temperature * exponentials[bits as usize & 1023])?
                else {
                    continue;
                };
                worse += u32::from(gain < 0.0);
                moves += 1;
                for &object in &chain.flips {
                    best.flip(object);
                    recent[cursor & 255] = object as u32;
                    cursor += 1;
                }
                let slack = chain.state.slack();
                let merit = model.merit(chain.state.value(), slack.spent());
                if merit > own && slack.is_feasible() && done > 0.1 {
                    (own, own_at) = (merit, (done, temperature));
                }
                if merit > best.merit && slack.is_feasible() {
                    best.keep(merit);
                    chain.state.report();
                    chain.state.cap_cost(model.cutoff(merit).budget);
                    let side = chain.state.slack().side().unwrap();
                    (0..FIRST_SIDE_ROW).for_each(|row| chain.penalties.follow(side, row));
                }
            }
            context.spend(std::mem::take(&mut chain.work) + 4 * batch as u64)?;
            let _ = started;
            let wanted = batch as f64 * hot * (cold / hot).powf(done);
            temperature *=
                1.0 + knob("TP", 0.01) * ((wanted - f64::from(worse)) / wanted.max(1.0)).max(-8.0);
            temperature = temperature.clamp(1e-3, 1e20);
            chain.penalties.adjust(chain.state.slack().side().unwrap(), pace);
        }
        Ok(())
    };
    let outcome = run();
    if knob("LOG", 0.0) > 0.0 {
        eprintln!(
            "run {own} at {:.2} T {:.2} end T {temperature:.2} worth {worth:.1} proposals {proposals} trials {} moves {moves} work {work} {:?}",
            own_at.0,
            own_at.1,
            chain.trials,
            context.watch.elapsed()
        );
    }
    if best.merit > incumbent.merit() {
        let is_selected = &chain.side().is_selected;
        let objects: Vec<_> =
            model.open.iter().copied().filter(|&i| is_selected[i] != best.differs[i]).collect();
        drop(chain);
        incumbent.offer_objects(&objects, &context.unwatched())?;
    }
    if let Ok(path) = std::env::var("RUNS") {
        use std::io::Write;
        std::fs::File::options()
            .append(true)
            .create(true)
            .open(path)
            .unwrap()
            .write_all(format!("{own}\n").as_bytes())
            .unwrap();
    }
    outcome
}

/// The best selection so far, as its difference from the state. So keeping one takes no copy.
struct Best {
    merit: u128,
    differs: Vec<bool>,
    changed: Vec<usize>,
    is_listed: Vec<bool>,
}

impl Best {
    fn flip(&mut self, object: usize) {
        self.differs[object] ^= true;
        if !std::mem::replace(&mut self.is_listed[object], true) {
            self.changed.push(object);
        }
    }

    fn keep(&mut self, merit: u128) {
        self.merit = merit;
        for object in self.changed.drain(..) {
            (self.differs[object], self.is_listed[object]) = (false, false);
        }
    }
}

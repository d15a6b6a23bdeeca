//! The cheapest way to cover everything. Elements that stay uncovered weigh ever more, until the search
//! finds room for them. That leads it over the plateaus on which such goals lie.

use rand::{Rng, RngExt};

use crate::evaluate::Pressure;
use crate::random::generator;
use crate::solve::limits::{Bargain, Limits};
use crate::solve::listed::spare_room;
use crate::solve::run::Run;
use crate::{Context, Result};

/// Searches `objects`, which ascend and hold those of the run's best, for about `work`. It does nothing
/// unless the goal is all that can be covered, and the best meets it.
pub fn press(
    run: &mut Run,
    objects: &[usize],
    work: u64,
    round: u64,
    context: &Context,
) -> Result<()> {
    let is_full = run.limits.goal == Some(run.ceiling) && run.limits.is_met(run.best.value);
    let Some(relaxable) = run.root.evaluator.relaxable().filter(|_| is_full) else { return Ok(()) };
    let Some(pressure) = relaxable.pressure(objects, spare_room(context), context)? else {
        return Ok(());
    };
    context.watch.begin("local search", 0);
    let costs = run.limits.costs.map(|costs| costs.among(objects));
    let mut search = Search {
        pressure,
        limits: Limits { costs: costs.as_ref(), ..run.limits },
        inside: Vec::new(),
        cost: 0,
        moved: vec![0; objects.len()],
        step: 0,
        best: None,
    };
    let start = run.added().iter().filter_map(|object| objects.binary_search(object).ok());
    let own = &context.allowing(u64::MAX);
    let outcome = start.into_iter().try_for_each(|place| search.add(place, own)).and_then(|()| {
        search.walk(work, run.lower_bound, generator(run.seed, (1 << 37) + round), own)
    });
    if let Some(places) = search.best {
        let found: Vec<_> = places.into_iter().map(|place| objects[place]).collect();
        run.offer(run.replay(&found, &context.unwatched())?);
    }
    outcome
}

struct Search<'a> {
    pressure: Box<dyn Pressure>,
    limits: Limits<'a>,
    inside: Vec<usize>,
    cost: u64,
    /// The step at which each object last moved.
    moved: Vec<u64>,
    step: u64,
    best: Option<Vec<usize>>,
}

impl Search<'_> {
    fn add(&mut self, object: usize, context: &Context) -> Result<()> {
        self.inside.push(object);
        (self.cost, self.moved[object]) = (self.cost + self.limits.cost(object), self.step);
        self.pressure.change(object, true, context)
    }

    /// Ends early at a cost of `least`.
    fn walk(&mut self, work: u64, least: u64, mut rng: impl Rng, context: &Context) -> Result<()> {
        let mut helpers = Vec::new();
        while context.spent() < work {
            self.pressure.press(rng.next_u64(), &mut helpers, context)?;
            self.step += 1;
            if helpers.is_empty() {
                self.best = Some(self.inside.clone());
                if self.cost <= least {
                    break;
                }
                self.limits = self.limits.within(self.cost - 1);
            } else {
                // An object that has just left would only undo that move.
                let rest = rng.random_range(2..=4);
                let rank = |&&object: &&usize| {
                    let age = self.step - self.moved[object];
                    (age > rest, self.worth(object), age)
                };
                let Some(&best) = helpers.iter().max_by_key(rank) else { break };
                context.spend(8 * helpers.len() as u64)?;
                self.add(best, context)?;
            }
            if !self.trim(context)? {
                break;
            }
        }
        Ok(())
    }

    fn worth(&self, object: usize) -> Bargain {
        Bargain { gain: self.pressure.margins()[object], cost: self.limits.cost(object) }
    }

    /// Removes what is worth least until the rest fits, and says whether it does.
    fn trim(&mut self, context: &Context) -> Result<bool> {
        while self.limits.less(self.inside.len(), self.cost).is_none() {
            context.spend(16 + 4 * self.inside.len() as u64)?;
            let (margins, pinned) = (self.pressure.margins(), self.pressure.pinned());
            let rank = |&(_, &object): &(usize, &usize)| {
                let price = self.limits.costs.map_or(1.0, |costs| costs.rough[object]);
                let is_new = self.step - self.moved[object] < 2;
                (is_new, (margins[object] as f64 / price).to_bits(), self.moved[object])
            };
            let movable = self.inside.iter().enumerate().filter(|&(_, &object)| !pinned[object]);
            let Some((place, &object)) = movable.min_by_key(rank) else { return Ok(false) };
            self.inside.swap_remove(place);
            (self.cost, self.moved[object]) = (self.cost - self.limits.cost(object), self.step);
            self.pressure.change(object, false, context)?;
        }
        Ok(true)
    }
}

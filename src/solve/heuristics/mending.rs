//! Repair under side constraints: a chain of flips, each of which mends something that is broken.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::walker::{Tenure, Walker};
use crate::Result;
use crate::random::Generator;
use crate::solve::model::{Activities, Term};

/// A chain gives up after this many flips in a row that leave no less broken than the least so far.
const PATIENCE: u32 = 24;
/// A row that takes many flips to mend is shared out among them, but each looks at this many objects or more.
const FEWEST_TRIED: usize = 64;

impl Walker<'_> {
    /// Flips objects until the selection is feasible, or the chain gives up. Each is then tabu for `tenure`.
    pub fn mend(&mut self, tenure: &Tenure) -> Result<()> {
        let (mut broken, mut least, mut idle) = (0.0, 0.0, 0);
        while idle < PATIENCE && !self.is_out_of_work() && !self.state.slack().is_feasible() {
            let Some((object, harm)) = self.best_remedy()? else { break };
            self.state.flip(object)?;
            self.make_tabu(object, tenure);
            // The chain must not undo this flip.
            self.tabu_until[object] = self.tabu_until[object].max(self.step + 1);
            self.record();
            broken += harm;
            (least, idle) = if broken < least - 1e-9 { (broken, 0) } else { (least, idle + 1) };
        }
        Ok(())
    }

    /// Makes up to so many `chains`, until one meets the side constraints or the work runs out.
    pub fn mend_again_and_again(&mut self, chains: usize) -> Result<()> {
        for _ in 0..chains {
            if self.state.slack().side().is_none_or(Activities::is_feasible)
                || self.is_out_of_work()
            {
                break;
            }
            self.mend(&(1..=3))?;
            self.step += 1;
        }
        Ok(())
    }

    /// The flip to make next, with its [harm](Activities::harm). Flips that mend more than they break come
    /// first, by the value that they keep for what they mend.
    fn best_remedy(&mut self) -> Result<Option<(usize, f64)>> {
        let Some(side) = self.state.slack().side() else { return Ok(None) };
        let (mut flips, work) = remedies(side, self.state.added(), &mut self.rng);
        flips.retain(|&object| side.is_selected[object] || self.state.is_open()[object]);
        let each: u64 = flips
            .iter()
            .map(|&object| {
                12 + side.rules.work_of_flip(object) - side.rules.conflicts[object].len() as u64
            })
            .sum();
        self.state.context().spend(128 + work + each)?;
        let is_free = |&object: &usize| self.tabu_until[object] <= self.step;
        if !flips.iter().any(is_free) {
            return Ok(flips.choose(&mut self.rng).map(|&object| (object, side.harm(object))));
        }
        let mut flips: Vec<_> =
            flips.into_iter().filter(is_free).map(|object| (object, side.harm(object))).collect();
        let least = flips.iter().map(|flip| flip.1).fold(f64::MAX, f64::min);
        flips.retain(|flip| flip.1 < 0.0 || flip.1 <= least);

        let (entering, leaving): (Vec<_>, Vec<_>) =
            flips.iter().partition(|flip| self.state.is_open()[flip.0]);
        let objects: Vec<_> = entering.iter().map(|&(object, _)| object).collect();
        let gains = if objects.is_empty() { Vec::new() } else { self.state.gains_of(&objects)? };
        let mended = |harm: f64| if harm < 0.0 { -harm } else { 1.0 };
        let mut keys: Vec<_> = (entering.into_iter().zip(gains))
            .map(|(flip, gain): ((usize, f64), _)| ((1.0 + gain as f64) * mended(flip.1), flip))
            .collect();
        for flip @ (object, harm) in leaving {
            keys.push((-(1.0 + self.state.loss(object)? as f64) / mended(harm), flip));
        }
        let best = keys.iter().map(|key| key.0).fold(f64::MIN, f64::max);
        keys.retain(|key| key.0 >= best);
        Ok(keys.choose(&mut self.rng).map(|key| key.1))
    }
}

/// The flips that would mend one thing that is broken, and the work of finding them. Conflicts and needs come
/// first, as they leave the least choice.
fn remedies(side: &Activities, added: &[usize], rng: &mut Generator) -> (Vec<usize>, u64) {
    if let Some(pair) = side.broken_pair() {
        return (pair.into(), side.rules.work_of_flip(pair[0]));
    }
    // Where only the bits that the budget's row leaves out exceed it, any object may go.
    let Some(row) = side.broken_rows().choose(rng).map(|&row| row as usize) else {
        return (added.to_vec(), 0);
    };
    let (terms, is_over) = (&side.rules.rows[row], side.room(row)[1] < 0);
    let flips_needed = side.excess(row, 0) as f64 * side.rules.scales[row];
    let enough = FEWEST_TRIED.max((terms.len() as f64 / flips_needed.max(1.0)) as usize);
    let is_remedy = |&(object, figure): &Term| (side.sign(object as usize) * figure < 0) == is_over;
    let object = |term: &Term| term.0 as usize;
    if enough < terms.len() {
        let drawn = (0..enough).filter_map(|_| terms.choose(rng)).filter(|term| is_remedy(term));
        let flips: Vec<_> = drawn.map(object).collect();
        if !flips.is_empty() {
            return (flips, 4 * enough as u64);
        }
    }
    let (before, after) = terms.split_at(rng.random_range(0..=terms.len()));
    let found =
        after.iter().chain(before).zip(1..).filter(|(term, _)| is_remedy(term)).take(enough);
    let (flips, places): (Vec<_>, Vec<u64>) =
        found.map(|(term, place)| (object(term), place)).unzip();
    let work = places.get(enough - 1).map_or(terms.len() as u64, |&last| last);
    (flips, work)
}

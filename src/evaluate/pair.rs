//! The best pair of objects, for any evaluator.

use std::cmp::Reverse;

use crate::{Context, Error, Result};

/// Two objects, and what they gain together.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pair {
    /// The objects, ascending.
    pub objects: [usize; 2],
    /// What adding both adds to the value.
    pub gain: u64,
}

impl Pair {
    /// The pair of `first` and `second`, in either order.
    pub fn new(first: usize, second: usize, gain: u64) -> Self {
        Self { objects: [first.min(second), first.max(second)], gain }
    }
}

/// The best pair seen so far, under the tie rule.
pub(crate) struct BestPair {
    /// The least gain that can still win.
    pub floor: u64,
    pub pair: Option<Pair>,
}

impl BestPair {
    pub fn new(floor: u64) -> Self {
        Self { floor, pair: None }
    }

    /// Whether `first` and `second` would lead if they gained `bound`.
    #[inline]
    pub fn admits(&self, first: usize, second: usize, bound: u64) -> bool {
        let wins_tie = |pair: Pair| Pair::new(first, second, bound).objects < pair.objects;
        bound > self.floor || (bound == self.floor && self.pair.is_none_or(wins_tie))
    }

    #[inline]
    pub fn offer(&mut self, first: usize, second: usize, gain: u64) {
        if self.admits(first, second, gain) {
            *self = Self { floor: gain, pair: Some(Pair::new(first, second, gain)) };
        }
    }
}

/// What the search for the best pair asks of an evaluator.
pub(super) trait Probe {
    /// The gain of each object that is not selected.
    fn gains(&mut self, context: &Context) -> Result<Vec<u64>>;

    /// What each of `seconds` would gain if `first` were selected.
    fn gains_after(
        &mut self,
        first: usize,
        seconds: &[usize],
        context: &Context,
    ) -> Result<Vec<u64>>;

    fn synergies(&mut self, object: usize, context: &Context) -> Result<Vec<(usize, u64)>>;

    fn synergy_limit(&self, object: usize) -> u64;
}

/// A pair gains at most its two gains and its synergy. So partners are checked directly, and the
/// other pairs are scanned by falling sum of gains until that sum cannot win.
pub(super) fn best_pair<E: Probe + ?Sized>(
    evaluator: &mut E,
    open: &[usize],
    floor: u64,
    context: &Context,
) -> Result<Option<Pair>> {
    let gains = evaluator.gains(context)?;
    if open.last().is_some_and(|&last| last >= gains.len()) {
        return Err(Error::wrong_evaluator(format!("gains() has only {} entries", gains.len())));
    }
    context.spend(4 * gains.len() as u64)?;
    let rank = |object: usize| (Reverse(gains[object]), object);
    let mut leader = BestPair::new(floor);
    let try_with = |evaluator: &mut E, leader: &mut BestPair, first: usize, seconds: &[usize]| {
        for (&second, gain) in seconds.iter().zip(evaluator.gains_after(first, seconds, context)?) {
            leader.offer(first, second, gains[first].saturating_add(gain));
        }
        Ok::<_, Error>(())
    };

    // The best single object's pairs set a floor that most objects cannot reach, before any sorting.
    let Some(top) = open.iter().copied().min_by_key(|&object| rank(object)) else {
        return Ok(None);
    };
    let mut rest: Vec<_> = open.iter().copied().filter(|&object| object != top).collect();
    try_with(evaluator, &mut leader, top, &rest)?;
    let runner_up = rest.iter().map(|&object| gains[object]).max().unwrap_or(0);
    rest.retain(|&object| {
        sum(gains[object], runner_up, evaluator.synergy_limit(object)) >= leader.floor
    });
    context.spend(16 * rest.len() as u64)?;
    let ascending = rest.clone();
    rest.sort_unstable_by_key(|&object| rank(object));

    for (position, &first) in rest.iter().enumerate() {
        let later = &rest[position + 1..];
        let may_win = |second: usize, synergy: u64| {
            leader.admits(first, second, sum(gains[first], gains[second], synergy))
        };
        let limit = evaluator.synergy_limit(first);
        if !later.first().is_some_and(|&next| may_win(next, limit)) {
            continue;
        }
        let mut seconds = later[..later.partition_point(|&second| may_win(second, 0))].to_vec();
        if limit > 0 {
            let synergies = evaluator.synergies(first, context)?;
            check_synergies(first, &synergies, gains.len())?;
            let partners = synergies.into_iter().filter(|&(second, synergy)| {
                may_win(second, synergy)
                    && !may_win(second, 0)
                    && rank(second) > rank(first)
                    && ascending.binary_search(&second).is_ok()
            });
            seconds.extend(partners.map(|(second, _)| second));
        }
        context.spend(16 + 2 * seconds.len() as u64)?;
        if !seconds.is_empty() {
            try_with(evaluator, &mut leader, first, &seconds)?;
        }
    }
    Ok(leader.pair)
}

pub(crate) fn check_synergies(of: usize, synergies: &[(usize, u64)], objects: usize) -> Result<()> {
    let origin = || format!("the evaluator's synergies({of})");
    Error::check_objects_from(origin, synergies.iter().map(|&(object, _)| object), objects)
}

fn sum(first: u64, second: u64, synergy: u64) -> u64 {
    first.saturating_add(second).saturating_add(synergy)
}

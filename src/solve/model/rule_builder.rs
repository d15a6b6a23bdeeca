//! Building rules, from the caller's side constraints or from the rules of a larger model.

use super::rules::{FIRST_SIDE_ROW, Range, Rules, Term, UNLIMITED};
use crate::lists::Lists;

/// One scan follows about this many needs at most, unless that leaves fewer than so many for each.
const SCAN_STEPS: usize = 1 << 22;
const SHORTEST_LIMIT: usize = 32;

/// What becomes of an object when rules are restricted.
#[derive(Clone, Copy)]
pub enum Place {
    /// It may be chosen, and has this number.
    Open(u32),
    Kept,
    Out,
}

/// Gathers rules for the objects that are open, beside those that are kept. It leaves out what always holds.
pub struct Builder<P> {
    place: P,
    /// No selection has more objects.
    slots: usize,
    rows: Lists<Term>,
    ranges: Vec<Range>,
    conflicts: Vec<(u32, u32)>,
    needs: Vec<(u32, u32)>,
    /// The open objects that the kept ones rule out, and those that they need.
    barred: Vec<Term>,
    needed: Vec<Term>,
    is_impossible: bool,
}

impl<P: Fn(usize) -> Place> Builder<P> {
    /// `limits` are the rows of the count and the budget, in the new numbers.
    pub fn new(place: P, slots: usize, limits: [(Vec<Term>, i64); FIRST_SIDE_ROW]) -> Self {
        let (mut rows, mut ranges) = (Lists::new(), Vec::new());
        for (mut terms, most) in limits {
            terms.retain(|term| term.1 > 0);
            terms.sort_by_key(|term| term.1);
            rows.push(terms);
            ranges.push([-UNLIMITED, most]);
        }
        let (conflicts, needs, barred, needed, is_impossible) = Default::default();
        Self { place, slots, rows, ranges, conflicts, needs, barred, needed, is_impossible }
    }

    pub fn add_row(&mut self, terms: impl Iterator<Item = (usize, i64)>, range: Range) {
        let (mut open, mut kept) = (Vec::new(), 0);
        for (object, figure) in terms {
            match (self.place)(object) {
                Place::Open(number) => open.push((number, figure)),
                Place::Kept => kept += figure,
                Place::Out => {}
            }
        }
        self.push_row(open, range.map(|limit| limit.saturating_sub(kept)));
    }

    fn push_row(&mut self, mut terms: Vec<Term>, range: Range) {
        terms.sort_unstable();
        terms.dedup_by(|later, first| (later.0 == first.0).then(|| first.1 += later.1).is_some());
        terms.retain(|term| term.1 != 0);
        terms.sort_by_key(|term| term.1);
        let factor = terms.iter().fold(0, |factor, term| gcd(factor, term.1.abs())).max(1);
        for term in &mut terms {
            term.1 /= factor;
        }
        let [least, most] = range.map(|limit| limit.clamp(-UNLIMITED, UNLIMITED));
        let [least, most] = [-(-least).div_euclid(factor), most.div_euclid(factor)];

        let figures = || terms.iter().map(|term| term.1);
        let lowest: i64 = figures().take(self.slots).filter(|&figure| figure < 0).sum();
        let highest: i64 = figures().rev().take(self.slots).filter(|&figure| figure > 0).sum();
        if least.max(lowest) > most.min(highest) {
            self.is_impossible = true;
        } else if least > lowest || most < highest {
            let least = if least > lowest { least } else { -UNLIMITED };
            self.ranges.push([least, if most < highest { most } else { UNLIMITED }]);
            self.rows.push(terms);
        }
    }

    pub fn add_conflict(&mut self, a: usize, b: usize) {
        match ((self.place)(a), (self.place)(b)) {
            (Place::Open(a), Place::Open(b)) => self.conflicts.push((a, b)),
            (Place::Open(other), Place::Kept) | (Place::Kept, Place::Open(other)) => {
                self.barred.push((other, 1));
            }
            (Place::Kept, Place::Kept) => self.is_impossible = true,
            (Place::Out, _) | (_, Place::Out) => {}
        }
    }

    pub fn add_need(&mut self, object: usize, needed: usize) {
        match ((self.place)(object), (self.place)(needed)) {
            (Place::Open(a), Place::Open(b)) => self.needs.extend((a != b).then_some((a, b))),
            (Place::Open(object), Place::Out) => self.barred.push((object, 1)),
            (Place::Kept, Place::Open(needed)) => self.needed.push((needed, 1)),
            (Place::Kept, Place::Out) => self.is_impossible = true,
            (Place::Out, _) | (_, Place::Kept) => {}
        }
    }

    /// The rules among so many `objects`; `None` if the count and the budget are all that is left.
    pub fn finish(mut self, objects: usize) -> Option<Rules> {
        let (barred, needed) = (std::mem::take(&mut self.barred), std::mem::take(&mut self.needed));
        let all = needed.len() as u64;
        self.push_row(barred, [-UNLIMITED, 0]);
        self.push_row(needed, [all.cast_signed(), UNLIMITED]);
        if self.is_impossible {
            self.rows.push([]);
            self.ranges.push([1, 1]);
        }
        let Self { rows, ranges, conflicts, needs, .. } = self;
        if rows.len() == FIRST_SIDE_ROW && conflicts.is_empty() && needs.is_empty() {
            return None;
        }
        let by_object =
            || rows.entries().map(|(row, term)| (term.0 as usize, (row as u32, term.1)));
        let scale = |row: usize| {
            let total: i64 = rows[row].iter().map(|term| term.1.abs()).sum();
            rows[row].len().max(1) as f64 / total.max(1) as f64
        };
        let both_ways = || forward(&conflicts).chain(backward(&conflicts));
        Some(Rules {
            columns: Lists::group(objects, by_object),
            scales: (0..rows.len()).map(scale).collect(),
            conflicts: Lists::group(objects, both_ways).sorted_unique(),
            needs: Lists::group(objects, || forward(&needs)).sorted_unique(),
            needed_by: Lists::group(objects, || backward(&needs)).sorted_unique(),
            longest_step: (SCAN_STEPS / needs.len().max(1)).max(SHORTEST_LIMIT),
            rows: rows.shrunk(),
            ranges,
        })
    }
}

fn forward(pairs: &[(u32, u32)]) -> impl Iterator<Item = (usize, u32)> {
    pairs.iter().map(|&(a, b)| (a as usize, b))
}

fn backward(pairs: &[(u32, u32)]) -> impl Iterator<Item = (usize, u32)> {
    pairs.iter().map(|&(a, b)| (b as usize, a))
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// What gives its rows, conflicts and needs to a [`Builder`].
pub trait Source {
    fn copy_to(&self, builder: &mut Builder<impl Fn(usize) -> Place>);
}

impl Source for Rules {
    fn copy_to(&self, builder: &mut Builder<impl Fn(usize) -> Place>) {
        for row in self.side_rows() {
            let terms = self.rows[row].iter().map(|&(object, figure)| (object as usize, figure));
            builder.add_row(terms, self.ranges[row]);
        }
        let once = self.conflicts.entries().filter(|&(a, &b)| a < b as usize);
        once.for_each(|(a, &b)| builder.add_conflict(a, b as usize));
        self.needs.entries().for_each(|(a, &b)| builder.add_need(a, b as usize));
    }
}

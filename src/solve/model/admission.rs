//! Which additions a greedy step may make under the rules.

use rustc_hash::{FxHashMap, FxHashSet};

use super::activities::Activities;
use super::rules::Term;

impl Activities<'_> {
    /// Whether adding `object` alone would break no conflict, and take no side row further out of its range.
    #[inline]
    pub fn admits(&self, object: usize) -> bool {
        self.blockers(object) == 0
            && self.rules.side_column(object).iter().all(|&term| self.does_no_harm(term))
    }

    #[inline]
    fn does_no_harm(&self, (row, change): Term) -> bool {
        let [below, above] = self.room(row as usize);
        if change > 0 { change <= above } else { change == 0 || -change <= below }
    }

    /// The same for several `objects` together.
    pub fn admits_all(&self, objects: &[usize]) -> bool {
        let (rules, members) = (self.rules, objects.iter().collect::<FxHashSet<_>>());
        let mut changes = FxHashMap::<u32, i64>::default();
        for &(row, figure) in objects.iter().flat_map(|&object| rules.side_column(object)) {
            *changes.entry(row).or_default() += figure;
        }
        let is_free = |&object: &usize| {
            let mut others = rules.conflicts[object].iter().map(|&other| other as usize);
            self.blockers(object) == 0 && !others.any(|other| members.contains(&other))
        };
        changes.into_iter().all(|term| self.does_no_harm(term)) && objects.iter().all(is_free)
    }

    /// `object`, then all that it needs directly or through others and that is not selected. The list may end
    /// early once it is longer than `most`.
    pub fn with_needs(&self, object: usize, most: usize) -> Vec<usize> {
        let (mut objects, mut seen, mut next) = (vec![object], FxHashSet::default(), 0);
        while next < objects.len() && objects.len() <= most {
            let missing = self.missing(objects[next]);
            objects.extend(missing.filter(|&needed| needed != object && seen.insert(needed)));
            next += 1;
        }
        objects
    }
}

//! How a selection stands to the rules, kept up to date at each move.

use super::rules::{FIRST_SIDE_ROW, Rules, Term};

/// The *activity* of a row is the sum of the selected objects' figures.
#[derive(Clone)]
pub struct Activities<'a> {
    pub rules: &'a Rules,
    pub is_selected: Vec<bool>,
    /// For each row, how far its activity is below its most. Negative if it is above.
    headroom: Vec<i64>,
    /// The most of the count and of the budget, which a search may lower.
    caps: [i64; FIRST_SIDE_ROW],
    /// The rows that are out of their ranges, and the position of each in that list.
    broken_rows: Vec<u32>,
    positions: Vec<u32>,
    /// For each object, the selected ones that it conflicts with: their count, and their exclusive or.
    blockers: Vec<[u32; 2]>,
    broken_conflicts: usize,
    broken_needs: usize,
    /// Each broken conflict or need has a selected object here, and the last object is in one.
    suspects: Vec<u32>,
}

impl<'a> Activities<'a> {
    /// With nothing selected.
    pub fn new(rules: &'a Rules) -> Self {
        let mut all = Self {
            rules,
            is_selected: vec![false; rules.objects()],
            headroom: rules.ranges.iter().map(|range| range[1]).collect(),
            caps: std::array::from_fn(|row| rules.ranges[row][1]),
            broken_rows: Vec::new(),
            positions: vec![0; rules.rows.len()],
            blockers: vec![[0; 2]; rules.objects()],
            broken_conflicts: 0,
            broken_needs: 0,
            suspects: Vec::new(),
        };
        (0..rules.rows.len()).for_each(|row| all.note_change(row, false));
        all
    }

    /// How far the activity of `row` may fall, and how far it may rise. One is negative if the row is broken.
    #[inline]
    pub fn room(&self, row: usize) -> [i64; 2] {
        let ([least, most], headroom) = (self.rules.ranges[row], self.headroom[row]);
        [most - least - headroom, headroom]
    }

    /// How far `row` would be out of its range if its activity rose by `change`.
    #[inline]
    pub fn excess(&self, row: usize, change: i64) -> i64 {
        let [below, above] = self.room(row);
        (change - above).max(-change - below).max(0)
    }

    pub fn broken_rows(&self) -> &[u32] {
        &self.broken_rows
    }

    /// The selected objects that conflict with `object`.
    #[inline]
    pub fn blockers(&self, object: usize) -> u32 {
        self.blockers[object][0]
    }

    /// That one, if there is just one.
    #[inline]
    pub fn only_blocker(&self, object: usize) -> usize {
        self.blockers[object][1] as usize
    }

    pub fn breaks_conflicts(&self) -> bool {
        self.broken_conflicts > 0
    }

    #[inline]
    pub fn is_feasible(&self) -> bool {
        self.broken_rows.len() + self.broken_conflicts + self.broken_needs == 0
    }

    /// Selects `object` if it is out, and deselects it if it is in.
    pub fn flip(&mut self, object: usize) {
        let (rules, sign) = (self.rules, self.sign(object));
        let [conflicts, needs] = self.change_in_pairs(object);
        self.broken_conflicts = self.broken_conflicts.wrapping_add_signed(conflicts);
        self.broken_needs = self.broken_needs.wrapping_add_signed(needs);
        for &(row, figure) in &rules.columns[object] {
            self.raise(row as usize, sign * figure);
        }
        for &other in &rules.conflicts[object] {
            let [count, all] = &mut self.blockers[other as usize];
            (*count, *all) = (count.wrapping_add_signed(sign as i32), *all ^ object as u32);
        }
        self.is_selected[object] ^= true;
        self.update_suspects(object);
    }

    fn update_suspects(&mut self, flipped: usize) {
        if self.broken_conflicts + self.broken_needs == 0 {
            return self.suspects.clear();
        }
        if self.is_selected[flipped] {
            self.suspects.push(flipped as u32);
        } else {
            let dependants = self.rules.needed_by[flipped].iter();
            self.suspects.extend(dependants.filter(|&&other| self.is_selected[other as usize]));
        }
        while let Some(last) = self.suspects.last().map(|&last| last as usize)
            && !(self.is_selected[last]
                && (self.blockers(last) > 0 || self.missing(last).next().is_some()))
        {
            self.suspects.pop();
        }
    }

    /// The objects of a broken conflict or need, if there is any.
    pub fn broken_pair(&self) -> Option<[usize; 2]> {
        let object = *self.suspects.last()? as usize;
        let mut others = self.rules.conflicts[object].iter().map(|&other| other as usize);
        let blocker = others.find(|&other| self.is_selected[other]);
        Some([object, blocker.or_else(|| self.missing(object).next())?])
    }

    /// Sets the most of the count or of the budget.
    pub fn cap(&mut self, row: usize, most: i64) {
        let old = std::mem::replace(&mut self.caps[row], most);
        self.raise(row, old - most);
    }

    /// 1 if a flip adds `object`, and −1 if it removes it.
    #[inline]
    pub fn sign(&self, object: usize) -> i64 {
        1 - 2 * i64::from(self.is_selected[object])
    }

    #[inline]
    fn raise(&mut self, row: usize, change: i64) {
        let was_broken = self.excess(row, 0) > 0;
        self.headroom[row] -= change;
        self.note_change(row, was_broken);
    }

    #[inline]
    fn note_change(&mut self, row: usize, was_broken: bool) {
        match (was_broken, self.excess(row, 0) > 0) {
            (false, true) => {
                self.positions[row] = self.broken_rows.len() as u32;
                self.broken_rows.push(row as u32);
            }
            (true, false) => {
                let position = self.positions[row];
                self.broken_rows.swap_remove(position as usize);
                if let Some(&moved) = self.broken_rows.get(position as usize) {
                    self.positions[moved as usize] = position;
                }
            }
            _ => {}
        }
    }

    /// The objects that `object` needs directly, and that are not selected.
    pub fn missing(&self, object: usize) -> impl Iterator<Item = usize> {
        let needs = self.rules.needs[object].iter().map(|&needed| needed as usize);
        needs.filter(|&needed| !self.is_selected[needed])
    }

    /// The selected objects that need `object` directly.
    pub fn dependants(&self, object: usize) -> impl Iterator<Item = usize> {
        let others = self.rules.needed_by[object].iter().map(|&other| other as usize);
        others.filter(|&other| self.is_selected[other])
    }

    /// How many more conflicts, and how many more needs, would be broken after a flip of `object`.
    #[inline]
    fn change_in_pairs(&self, object: usize) -> [isize; 2] {
        let needs = self.missing(object).count().wrapping_sub(self.dependants(object).count());
        [self.blockers(object) as usize, needs]
            .map(|count| count.cast_signed() * self.sign(object) as isize)
    }

    /// Whether adding `object` takes the broken `row` nearer to its range.
    pub fn is_mended_by(&self, row: usize, object: usize) -> bool {
        let term = self.rules.columns[object].iter().find(|term| term.0 as usize == row);
        term.is_some_and(|term| (term.1 < 0) == (self.room(row)[1] < 0))
    }

    /// Whether nothing would be broken after a flip of `object`.
    pub fn is_feasible_after(&self, object: usize) -> bool {
        let (column, sign) = (&self.rules.columns[object], self.sign(object));
        let [conflicts, needs] = self.change_in_pairs(object);
        let mended = column.iter().filter(|term| self.excess(term.0 as usize, 0) > 0);
        (self.broken_conflicts + self.broken_needs).wrapping_add_signed(conflicts + needs) == 0
            && column.iter().all(|&(row, figure)| self.excess(row as usize, sign * figure) == 0)
            && mended.count() == self.broken_rows.len()
    }

    /// How much more would be broken after a flip of `object`, counted in objects. Negative if it mends.
    pub fn harm(&self, object: usize) -> f64 {
        let ([conflicts, needs], sign) = (self.change_in_pairs(object), self.sign(object));
        let in_row = |&(row, figure): &Term| {
            let row = row as usize;
            (self.excess(row, sign * figure) - self.excess(row, 0)) as f64 * self.rules.scales[row]
        };
        (conflicts + needs) as f64 + self.rules.columns[object].iter().map(in_row).sum::<f64>()
    }
}

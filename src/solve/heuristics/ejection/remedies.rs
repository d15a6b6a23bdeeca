//! For each row, the flips that would lower its activity and those that would raise it.

use crate::solve::model::{Activities, Rules};

pub struct Remedies<'a> {
    rules: &'a Rules,
    /// Row by row: each object, and the number of that entry among all columns. Those that lower the row come first.
    entries: Vec<(u32, u32)>,
    /// For each row, where in `entries` those that raise it start.
    splits: Vec<u32>,
    /// For each entry of the columns, its position in `entries`.
    positions: Vec<u32>,
}

impl<'a> Remedies<'a> {
    pub fn new(side: &Activities<'a>) -> Self {
        let (rules, total) = (side.rules, side.rules.rows.total());
        let splits: Vec<_> =
            (0..rules.rows.len()).map(|row| rules.rows.start(row) as u32).collect();
        let mut ends = splits.clone();
        let mut all =
            Self { rules, entries: vec![(0, 0); total], splits, positions: vec![0; total] };
        for ((object, &(row, figure)), entry) in rules.columns.entries().zip(0..) {
            let end = &mut ends[row as usize];
            (all.entries[*end as usize], all.positions[entry as usize]) =
                ((object as u32, entry), *end);
            *end += 1;
            if side.sign(object) * figure < 0 {
                all.move_across(row as usize, entry as usize);
            }
        }
        all
    }

    /// The objects whose flips lower `row` if it `is_over`, and else those that raise it.
    #[inline]
    pub fn of(&self, row: usize, is_over: bool) -> &[(u32, u32)] {
        let (rows, split) = (&self.rules.rows, self.splits[row] as usize);
        &self.entries[if is_over { rows.start(row)..split } else { split..rows.start(row + 1) }]
    }

    pub fn flip(&mut self, object: usize) {
        let columns = &self.rules.columns;
        for (term, entry) in columns[object].iter().zip(columns.start(object)..) {
            self.move_across(term.0 as usize, entry);
        }
    }

    #[inline]
    fn move_across(&mut self, row: usize, entry: usize) {
        let (from, split) = (self.positions[entry], self.splits[row]);
        let (to, split) = if from < split { (split - 1, split - 1) } else { (split, split + 1) };
        self.entries.swap(from as usize, to as usize);
        self.positions[self.entries[from as usize].1 as usize] = from;
        (self.positions[entry], self.splits[row]) = (to, split);
    }
}

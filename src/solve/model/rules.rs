//! The side constraints of a model, in the form that the solver works on.

use crate::lists::Lists;

/// In a row, an object and its figure. In a column, a row and the object's figure there.
pub type Term = (u32, i64);

/// The least and the most that a row may add up to.
pub type Range = [i64; 2];

/// No row adds up to as much as this, on either side of zero.
pub const UNLIMITED: i64 = (1 << 61) + 1;

/// The first two rows repeat the count and the budget, so that a method can treat all limits alike.
pub const COUNT: usize = 0;
pub const BUDGET: usize = 1;
pub const FIRST_SIDE_ROW: usize = 2;

/// Linear *rows*, conflicts and needs, among the objects that may be added.
pub struct Rules {
    /// By ascending figure. No figure is 0.
    pub rows: Lists<Term>,
    /// By ascending row.
    pub columns: Lists<Term>,
    /// The least is at most the most.
    pub ranges: Vec<Range>,
    /// For each row, 1 over the mean size of its figures. It turns an amount into a number of objects.
    pub scales: Vec<f64>,
    /// For each object, ascending.
    pub conflicts: Lists<u32>,
    pub needs: Lists<u32>,
    pub needed_by: Lists<u32>,
    /// A greedy step takes at most this many objects for the needs of one. Without a limit, a scan over a long
    /// chain of needs would take quadratic time.
    pub longest_step: usize,
}

impl Rules {
    pub fn objects(&self) -> usize {
        self.columns.len()
    }

    /// The entries of all lists: about the work of one pass over them.
    pub fn size(&self) -> u64 {
        (self.objects() + self.rows.len() + self.rows.total() + self.needs.total()) as u64
    }

    /// The work of adding or removing `object`.
    pub fn work_of_flip(&self, object: usize) -> u64 {
        let pairs =
            self.conflicts[object].len() + self.needs[object].len() + self.needed_by[object].len();
        (4 * self.columns[object].len() + pairs) as u64
    }

    pub fn side_rows(&self) -> std::ops::Range<usize> {
        FIRST_SIDE_ROW..self.rows.len()
    }

    /// The column of `object` without the count and the budget.
    pub fn side_column(&self, object: usize) -> &[Term] {
        let column = &self.columns[object];
        &column[column.iter().take_while(|term| (term.0 as usize) < FIRST_SIDE_ROW).count()..]
    }

    /// Whether each figure of `row` is 1.
    pub fn is_counting(&self, row: usize) -> bool {
        let terms = &self.rows[row];
        [terms.first(), terms.last()].iter().all(|term| term.is_some_and(|term| term.1 == 1))
    }

    /// Whether the side constraints are only caps on the counts of disjoint groups.
    pub fn caps_disjoint_groups(&self) -> bool {
        self.conflicts.total() + self.needs.total() == 0
            && self.side_rows().all(|row| self.is_counting(row) && self.ranges[row][0] <= 0)
            && (0..self.objects()).all(|object| self.side_column(object).len() <= 1)
    }

    /// Whether two objects stand alike in every side constraint.
    pub fn are_alike(&self, a: usize, b: usize) -> bool {
        self.side_column(a) == self.side_column(b)
            && [&self.conflicts, &self.needs, &self.needed_by].iter().all(|all| all[a] == all[b])
    }

    pub fn are_in_conflict(&self, a: usize, b: usize) -> bool {
        self.conflicts[a].binary_search(&(b as u32)).is_ok()
    }
}

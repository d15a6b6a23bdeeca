//! Constraint propagation: what the rules force on every allowed way to add to a selection.

use super::activities::Activities;

/// Later passes close little, and a chain of rows could take one for each row.
const MOST_PASSES: usize = 8;

/// What the rules ask of the objects that stay open.
#[derive(Default)]
pub struct Demands {
    /// An object that must be added, if there is any.
    pub forced: Option<usize>,
    /// The broken row that has least to spare, if any is broken.
    pub tightest_row: Option<usize>,
    pub work: u64,
}

impl Activities<'_> {
    /// Closes open objects that no allowed selection adds, and appends them to `closed`. `None` if it finds
    /// that there is no such selection.
    pub fn propagate(&self, is_open: &mut [bool], closed: &mut Vec<usize>) -> Option<Demands> {
        if self.breaks_conflicts() {
            return None;
        }
        let objects = 0..is_open.len();
        for object in objects.clone().filter(|&object| self.blockers(object) > 0) {
            close(object, is_open, closed);
        }
        let is_out = |&object: &usize| !is_open[object] && !self.is_selected[object];
        let is_needed = |&object: &usize| !self.rules.needed_by[object].is_empty();
        let mut out: Vec<_> = objects.filter(is_needed).filter(is_out).collect();
        let mut demands = Demands::default();
        for _ in 0..MOST_PASSES {
            self.close_dependants(out, is_open, closed)?;
            let (before, work) = (closed.len(), demands.work + 2 * self.rules.size());
            demands = Demands { work, ..self.pass_over_rows(is_open, closed)? };
            out = closed[before..].to_vec();
            if out.is_empty() {
                break;
            }
        }
        demands.forced = self.broken_pair().map(|[_, needed]| needed).or(demands.forced);
        demands.forced.is_none_or(|object| is_open[object]).then_some(demands)
    }

    /// Closes all that needs one of the objects that are `out`.
    fn close_dependants(
        &self,
        mut out: Vec<usize>,
        is_open: &mut [bool],
        closed: &mut Vec<usize>,
    ) -> Option<()> {
        while let Some(needed) = out.pop() {
            for object in self.rules.needed_by[needed].iter().map(|&object| object as usize) {
                if self.is_selected[object] {
                    return None;
                }
                out.extend(close(object, is_open, closed).then_some(object));
            }
        }
        Some(())
    }

    fn pass_over_rows(&self, is_open: &mut [bool], closed: &mut Vec<usize>) -> Option<Demands> {
        let (mut demands, mut least_spare) = (Demands::default(), f64::MAX);
        for row in 0..self.rules.rows.len() {
            let (terms, room) = (&self.rules.rows[row], self.room(row));
            // The room on each side, if every open object that makes room there is added.
            let [mut below, mut above] = room;
            for &(object, figure) in terms {
                let figure = figure * i64::from(is_open[object as usize]);
                (below, above) = (below + figure.max(0), above - figure.min(0));
            }
            let spare = below.min(above);
            if spare < 0 {
                return None;
            }
            let in_objects = spare as f64 * self.rules.scales[row];
            if room[0].min(room[1]) < 0 && in_objects < least_spare {
                (demands.tightest_row, least_spare) = (Some(row), in_objects);
            }
            let positive = terms.iter().rev().take_while(|term| term.1 > spare);
            for &(object, figure) in positive.chain(terms.iter().take_while(|term| -term.1 > spare))
            {
                let (object, size) = (object as usize, figure.abs());
                let [if_in, if_out] = if figure > 0 { [above, below] } else { [below, above] };
                if size > if_in {
                    close(object, is_open, closed);
                } else if size > if_out && is_open[object] {
                    demands.forced = Some(object);
                }
            }
        }
        Some(demands)
    }
}

/// Says whether `object` was open.
fn close(object: usize, is_open: &mut [bool], closed: &mut Vec<usize>) -> bool {
    let was_open = std::mem::take(&mut is_open[object]);
    closed.extend(was_open.then_some(object));
    was_open
}

//! A bound on how many more objects the rules allow: split them into parts, and add up how many of each fit.

use super::activities::Activities;
use crate::evaluate::marked;
use crate::lists::Lists;

impl Activities<'_> {
    /// Of those marked in `is_open`. The rows give the first parts, and cliques of conflicts the others.
    pub fn most(&self, is_open: &[bool]) -> usize {
        let (rules, mut is_left, mut count) = (self.rules, is_open.to_vec(), 0);
        for row in rules.side_rows() {
            let terms = &rules.rows[row];
            let left = || terms.iter().filter(|term| is_left[term.0 as usize]);
            let mut room = self.room(row)[1];
            let fits = |term: &&(u32, i64)| {
                room -= term.1;
                room >= 0
            };
            let fitting = left().take_while(fits).count();
            if terms.first().is_some_and(|term| term.1 > 0) && left().nth(fitting).is_some() {
                for term in terms {
                    is_left[term.0 as usize] = false;
                }
                count += fitting;
            }
        }
        count + count_cliques(&rules.conflicts, &marked(&is_left))
    }
}

/// Each of `objects` joins the first clique whose objects it all conflicts with, or starts one.
fn count_cliques(conflicts: &Lists<u32>, objects: &[usize]) -> usize {
    // For each clique: its size, and how many of its objects the object at hand conflicts with.
    let (mut cliques, mut met) = (Vec::<[u32; 2]>::new(), Vec::new());
    let mut clique_of = vec![u32::MAX; conflicts.len()];
    for &object in objects {
        for clique in conflicts[object].iter().map(|&other| clique_of[other as usize] as usize) {
            if let Some([_, hits]) = cliques.get_mut(clique) {
                met.extend((*hits == 0).then_some(clique));
                *hits += 1;
            }
        }
        let mut own = cliques.len();
        for clique in met.drain(..) {
            let [size, hits] = &mut cliques[clique];
            own = if std::mem::take(hits) == *size { own.min(clique) } else { own };
        }
        cliques.resize(cliques.len().max(own + 1), [0; 2]);
        (cliques[own][0], clique_of[object]) = (cliques[own][0] + 1, own as u32);
    }
    cliques.len()
}

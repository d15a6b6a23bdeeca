//! A partition of the open objects into parts of which only a few objects fit.

use super::activities::Activities;

const NONE: u32 = u32::MAX;

pub struct Packing {
    /// The part of each open object.
    pub parts: Vec<u32>,
    /// How many objects of each part can be added at most.
    pub capacities: Vec<usize>,
}

impl Packing {
    /// The rows give the first parts. Each other object, in the order of `open`, joins the first part
    /// whose objects it all conflicts with, or starts one.
    pub fn new(
        activities: &Activities,
        is_open: &[bool],
        open: impl Iterator<Item = usize>,
    ) -> Self {
        let rules = activities.rules;
        let (mut parts, mut capacities) = (vec![NONE; is_open.len()], Vec::new());
        let mut members = Vec::new();
        for row in
            rules.side_rows().filter(|&row| rules.rows[row].first().is_some_and(|term| term.1 > 0))
        {
            let is_free =
                |term: &&(u32, i64)| is_open[term.0 as usize] && parts[term.0 as usize] == NONE;
            members.clear();
            members.extend(rules.rows[row].iter().filter(is_free).copied());
            let mut room = activities.room(row)[1];
            let fitting = members.iter().take_while(|term| {
                room -= term.1;
                room >= 0
            });
            let capacity = fitting.count();
            if capacity < members.len() {
                members.iter().for_each(|term| parts[term.0 as usize] = capacities.len() as u32);
                capacities.push(capacity);
            }
        }

        // For each clique: its size, and how many of its objects the object at hand conflicts with.
        let (first, mut cliques) = (capacities.len() as u32, Vec::<[u32; 2]>::new());
        let mut met = Vec::new();
        for object in open {
            if parts[object] != NONE {
                continue;
            }
            for &other in &rules.conflicts[object] {
                let clique = parts[other as usize].wrapping_sub(first);
                if let Some([_, hits]) = cliques.get_mut(clique as usize) {
                    met.extend((*hits == 0).then_some(clique));
                    *hits += 1;
                }
            }
            let mut own = cliques.len() as u32;
            for clique in met.drain(..) {
                let [size, hits] = &mut cliques[clique as usize];
                own = if std::mem::take(hits) == *size { own.min(clique) } else { own };
            }
            cliques.resize(cliques.len().max(own as usize + 1), [0; 2]);
            (cliques[own as usize][0], parts[object]) = (cliques[own as usize][0] + 1, first + own);
        }
        capacities.resize(capacities.len() + cliques.len(), 1);
        Self { parts, capacities }
    }
}

//! A cover of the conflicts by cliques. A half of every object meets each single conflict, so rows for whole
//! cliques say far more.

use crate::lists::Lists;
use crate::{Context, Result};

/// The cover gets this much work, and this much more for each conflict. Conflicts that are left get no row.
const WORK: (u64, u64) = (20_000_000, 64);

/// Each object in turn starts a clique from one of its conflicts that no clique has yet.
pub(super) fn cliques(conflicts: &Lists<u32>, context: &Context) -> Result<Lists<u32>> {
    let position = |a: u32, b: u32| {
        conflicts[a as usize].binary_search(&b).ok().map(|at| conflicts.start(a as usize) + at)
    };
    let (mut is_covered, mut cliques) = (vec![false; conflicts.total()], Lists::new());
    let (mut left, mut clique) = (WORK.0 + WORK.1 * conflicts.total() as u64 / 2, Vec::new());
    // Each object that may have uncovered conflicts, and the position of the first that may be one.
    let mut waiting: Vec<_> = conflicts.keys().map(|object| (object, 0)).collect();
    while !waiting.is_empty() {
        for (first, next) in &mut waiting {
            let (own, marks) = (&conflicts[*first], &is_covered[conflicts.start(*first)..]);
            *next += marks[*next..own.len()].iter().take_while(|&&covered| covered).count();
            let Some(&second) = own.get(*next) else { continue };
            let (first, other) = (*first as u32, &conflicts[second as usize]);
            let (shorter, last) =
                if own.len() < other.len() { (own, second) } else { (other, first) };
            let (mut common, mut last, mut work) = (shorter.to_vec(), Some(last), 0);
            clique.clear();
            clique.extend([first, second]);
            while let Some(member) = last {
                work += 8 * common.len();
                common.retain(|&object| position(member, object).is_some());
                let is_new =
                    |&&object: &&u32| position(first, object).is_some_and(|at| !is_covered[at]);
                last = common.iter().find(is_new).or(common.first()).copied();
                clique.extend(last);
            }
            for (&a, &b) in clique.iter().flat_map(|a| clique.iter().map(move |b| (a, b))) {
                if let Some(at) = position(a, b) {
                    is_covered[at] = true;
                }
            }
            cliques.push(clique.iter().copied());
            let work = (work + 8 * clique.len() * clique.len()) as u64;
            context.spend(work)?;
            let Some(rest) = left.checked_sub(work) else { return Ok(cliques) };
            left = rest;
        }
        waiting.retain(|&(object, next)| next < conflicts[object].len());
    }
    Ok(cliques)
}

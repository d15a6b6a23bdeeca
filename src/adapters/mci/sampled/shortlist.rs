//! The shortlist.
//!
//! The scouts' rows estimate every gain at once. They are split into teams, and a node is only as
//! good as its worst team says, which removes those that one lucky source flatters. The scouts play
//! through a greedy run and a round of swaps, and list the leaders of every step.
//!
//! That misses a node whose gain comes from a small, remote group with no scout in it. So the leaders
//! by gain within two steps are listed too, and so are hubs and the largest components out of reach.

use std::cmp::Reverse;

use super::scouts::Scouts;
use crate::graph::search::Search;
use crate::kernels::Cell;
use crate::{Context, Mci, Result};

/// The scouts play at most this many steps.
const MOST_STEPS: usize = 64;

/// Up to `size` objects, most promising first, and the scouts' own guess at a selection.
pub(super) fn propose<C: Cell>(
    scouts: &Scouts<C>,
    size: usize,
    workers: usize,
    context: &Context,
) -> Result<(Vec<usize>, Vec<usize>)> {
    let (problem, plan) = (scouts.problem, &*context.plan);
    let (hub, allowed) = (&problem.hub, problem.allowed(context));
    let degree = |object: usize| hub.graph.degree(problem.node(object)) as u64;
    let hubs = leaders(&allowed, size, degree);
    let steps = (2 * plan.places).clamp(1, MOST_STEPS);
    let (mut guess, mut proposals) = (plan.pinned.clone(), Vec::new());
    for step in 0..steps {
        if step >= plan.places && guess.len() > plan.pinned.len() {
            guess.remove(plan.pinned.len());
        }
        let reach = hub.reaches(&problem.nodes_of(&guess), context)?;
        if step == 0 || step.is_power_of_two() {
            let gains = scouts.nearby_gains(&reach, context)?;
            proposals.push(leaders(&allowed, size, |object| gains[problem.node(object)]));
        }
        let gains = scouts.estimates(&reach, workers, context)?;
        let best = leaders(&allowed, size, |object| gains[problem.node(object)]);
        guess.extend(best.iter().chain(&hubs).find(|object| !guess.contains(object)));
        proposals.push(best);
    }

    // The lists take turns, and hubs get about a quarter of the places.
    let (mut shortlist, islands) =
        (Vec::new(), islands(problem, plan.places.min(size / 8), context)?);
    let by_turns =
        (0..size).flat_map(|rank| proposals.iter().filter_map(move |list| list.get(rank)));
    for &object in
        guess.iter().chain(&islands).chain(hubs.iter().take(size / 4)).chain(by_turns).chain(&hubs)
    {
        if shortlist.len() < size && !shortlist.contains(&object) {
            shortlist.push(object);
        }
    }
    if allowed.len() <= size {
        shortlist.extend(
            allowed.iter().filter(|object| !shortlist.contains(object)).collect::<Vec<_>>(),
        );
    }
    Ok((shortlist, guess))
}

/// Up to `count` objects with the highest positive scores, best first.
fn leaders(objects: &[usize], count: usize, score: impl Fn(usize) -> u64) -> Vec<usize> {
    let (mut best, mut bar) = (Vec::new(), 0);
    for &object in objects {
        if score(object) > bar {
            best.insert(best.partition_point(|&other| score(other) >= score(object)), object);
            best.truncate(count);
            bar = best.get(count - 1).map_or(0, |&last| score(last));
        }
    }
    best
}

/// One object from each of the `count` largest components that the target cannot reach.
fn islands(problem: &Mci, count: usize, context: &Context) -> Result<Vec<usize>> {
    let (graph, mut search) = (problem.hub.graph, Search::<u32>::new(problem.hub.nodes()));
    search.extend(graph.ways(), &[problem.hub.target], 0, context)?;
    let mut islands = Vec::new();
    for &root in &problem.candidates {
        let members = search.extend(graph.ways(), &[root as usize], 0, context)?;
        let objects = members.iter().filter_map(|node| problem.candidates.binary_search(node).ok());
        let hub = objects
            .filter(|&object| context.plan.allows(object))
            .max_by_key(|&object| graph.degree(problem.node(object)));
        islands.extend(hub.map(|hub| (Reverse(members.len()), hub)));
    }
    islands.sort_unstable();
    Ok(islands.into_iter().take(count).map(|(_, hub)| hub).collect())
}

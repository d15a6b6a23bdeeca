//! The shortlist.
//!
//! The screening rows estimate every gain at once. They are split into groups, and a node's gain is the
//! least of the groups' estimates, which removes those that rest on one lucky source. A greedy run and a round
//! of swaps are made on these estimates, and the best objects of every step are listed. Those steps keep any
//! side constraints.
//!
//! That misses a node whose gain comes from a small, remote part with no screening row in it. So the best by
//! gain within two steps are listed too, and so are hubs and the largest components out of reach.
//!
//! A rough stage makes only one step, and a later one only the swaps.

use std::cmp::Reverse;

use super::screening::Screening;
use crate::adapters::mci::sizes::{Role, Sizes};
use crate::graph::search::Search;
use crate::kernels::{Aligned, Cell};
use crate::{Context, Mci, Result};

/// The most steps on the estimates.
const MOST_STEPS: usize = 64;

/// Objects to estimate closely, most promising first, and the screening rows' own guess at a selection. They start from the
/// objects `known`, which include the pinned ones. `original` is the reach with none.
pub(super) fn propose<C: Cell>(
    screening: &Screening<C>,
    (sizes, known): (Sizes, &[usize]),
    original: &Aligned<C>,
    workers: usize,
    context: &Context,
) -> Result<(Vec<usize>, Vec<usize>)> {
    let (problem, plan, size) = (screening.problem, &*context.plan, sizes.shortlist);
    let (hub, allowed) = (&problem.hub, problem.allowed(context));
    let degree = |object: usize| hub.graph.degree(problem.node(object)) as u64;
    let hubs = top_objects(&allowed, size, degree);
    // The steps that add, and those that also swap.
    let steps = match sizes.role {
        Role::Only => 0..2 * plan.slots,
        Role::Rough => 0..1,
        Role::Later => plan.slots..2 * plan.slots,
    };
    let others = known.iter().filter(|object| !plan.pinned.contains(object));
    let (mut guess, mut proposals): (Vec<_>, _) =
        (plan.pinned.iter().chain(others).copied().collect(), Vec::new());
    for step in 0..steps.len().clamp(1, MOST_STEPS) {
        if steps.start + step >= plan.slots && guess.len() > plan.pinned.len() {
            guess.remove(plan.pinned.len());
        }
        let reach = if guess.is_empty() {
            original.clone()
        } else {
            hub.reaches(&problem.nodes_of(&guess), context)?
        };
        let guided = plan.guide.as_ref().map(|guide| guide.next_objects(&guess, &allowed));
        let next = guided.as_ref().unwrap_or(&allowed);
        if step == 0 || step.is_power_of_two() {
            let gains = screening.nearby_gains(&reach, context)?;
            proposals.push(top_objects(next, size, |object| gains[problem.node(object)]));
        }
        let gains = screening.estimates(&reach, workers, context)?;
        let best = top_objects(next, size, |object| gains[problem.node(object)]);
        let fallback = guided.map_or_else(|| hubs.clone(), |next| top_objects(&next, 1, degree));
        guess.extend(best.iter().chain(&fallback).find(|object| !guess.contains(object)));
        proposals.push(best);
    }

    // The lists take turns, and hubs get about a quarter of the entries.
    let is_whole = problem.candidates.iter().all(|&node| original[node as usize] < C::INFINITE);
    let unreached =
        if is_whole { Vec::new() } else { unreached(problem, plan.slots.min(size / 8), context)? };
    let mut shortlist = Vec::new();
    let by_turns =
        (0..size).flat_map(|rank| proposals.iter().filter_map(move |list| list.get(rank)));
    for &object in known
        .iter()
        .chain(&guess)
        .chain(&unreached)
        .chain(hubs.iter().take(size / 4))
        .chain(by_turns)
        .chain(&hubs)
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
    // A rough guess is poor, so it takes in the likely replacements too.
    let likely = match sizes.role {
        Role::Only => return Ok((shortlist, guess)),
        Role::Rough => 3 * sizes.slots,
        Role::Later => sizes.slots,
    };
    let guess = shortlist.iter().copied().take(likely).collect();
    Ok((shortlist, guess))
}

/// Up to `count` objects with the highest positive scores, best first.
fn top_objects(objects: &[usize], count: usize, score: impl Fn(usize) -> u64) -> Vec<usize> {
    let (mut best, mut least) = (Vec::new(), 0);
    for &object in objects {
        if score(object) > least {
            best.insert(best.partition_point(|&other| score(other) >= score(object)), object);
            best.truncate(count);
            least = best.get(count - 1).map_or(0, |&last| score(last));
        }
    }
    best
}

/// One object from each of the `count` largest components that the target cannot reach.
fn unreached(problem: &Mci, count: usize, context: &Context) -> Result<Vec<usize>> {
    let (graph, mut search) = (problem.hub.graph, Search::<u32>::new(problem.hub.nodes()));
    search.flood(graph.ways(), &[problem.hub.target], 0, context)?;
    let mut unreached = Vec::new();
    for &root in &problem.candidates {
        if search.distances[root as usize] < u32::MAX {
            continue;
        }
        let members = search.extend(graph.ways(), &[root as usize], 0, context)?;
        let objects = members.iter().filter_map(|node| problem.candidates.binary_search(node).ok());
        let hub = objects
            .filter(|&object| context.plan.allows(object))
            .max_by_key(|&object| graph.degree(problem.node(object)));
        unreached.extend(hub.map(|hub| (Reverse(members.len()), hub)));
    }
    unreached.sort_unstable();
    Ok(unreached.into_iter().take(count).map(|(_, hub)| hub).collect())
}

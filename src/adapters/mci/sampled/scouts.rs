//! The shortlist.
//!
//! The scouts' rows estimate every gain at once. They are split into teams, and a node is only as
//! good as its worst team says, which removes those that one lucky source flatters. The scouts play
//! through a greedy run and a round of swaps, and list the leaders of every step.
//!
//! That misses a node whose gain comes from a small, remote group with no scout in it. So the leaders
//! by gain within two steps are listed too, and so are hubs and the largest components out of reach.

use std::cmp::Reverse;

use crate::Mci;
use crate::context::share;
use crate::graph::rows::Rows;
use crate::kernels::{Cell, TABLE, for_each_slack, tally};
use crate::{Context, Result};

pub(super) const TEAMS: usize = 3;
/// The scouts play at most this many steps.
const MOST_STEPS: usize = 64;

/// Up to `size` objects, most promising first, and the scouts' own guess at a selection.
pub(super) fn propose<C: Cell>(
    problem: &Mci,
    scouts: &[usize],
    rows: &Rows<C>,
    size: usize,
    workers: usize,
    context: &Context,
) -> Result<(Vec<usize>, Vec<usize>)> {
    let plan = &*context.plan;
    let allowed: Vec<_> =
        (0..problem.candidates.len()).filter(|&object| plan.allows(object)).collect();
    let degree = |object: usize| problem.graph.degree(problem.node(object)) as u64;
    let hubs = leaders(&allowed, size, degree);
    let steps = (2 * plan.places).clamp(1, MOST_STEPS);
    let (mut guess, mut proposals) = (plan.pinned.clone(), Vec::new());
    for step in 0..steps {
        if step >= plan.places && guess.len() > plan.pinned.len() {
            guess.remove(plan.pinned.len());
        }
        let reach = problem.reach(&guess, context)?.distances;
        if step == 0 || step.is_power_of_two() {
            let gains = nearby_gains(problem, scouts, rows, &reach, context)?;
            proposals.push(leaders(&allowed, size, |object| gains[problem.node(object)]));
        }
        let gains = estimates(problem, scouts, rows, &reach, workers, context)?;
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
    let (graph, mut search) = (problem.graph, problem.reach::<u32>(&[], context)?);
    let mut islands = Vec::new();
    for &root in &problem.candidates {
        let members = search.extend(graph, &[root as usize], 0, context)?;
        let objects = members.iter().filter_map(|node| problem.candidates.binary_search(node).ok());
        let hub = objects
            .filter(|&object| context.plan.allows(object))
            .max_by_key(|&object| graph.degree(problem.node(object)));
        islands.extend(hub.map(|hub| (Reverse(members.len()), hub)));
    }
    islands.sort_unstable();
    Ok(islands.into_iter().take(count).map(|(_, hub)| hub).collect())
}

/// For each node, the least over the teams of its gain in that team's rows.
fn estimates<C: Cell>(
    problem: &Mci,
    scouts: &[usize],
    rows: &Rows<C>,
    reach: &[C],
    workers: usize,
    context: &Context,
) -> Result<Vec<u64>> {
    // Tables are scaled down to twelve bits, so that they fit the kernel and their sums cannot overflow.
    let shift = (rows.width.ilog2() + 1).saturating_sub(12);
    let (span, isa) = (TABLE.max(rows.longest + 2), problem.isa);
    let mut totals = vec![vec![0u32; rows.width]; TEAMS];
    share(
        totals.iter_mut().enumerate(),
        workers,
        || (),
        |(), (team, totals)| {
            let (mut counts, mut table) = (Vec::new(), vec![0u16; span]);
            for place in (team..scouts.len()).step_by(TEAMS) {
                context.spend(rows.width as u64)?;
                let (row, own) = (&rows[place], reach[scouts[place]]);
                let levels = (own.index() - 1).min(rows.longest + 1);
                count_slacks(problem, row, reach, own, levels, &mut counts);
                table.fill(0);
                for (entry, count) in table.iter_mut().zip(&counts) {
                    *entry = count.div_ceil(1 << shift) as u16;
                }
                isa.spread(&[row], &table, span, levels, totals);
            }
            Ok(())
        },
    )?;
    Ok((0..rows.width)
        .map(|node| totals.iter().map(|team| team[node]).min().unwrap_or(0).into())
        .collect())
}

/// For each node, roughly the part of its gain that is owed to nodes at most two steps from it. Here
/// the scouts are the far ends of the pairs, so every near end is seen.
fn nearby_gains<C: Cell>(
    problem: &Mci,
    scouts: &[usize],
    rows: &Rows<C>,
    reach: &[C],
    context: &Context,
) -> Result<Vec<u64>> {
    // `partners[x][s]` counts the scouts that `s` would newly pair with at a reach of `x + 1`.
    let mut partners = [(); 3].map(|()| vec![C::ZERO; reach.len()]);
    for (place, &scout) in scouts.iter().enumerate() {
        context.spend(reach.len() as u64 / 8)?;
        let far = reach[scout];
        problem.isa.run(
            #[inline(always)]
            || {
                for (level, counts) in partners.iter_mut().enumerate() {
                    for ((count, &d), &own) in counts.iter_mut().zip(&rows[place]).zip(reach) {
                        *count = count
                            .counted((d.minus(far) > C::clamped(level)) & (d.minus(far) < own));
                    }
                }
            },
        );
    }
    // A node two steps away can be met along each of its edges, so each carries a share of it.
    let (graph, scale) = (problem.graph, 64);
    let mut gains: Vec<_> = (0..graph.nodes())
        .map(|node| (scale * partners[2][node].index() / graph.degree(node).max(1)) as u64)
        .collect();
    for own in [&partners[1], &partners[0]] {
        let gather = |node: usize| {
            context.spend(8 * graph.degree(node) as u64)?;
            Ok((scale * own[node].index()) as u64
                + graph.neighbours(node).map(|other| gains[other]).sum::<u64>())
        };
        gains = (0..graph.nodes()).map(gather).collect::<Result<_>>()?;
    }
    Ok(gains)
}

/// Sets `counts[d]`, for `d < levels`, to the number of slacks above `d` and below `cap`.
fn count_slacks<C: Cell>(
    problem: &Mci,
    row: &[C],
    reach: &[C],
    cap: C,
    levels: usize,
    counts: &mut Vec<u64>,
) {
    const FEW_LEVELS: usize = 16;
    counts.clear();
    counts.resize(levels, 0);
    problem.isa.run(
        #[inline(always)]
        || {
            if levels <= FEW_LEVELS {
                for (level, count) in counts.iter_mut().enumerate() {
                    let level = C::clamped(level);
                    *count =
                        tally([row, reach], |[d, a]| (d.minus(a) > level) & (d.minus(a) < cap));
                }
                return;
            }
            for_each_slack(row, reach, cap, |slack| counts[slack.min(levels) - 1] += 1);
            for level in (1..levels).rev() {
                counts[level - 1] += counts[level];
            }
        },
    );
}

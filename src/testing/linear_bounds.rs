//! What the relaxation bound rests on: an evaluator's linear bounds, its division and its listing.

use rand::RngExt;

use super::sample::Sampler;
use super::state::State;
use super::violation::{Violation, ensure};
use crate::evaluate::{Partition, Point, Unit};
use crate::{Context, Evaluator};

/// The groups that each linear bound is held against, beside the empty one and the whole.
const GROUPS: usize = 6;

/// Checks `evaluator`, and its listing, for additions from `open`, which ascend. `total` is the weight of
/// all elements.
pub(super) fn check_linear_bounds(
    state: &State,
    evaluator: &dyn Evaluator,
    (open, total): (&[usize], u64),
    sampler: &mut Sampler,
    context: &Context,
) -> Result<(), Violation> {
    let positions: Vec<_> = (0..open.len()).collect();
    let mut groups = vec![Vec::new(), positions.clone()];
    groups.extend(
        (0..GROUPS).map(|number| sampler.some(&positions, 1 + number / 2 * 2 + number % 2)),
    );
    let mut valued = Vec::new();
    for group in groups {
        let objects: Vec<_> = group.iter().map(|&position| open[position]).collect();
        valued.push((group, state.value_with(&objects)?));
    }
    let rng = &mut sampler.rng;
    let most = [0.05, 0.4, 1.0][rng.random_range(0..3)];
    let fractions: Vec<f32> = open.iter().map(|_| most * rng.random::<f32>()).collect();
    let (softness, salt, unit) = (rng.random(), rng.random(), Unit::for_total(total));
    let point = Point { objects: open, fractions: &fractions, softness, salt, unit };

    check_point(evaluator, &point, &valued, context)?;
    let Some(listed) = evaluator.list(open, u64::MAX, context)? else { return Ok(()) };
    for (group, value) in &valued {
        let found = value_with(&*listed, &positions, group, context)?;
        ensure!(found == *value, "a listing of {open:?} gives {found} for {group:?}, not {value}");
    }
    check_point(&*listed, &Point { objects: &positions, ..point }, &valued, context)
}

/// `valued` holds groups of positions in the point, each with its true value.
fn check_point(
    evaluator: &dyn Evaluator,
    point: &Point,
    valued: &[(Vec<usize>, u64)],
    context: &Context,
) -> Result<(), Violation> {
    let Some(relaxable) = evaluator.capabilities().relaxable else { return Ok(()) };
    check_above(evaluator, point, valued, context)?;
    let partition = Partition { point: *point, penalty: 1.5, max_bytes: 1 << 28 };
    let Some(parts) = relaxable.decompose(&partition, context)? else { return Ok(()) };
    let mut covered = Vec::new();
    for (group, value) in valued {
        let part = value_with(&*parts.covered, point.objects, group, context)?;
        let sum = part.checked_add(value_with(&*parts.paired, point.objects, group, context)?);
        ensure!(sum == Some(*value), "the parts of a division give {sum:?}, not {value}");
        covered.push((group.clone(), part));
    }
    check_above(&*parts.covered, point, &covered, context)
}

fn check_above(
    evaluator: &dyn Evaluator,
    point: &Point,
    valued: &[(Vec<usize>, u64)],
    context: &Context,
) -> Result<(), Violation> {
    let Some(relaxable) = evaluator.capabilities().relaxable else { return Ok(()) };
    let Some(linear) = relaxable.linear_bound(point, context)? else { return Ok(()) };
    for (group, value) in valued {
        let scores = group.iter().map(|&position| u128::from(linear.scores[position]));
        let bound = point.unit.floor(u128::from(linear.constant) + scores.sum::<u128>());
        ensure!(
            bound >= *value,
            "the linear bound for positions {group:?} of {:?} is {bound}, below the value {value}",
            point.objects
        );
    }
    Ok(())
}

/// The value once the `objects` at these positions are added.
fn value_with(
    evaluator: &dyn Evaluator,
    objects: &[usize],
    positions: &[usize],
    context: &Context,
) -> crate::Result<u64> {
    let mut fork = evaluator.fork();
    positions.iter().try_for_each(|&position| fork.add(objects[position], context))?;
    Ok(fork.value())
}

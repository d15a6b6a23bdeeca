//! Divides the pairs of nodes between covers and synergies.

use super::matrix::Matrix;
use crate::evaluate::Divider;
use crate::kernels::Cell;
use crate::{Context, Result};

/// In a graph with longer distances, covers are tight enough.
const LEVELS: usize = 32;

/// The matrices that count only the covered and only the paired elements; `None` without the room.
pub(super) fn divide<'p, C: Cell>(
    matrix: &Matrix<'p, C>,
    reach: &[C],
    divider: &Divider,
    context: &Context,
) -> Result<Option<[Matrix<'p, C>; 2]>> {
    let (rows, problem) = (&*matrix.rows, matrix.problem);
    let needed = 2 * rows.bytes() + (rows.len() * (4 * LEVELS + 256)) as u64;
    if rows.longest >= LEVELS || needed > divider.room {
        return Ok(None);
    }
    // The cost of each node's ball at each level, up to 1.
    let mut balls = vec![[0.0f32; LEVELS + 1]; rows.len()];
    for (object, fraction) in divider.point.entries() {
        for (ball, distance) in balls.iter_mut().zip(&rows[problem.node(object)]) {
            ball[(distance.index() + 1).min(LEVELS)] += fraction;
        }
        context.spend(2 * rows.len() as u64)?;
    }
    for (ball, reach) in balls.iter_mut().zip(reach) {
        for level in 1..LEVELS {
            let cost = if level < reach.index() { ball[level - 1] + ball[level] } else { 1.0 };
            ball[level] = cost.min(1.0);
        }
    }

    let (mut covered, mut paired) = (rows.mapped(|distance| distance), rows.mapped(|_| C::ZERO));
    for s in (0..rows.len()).filter(|&s| s != problem.target) {
        let mut work = s;
        for (t, &distance) in rows[s][..s].iter().enumerate().filter(|(_, d)| d.index() < LEVELS) {
            let (near, far, d) = (&balls[s], &balls[t], distance.index());
            let (mut chance, mut cost) = (0.0, far[d - 1]);
            for level in 1..d {
                chance += (near[level] - near[level - 1]) * far[d - level];
                cost = cost.min(near[level] + far[d - 1 - level]);
            }
            if divider.is_paired(chance, cost) {
                (covered[s][t], covered[t][s]) = (C::ZERO, C::ZERO);
                (paired[s][t], paired[t][s]) = (distance, distance);
            }
            work += 8 + 2 * d;
        }
        context.spend(work as u64)?;
    }
    Ok(Some([covered, paired].map(|pairs| matrix.counting(pairs))))
}

//! What a fractional selection holds around each end.
//!
//! The *ball* of `s` at level `i` holds the objects that would lower `a(s)` to at most `i`, and its
//! cost is the sum of their fractions. An end's *threshold list* starts at the highest level below `a(s)` whose
//! ball costs less than 1, and leads down from there.

use super::link_reach::{Balls, ONE};
use super::matrix::Matrix;
use crate::context::share;
use crate::evaluate::Point;
use crate::kernels::{Aligned, Cell, FULL_COST, LANES, NO_THRESHOLD, THRESHOLDS, Thresholds};
use crate::{Context, Result};

/// How far the limits vary at full softness.
const NOISE: f32 = 0.1;
/// The bits to which the first threshold is found.
const PRECISION: usize = 12;
/// Thresholds lie as far apart as lets an average threshold list reach level 0 in this many.
const USUAL_COUNT: usize = 14;

pub(super) struct ThresholdLists<C> {
    /// The level of each end's first threshold.
    pub tops: Aligned<C>,
    /// The number of each end's last threshold.
    pub lasts: Aligned<u8>,
    /// Thresholds lie 2 to this power of levels apart.
    pub spacing: u32,
    pub thresholds: Vec<Thresholds>,
}

/// A random number for each end of a vector.
#[inline(always)]
fn draws(vector: usize, salt: u32) -> [u16; LANES] {
    std::array::from_fn(|lane| {
        let seed = ((vector * LANES + lane) as u32 ^ salt).wrapping_mul(0x9e37_79b9);
        ((seed ^ seed >> 15).wrapping_mul(0x85eb_ca6b) >> 16) as u16
    })
}

/// What counts as a cost of 1 for each end of a vector. It varies a little, so that nodes with equal
/// balls do not all make the same choice.
#[inline(always)]
fn limits(draws: &[u16; LANES], noise: f32) -> [u16; LANES] {
    let range = (ONE * noise) as u16;
    draws.map(|drawn| ONE as u16 - range + ((u32::from(drawn) * u32::from(2 * range)) >> 16) as u16)
}

impl<C: Cell> ThresholdLists<C> {
    /// `balls` are those of each half.
    pub fn new(
        matrix: &Matrix<C>,
        balls: &[impl Balls<C>],
        reach: &[C],
        point: &Point,
        context: &Context,
    ) -> Result<Self> {
        let (isa, width, noise) = (matrix.problem.isa, reach.len(), NOISE * point.softness);
        let workers = matrix.workers_for(4 * balls[0].size());
        let spend = |scans| context.spend(work(scans, &balls[0]));
        let mut tops = first_levels(matrix, balls, reach, point, context)?;
        let mean =
            tops.iter().map(|top| top.index() as u128).sum::<u128>() / matrix.rows().max(1) as u128;
        let spacing = (mean as usize).div_ceil(USUAL_COUNT).next_power_of_two().ilog2();
        let mut lasts = Aligned::filled(0, width);
        for (last, top) in lasts.iter_mut().zip(&*tops) {
            *last = top.halved(spacing).byte().min(THRESHOLDS as u8 - 1);
        }
        let empty = Thresholds { costs: [[NO_THRESHOLD; LANES]; THRESHOLDS], height: 1 };
        let mut thresholds = vec![empty; width / LANES];
        let vectors =
            thresholds.iter_mut().zip(tops.as_chunks().0).zip(lasts.as_chunks().0).enumerate();
        share(
            vectors,
            workers,
            || (),
            |(), (vector, ((thresholds, tops), lasts))| {
                let Some((balls, own)) = balls_of(matrix, balls, vector) else { return Ok(()) };
                isa.run(
                    #[inline(always)]
                    || {
                        let price = |levels: &[C; LANES]| balls.costs(own, levels);
                        let draws = &draws(vector, point.salt);
                        fill(
                            thresholds,
                            (tops, lasts, spacing),
                            [draws, &limits(draws, noise)],
                            price,
                        );
                    },
                );
                spend(thresholds.height)
            },
        )?;
        // An end whose reach is fixed has one ball, just below it, and that is empty.
        for end in matrix.fixed().filter(|&end| reach[end] < C::INFINITE) {
            (tops[end], thresholds[end / LANES].costs[0][end % LANES]) =
                (reach[end].minus(C::ONE), 0);
        }
        Ok(Self { tops, lasts, spacing, thresholds })
    }
}

/// The balls of a vector of ends, and its number among theirs; `None` if its reach is fixed.
fn balls_of<'b, C: Cell, B>(
    matrix: &Matrix<C>,
    balls: &'b [B],
    vector: usize,
) -> Option<(&'b B, usize)> {
    let mut halves = matrix.halves.iter().zip(balls);
    let (half, balls) = halves.find(|(half, _)| half.own.contains(&(vector * LANES)))?;
    Some((balls, vector - half.own.start / LANES))
}

/// The work of so many `scans` of `balls`.
fn work<C>(scans: usize, balls: &impl Balls<C>) -> u64 {
    (2 * scans * (16 + balls.size())) as u64
}

/// The level of each end's first threshold.
fn first_levels<C: Cell>(
    matrix: &Matrix<C>,
    balls: &[impl Balls<C>],
    reach: &[C],
    point: &Point,
    context: &Context,
) -> Result<Aligned<C>> {
    let (isa, width, noise) = (matrix.problem.isa, reach.len(), NOISE * point.softness);
    let workers = matrix.workers_for(4 * balls[0].size());
    let spend = |scans| context.spend(work(scans, &balls[0]));
    // No ball matters beyond the farthest end.
    let mut tops = Aligned::filled(C::ZERO, width);
    for half in &matrix.halves {
        for (row, end) in half.own.clone().take(half.len()).enumerate() {
            tops[end] = reach[end].min(half.depth(row)).minus(C::ONE);
        }
    }
    share(
        tops.as_chunks_mut().0.iter_mut().enumerate(),
        workers,
        || (),
        |(), (vector, tops)| {
            let Some((balls, own)) = balls_of(matrix, balls, vector) else { return Ok(()) };
            spend(isa.run(
                #[inline(always)]
                || lower(tops, &limits(&draws(vector, point.salt), noise), balls, own),
            ))
        },
    )?;

    Ok(tops)
}

/// Lowers each of `tops` until its ball costs less than its limit, by bisection. Returns the steps.
#[inline(always)]
fn lower<C: Cell>(
    tops: &mut [C; LANES],
    limits: &[u16; LANES],
    balls: &impl Balls<C>,
    vector: usize,
) -> usize {
    let highest = tops.iter().fold(C::ZERO, |highest, &top| highest.max(top)).index();
    let (mut levels, steps) = ([C::ZERO; LANES], (usize::BITS - highest.leading_zeros()) as usize);
    for step in (0..steps).rev().take(PRECISION) {
        let step = C::clamped(1 << step);
        let trials = std::array::from_fn(|lane| levels[lane].plus(step).min(tops[lane]));
        let costs = balls.costs(vector, &trials);
        for lane in 0..LANES {
            levels[lane] = if costs[lane] < limits[lane] { trials[lane] } else { levels[lane] };
        }
    }
    *tops = levels;
    steps.min(PRECISION)
}

/// Costs are rounded to a byte, up or down by the draws, so that small ones count on average.
#[inline(always)]
fn fill<C: Cell>(
    thresholds: &mut Thresholds,
    (tops, lasts, spacing): (&[C; LANES], &[u8; LANES], u32),
    [draws, limits]: [&[u16; LANES]; 2],
    price: impl Fn(&[C; LANES]) -> [u16; LANES],
) {
    thresholds.height = 1 + usize::from(lasts.iter().fold(0, |highest, &last| highest.max(last)));
    // Two fixed points: 16 bits for the scale, and 7 for the draw.
    let full = f32::from(FULL_COST) * (1 << 23) as f32;
    let scales = limits.map(|limit| (full / f32::from(limit)) as u32);
    for (threshold, bytes) in thresholds.costs[..thresholds.height].iter_mut().enumerate() {
        let drop = C::clamped(threshold << spacing);
        let levels = std::array::from_fn(|lane| tops[lane].minus(drop));
        let costs = if levels == [C::ZERO; LANES] { [0; LANES] } else { price(&levels) };
        for lane in 0..LANES {
            let fine = (u32::from(costs[lane].min(limits[lane])) * scales[lane]) >> 16;
            let cost = ((fine + u32::from(draws[lane] % 128)) >> 7).min(FULL_COST.into()) as u8;
            bytes[lane] = if threshold as u8 <= lasts[lane] { cost } else { NO_THRESHOLD };
        }
    }
}

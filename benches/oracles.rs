//! Problems that bring only an oracle, beside the search that one would write by hand.
//!
//! That search gets as much time as the solver took. Both run on one thread.

use std::time::{Duration, Instant};

use paircover::{Cover, Problem, Selection, Solver, from_fn};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

fn main() -> paircover::Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("the first pool");
    println!("| Problem | Limit | Seconds | Value | Random swaps |\n|---|---|---|---|---|");
    race("relays, 2,000 sites, k = 40", &relays(2000, 30_000), 40)?;
    race("blends, 20,000 parts, k = 30", &blends(20_000, 50_000), 30)
}

fn race(name: &str, problem: &dyn Problem, k: usize) -> paircover::Result<()> {
    let limited = Solver::new(k).time_limit(Duration::from_secs(1));
    for (limit, solver) in [("none", Solver::new(k)), ("1 s", limited)] {
        let started = Instant::now();
        let value = solver.solve(problem)?.value.unwrap_or(0);
        let time = started.elapsed();
        let (seconds, rival) = (time.as_secs_f64(), random_swaps(problem, k, time)?);
        println!("| {name} | {limit} | {seconds:.2} | {value} | {rival} |");
    }
    Ok(())
}

/// Swaps a random object for another, and keeps that unless it loses more than a falling threshold.
fn random_swaps(problem: &dyn Problem, k: usize, time: Duration) -> paircover::Result<u64> {
    let (started, mut rng) = (Instant::now(), Xoshiro256PlusPlus::seed_from_u64(0));
    let (mut selection, mut best) = (Selection::new(problem)?, 0);
    while started.elapsed() < time {
        let entering = rng.random_range(0..problem.objects());
        if selection.objects().contains(&entering) {
            continue;
        }
        let before = selection.value();
        selection.add(entering)?;
        if selection.objects().len() > k {
            let leaving = selection.objects()[rng.random_range(0..k)];
            selection.remove(leaving)?;
            let left = 1.0 - started.elapsed().div_duration_f64(time);
            if (selection.value() as f64) < before as f64 * (1.0 - 0.1 * left / k as f64) {
                selection.remove(entering)?;
                selection.add(leaving)?;
            }
        }
        best = best.max(selection.value());
    }
    Ok(best)
}

/// Two relays in range of each other serve the homes in range of both: few pairs, large answers.
fn relays(sites: usize, homes: usize) -> impl Problem {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut places = |count| (0..count).map(|_| rng.random()).collect::<Vec<[f64; 2]>>();
    let (sites, homes) = (places(sites), places(homes));
    let is_near = |[x, y]: [f64; 2], [u, v]: [f64; 2]| (x - u).powi(2) + (y - v).powi(2) < 0.005;
    let around = |&site| (0..homes.len()).filter(|&home| is_near(site, homes[home])).collect();
    let around: Vec<Vec<_>> = sites.iter().map(around).collect();
    from_fn(sites.len(), homes.len(), move |i, j, out: &mut Cover| {
        if i < j && is_near(sites[i], sites[j]) {
            out.extend(around[i].iter().copied().filter(|&home| is_near(sites[j], homes[home])));
        }
    })
}

/// Any two parts blend to one shade, and shades differ in worth: 2·10⁸ pairs, one element each.
fn blends(parts: usize, shades: usize) -> impl Problem {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
    let tints: Vec<_> = (0..parts).map(|_| rng.random_range(0..shades)).collect();
    let worth = (0..shades).map(|_| rng.random_range(0..100)).collect();
    let blend =
        move |i: usize, j: usize, out: &mut Cover| out.insert((tints[i] + tints[j]) % shades);
    from_fn(parts, shades, blend).with_weights(worth)
}

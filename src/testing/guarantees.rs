//! Every algorithm's claims against the optimum.

use super::brute_force::Answers;
use super::{Violation, optimum};
use crate::{Algorithm, Problem, Solution, Solver};

/// Runs every algorithm with budget `k`, and checks each solution against brute force: that it is
/// valid, that its figures recount, and that its guarantee, upper bound and optimality hold.
///
/// # Errors
/// The first claim that fails.
pub fn check_guarantees(problem: &dyn Problem, k: usize) -> Result<(), Violation> {
    let (answers, best) = (Answers::new(problem)?, optimum(problem, k, &[], &[])?);
    let solvers = Algorithm::ALL.iter().map(|&algorithm| Solver::new(k).algorithm(algorithm));
    let larger_steps = [3, 4].map(|t| Solver::new(k).algorithm(Algorithm::Greedy1).step(t));
    solvers
        .chain(larger_steps)
        .try_for_each(|solver| check_solution(&answers, &solver.solve(problem)?, best))
}

fn check_solution(answers: &Answers, solution: &Solution, optimum: u64) -> Result<(), Violation> {
    let chosen = &solution.chosen;
    let distinct = (0..chosen.len()).all(|place| !chosen[..place].contains(&chosen[place]));
    ensure!(distinct && chosen.len() <= solution.k, "an invalid selection: {solution:?}");
    let values: Vec<_> =
        (0..=chosen.len()).map(|count| answers.value(&chosen[..count], &[])).collect();
    let (baseline, value) = (values[0], values[chosen.len()]);
    let gains: Vec<_> = values.windows(2).map(|step| step[1] - step[0]).collect();
    ensure!(
        (solution.baseline, solution.value, &solution.gains)
            == (Some(baseline), Some(value), &gains),
        "the oracle gives {baseline} + {gains:?} for {solution:?}"
    );
    let promised = solution.guarantee.unwrap_or(0.0) * (optimum - baseline) as f64;
    ensure!(
        value <= optimum
            && (value - baseline) as f64 >= promised * (1.0 - 1e-12)
            && solution.upper_bound.is_none_or(|bound| bound >= optimum)
            && (!solution.optimal || value == optimum),
        "the optimum is {optimum}, against {solution:?}"
    );
    Ok(())
}

//! Every algorithm's claims against the optimum.

use super::brute_force::Answers;
use super::optimum;
use super::violation::{Violation, ensure};
use crate::{Algorithm, Problem, Solution, Solver};

/// Runs every algorithm with budget `k`, and checks each solution against brute force: that it is
/// valid, that its figures recount, and that its guarantee, upper bound and optimality hold. Then
/// does so again with one object required and one excluded.
///
/// # Errors
/// The first claim that fails.
pub fn check_guarantees(problem: &dyn Problem, k: usize) -> Result<(), Violation> {
    let (answers, objects) = (Answers::new(problem)?, problem.objects());
    check_under(&answers, problem, k, &[], &[])?;
    if k > 0 && objects >= 2 {
        check_under(&answers, problem, k, &[k % objects], &[(k + objects / 2) % objects])?;
    }
    Ok(())
}

fn check_under(
    answers: &Answers,
    problem: &dyn Problem,
    k: usize,
    required: &[usize],
    excluded: &[usize],
) -> Result<(), Violation> {
    let best = optimum(problem, k, required, excluded)?;
    let solver = Solver::new(k).require(required.iter().copied()).exclude(excluded.iter().copied());
    let runs = Algorithm::ALL.iter().map(|&algorithm| (algorithm, 2));
    for (algorithm, t) in runs.chain([(Algorithm::Greedy1, 3), (Algorithm::Greedy1, 4)]) {
        let solution = solver.clone().algorithm(algorithm).step(t).solve(problem)?;
        ensure!(
            solution.chosen.starts_with(required)
                && !excluded.iter().any(|object| solution.chosen.contains(object)),
            "{required:?} is required and {excluded:?} excluded, against {solution:?}"
        );
        check_solution(answers, &solution, best)?;
    }
    Ok(())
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
            && (!solution.optimal || value == optimum)
            && (solution.optimal || solution.algorithm != Algorithm::Exact),
        "the optimum is {optimum}, against {solution:?}"
    );
    Ok(())
}

//! Side constraints.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use paircover::testing::proptest::prelude::*;
use paircover::testing::{self, RandomConstraints, check_constraints, seeded};
use paircover::{
    Algorithm, Condition, Constraint, Dks, Error, Mci, Problem, SetCover, Solver, Stop, from_fn,
};

use crate::common::{on_threads, scattered, scramble};

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_form_matches_brute_force(
        problem in testing::problems(10),
        graph in testing::graphs(11),
        sets in testing::set_covers(10),
        side in testing::constraints(10),
    ) {
        for problem in [&problem as &dyn Problem, &Dks::new(&graph), &sets, &Mci::new(&graph, 0)?] {
            check_constraints(problem, &side)?;
        }
    }
}

/// Each object covers its own element, which weighs 1 to 20.
fn weighted(objects: usize) -> SetCover {
    let weights = (0..objects).map(|object| 1 + scramble(object) as u64 % 20).collect();
    SetCover::new(objects, (0..objects).map(|i| [i])).unwrap().with_weights(weights).unwrap()
}

/// One to three of each of eight groups, a second resource, conflicts and needs.
fn mixed(objects: usize) -> RandomConstraints {
    let (mut side, any) = (RandomConstraints::default(), |number| scramble(number) % objects);
    side.linear = Constraint::linear((0..objects).map(|i| (i, 1)), 1..=3).per(|i| i % 8);
    side.linear.push(Constraint::linear((0..objects).map(|i| (i, scramble(i) % 9)), ..=40));
    side.conflicts = (0..4 * objects).map(|i| (any(2 * i), any(2 * i + 1))).collect();
    side.conflicts.retain(|(a, b)| a != b);
    side.needs = (0..objects).step_by(5).map(|i| (i, any(7 * i + 3))).collect();
    side
}

#[test]
fn larger_problems_of_every_kind_get_allowed_answers() -> Result<(), Error> {
    let graph = scattered(150, 400);
    let sampled = Mci::new(&graph, 0)?.with_sample(NonZeroUsize::new(32).unwrap());
    let oracle = from_fn(140, 900, |i, j, out| out.insert(scramble(140 * i + j) % 900));
    for problem in [&oracle as &dyn Problem, &Mci::new(&graph, 0)?, &sampled] {
        let side = mixed(problem.objects());
        let algorithms = Algorithm::ALL.iter().filter(|&&one| one != Algorithm::Exact);
        for &algorithm in algorithms {
            for solver in [Solver::new(12).curve(), Solver::default().goal(20)] {
                let solution = side.add_to(solver).algorithm(algorithm).solve(problem)?;
                let points = solution.curve.iter().flatten();
                assert!(side.allow(&solution.chosen), "{solution:?}");
                assert!(points.clone().all(|point| side.allow(&point.chosen)), "{solution:?}");
                assert!(
                    solution.curve.is_none()
                        || points.map(|point| point.k).eq(8..=12)
                        || algorithm != Algorithm::Auto
                );
            }
        }
    }
    Ok(())
}

#[test]
fn threads_change_no_answer() -> Result<(), Error> {
    let graph = scattered(80, 600);
    let solver = mixed(80).add_to(Solver::default());
    let [one, three] =
        [1, 3].map(|threads| on_threads(threads, || solver.solve(&Dks::new(&graph))));
    assert_eq!(one?.chosen, three?.chosen);
    Ok(())
}

#[test]
fn constraints_that_cannot_bind_change_nothing() -> Result<(), Error> {
    let (graph, solver) = (scattered(60, 200), Solver::new(5).algorithm(Algorithm::Combined));
    let loose = solver.clone().subject_to_all(Constraint::at_most(5, 0..60).per(|i| i % 3));
    let [plain, loose] = [solver.solve(&Dks::new(&graph))?, loose.solve(&Dks::new(&graph))?];
    assert_eq!((plain.chosen, plain.guarantee), (loose.chosen, loose.guarantee));
    Ok(())
}

#[test]
fn only_guarantees_that_hold_are_claimed() -> Result<(), Error> {
    let capped = Solver::new(5).subject_to_all(Constraint::at_most(1, 0..30).per(|i| i % 7));
    let guarantee = |solver: &Solver, algorithm| {
        solver.clone().algorithm(algorithm).solve(&weighted(30)).map(|solution| solution.guarantee)
    };
    assert_eq!(guarantee(&capped, Algorithm::Single)?, Some(0.5));
    assert_eq!(guarantee(&capped, Algorithm::Combined)?, None);
    assert_eq!(guarantee(&capped.conflicts([(0, 1)]), Algorithm::Single)?, None);
    Ok(())
}

#[test]
fn the_bound_joins_all_limits() -> Result<(), Error> {
    // Each resource alone allows 150 of the 200 objects, and both together only 100.
    let problem = SetCover::new(200, (0..200).map(|i| [i]))?;
    let resource =
        |part| Constraint::linear((0..200).map(|i| (i, if i % 2 == part { 9 } else { 1 })), ..=500);
    let solution = Solver::default().subject_to_all([0, 1].map(resource)).solve(&problem)?;
    assert_eq!((solution.value, solution.optimal), (Some(100), true));
    Ok(())
}

#[test]
fn a_goal_of_zero_asks_for_the_cheapest_allowed_selection() -> Result<(), Error> {
    let (problem, costs) =
        (from_fn(40, 1, |_, _, _| {}), (0..40).map(|i| 50 - i).collect::<Vec<_>>());
    let one_each = Constraint::at_least(1, 0..40).per(|i| i / 10);
    let solution =
        Solver::default().costs(costs).goal(0).subject_to_all(one_each).solve(&problem)?;
    assert_eq!((solution.cost, solution.optimal), (41 + 31 + 21 + 11, true));
    Ok(())
}

#[test]
fn a_start_that_breaks_a_constraint_is_mended() -> Result<(), Error> {
    let solution = Solver::new(2).conflicts([(0, 1)]).start([0, 1]).solve(&weighted(5))?;
    assert!(solution.optimal && solution.notes[0].contains("mended"), "{solution:?}");
    Ok(())
}

#[test]
fn a_clash_is_named_among_many_conditions() {
    // No single row shows that 30 groups need more than 29 objects.
    let groups = Constraint::at_least(1, 0..600).named("region").per(|i| i % 30);
    let solver = mixed(600)
        .conflicts
        .into_iter()
        .fold(Solver::new(29), |solver, pair| solver.conflicts([pair]));
    let Err(Error::Infeasible { clash, .. }) = solver.subject_to_all(groups).solve(&weighted(600))
    else {
        panic!()
    };
    assert_eq!((clash.len(), &clash[0]), (31, &Condition::Count(29)));

    let solver =
        Solver::new(9).require([3]).needs([(1, 2), (3, 4), (4, 5)]).conflicts([(0, 1), (5, 3)]);
    assert_eq!(
        solver.solve(&weighted(9)).unwrap_err().to_string(),
        "no choice meets the constraints. These clash: object 3 is required; object 3 needs object 4; \
         object 4 needs object 5; object 5 conflicts with object 3"
    );
}

#[test]
fn a_stop_gives_an_allowed_answer_or_says_that_one_may_exist() -> Result<(), Error> {
    let (problem, cancelled) =
        (weighted(50), Solver::new(5).cancel_flag(Arc::new(AtomicBool::new(true))));
    assert_eq!(cancelled.clone().conflicts([(0, 1)]).solve(&problem)?.stop, Stop::Cancelled);

    // Sums of such figures are too sparse to hit a given amount, and too many to rule out.
    let figures = (0..50).map(|i| (i, ((scramble(i) << 24) + scramble(i + 50)) as u64));
    let amount = figures.clone().map(|(_, figure)| figure).sum::<u64>() / 2;
    let hard = Solver::default().subject_to(Constraint::linear(figures, amount..=amount));
    let stopped = hard.time_limit(Duration::from_millis(50)).solve(&problem);
    assert!(matches!(stopped, Err(Error::NoneFound { was_stopped: true, .. })), "{stopped:?}");
    Ok(())
}

#[test]
fn bad_constraints_are_named() {
    let message = |solver: Solver| solver.solve(&weighted(3)).unwrap_err().to_string();
    let huge = Constraint::linear([(0, u64::MAX)], ..=1).named("mass");
    assert!(
        message(Solver::new(1).subject_to(huge))
            .starts_with("the figures of mass add up to more than")
    );
    assert!(
        message(Solver::new(1).subject_to(Constraint::at_most(1, [7])))
            .starts_with("object 7, from constraint 0,")
    );
    assert!(message(Solver::new(1).needs([(0, 3)])).starts_with("object 3, from the needs,"));
    assert!(
        message(Solver::new(1).conflicts([(0, 1), (2, 2)]))
            .starts_with("conflict 1 (from 0) sets object 2")
    );
}

#[test]
fn many_groups_and_conflicts_are_solved() -> Result<(), Error> {
    let (objects, problem) = (50_000, weighted(50_000));
    let solver = Solver::default()
        .algorithm(Algorithm::Single)
        .subject_to_all(Constraint::exactly(1, 0..objects).per(|i| i / 10))
        .conflicts((11..objects).map(|i| (i, i - 11)));
    let solution = solver.solve(&problem)?;
    assert_eq!(solution.chosen.len(), 5000);
    assert!(solver.usage(&solution.chosen).iter().all(|usage| usage.amount == 1));
    Ok(())
}

#[test]
fn a_sample_shortlists_objects_that_the_constraints_allow() -> Result<(), Error> {
    let graph = scattered(600, 1500);
    let (exact, solver) = (Mci::new(&graph, 0)?, Solver::new(6));
    let is_hub = |&object: &usize| graph.neighbours(exact.node(object)).count() > 4;
    let solver = solver.subject_to(Constraint::at_most(1, (0..exact.objects()).filter(is_hub)));
    let sampled = Mci::new(&graph, 0)?.with_sample(NonZeroUsize::new(64).unwrap());
    assert_eq!(solver.solve(&sampled)?.chosen.len(), 6);
    Ok(())
}

#[test]
fn a_curve_with_no_k_ends_at_the_answer() -> Result<(), Error> {
    let solver = Solver::default().subject_to_all(Constraint::at_most(1, 0..400).per(|i| i % 5));
    let curve = solver.curve().solve(&weighted(400))?.curve.unwrap_or_default();
    assert!(
        curve.iter().map(|point| (point.k, point.value)).eq((1..=5).map(|k| (k, 20 * k as u64)))
    );
    Ok(())
}

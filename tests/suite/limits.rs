//! Runs that are stopped, and oracles that panic.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use paircover::testing::proptest::prelude::*;
use paircover::testing::{self, optimum, seeded};
use paircover::{Algorithm, Mci, Problem, Solver, Stop, from_fn};

use crate::common::{chosen_nodes, recount, scattered};

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_cancelled_run_claims_only_what_holds(inner in testing::problems(10), k in 1..6usize, calls in 0..60usize) {
        let best = optimum(&inner, k, &[], &[])?;
        for &algorithm in Algorithm::ALL {
            let (flag, asked) = (Arc::new(AtomicBool::new(false)), AtomicUsize::new(0));
            let problem = from_fn(inner.objects, inner.elements(), |i, j, out| {
                flag.fetch_or(asked.fetch_add(1, Relaxed) == calls, Relaxed);
                inner.cover(i, j, out);
            });
            let problem = problem.with_weights(inner.weights.clone()).with_baseline(inner.baseline.clone());
            let solution = Solver::new(k).algorithm(algorithm).cancel_flag(Arc::clone(&flag)).solve(&problem)?;
            let (baseline, value) = (paircover::value(&inner, &[])?, paircover::value(&inner, &solution.chosen)?);
            prop_assert_eq!((solution.value, solution.gains.iter().sum::<u64>()), (Some(value), value - baseline));
            prop_assert!(solution.upper_bound.is_none_or(|bound| bound >= best) && (!solution.optimal || value == best));
            prop_assert!((value - baseline) as f64 + 1e-6 >= solution.guarantee.unwrap_or(0.0) * (best - baseline) as f64);
        }
    }
}

#[test]
fn an_observer_can_stop_a_proof_that_would_not_end() {
    let graph = scattered(300, 900);
    let problem = Mci::new(&graph, 0).unwrap();
    let observer = |progress: &paircover::Progress| {
        if progress.phase == "proving" && progress.best.is_some() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let solution =
        Solver::new(25).algorithm(Algorithm::Exact).observer(observer).solve(&problem).unwrap();
    assert!(
        solution.stop == Stop::Cancelled
            && !solution.optimal
            && solution.upper_bound > solution.value
    );
    assert_eq!(solution.value, Some(recount(&graph, 0, &chosen_nodes(&problem, &solution))));
}

#[test]
fn a_zero_time_limit_invents_no_figure() {
    let problem = from_fn(5, 9, |i, j, out| out.insert(i + j));
    for &algorithm in Algorithm::ALL {
        let solution = Solver::new(3)
            .algorithm(algorithm)
            .require([4])
            .time_limit(Duration::ZERO)
            .solve(&problem)
            .unwrap();
        assert_eq!(
            (solution.chosen, solution.stop, solution.optimal),
            (vec![4], Stop::TimeLimit, false)
        );
        assert_eq!(
            (solution.baseline, solution.value, solution.upper_bound, solution.guarantee),
            (None, None, None, None)
        );
    }
}

#[test]
fn a_panic_in_the_oracle_reaches_the_caller() {
    // With no room for a cache, later calls come from the lanes of the search.
    for calls in [3, 500, 30_000] {
        let asked = AtomicUsize::new(0);
        let problem = from_fn(40, 4000, |i, j, out| {
            assert!(asked.fetch_add(1, Relaxed) != calls, "the oracle gave up");
            out.extend(
                (0..20).map(|draw| crate::common::scramble(1000 * i + 20 * j + draw) % 4000),
            );
        });
        let solver = Solver::new(6).algorithm(Algorithm::Exact).max_memory(60_000);
        let panic =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| solver.solve(&problem)))
                .unwrap_err();
        assert_eq!(panic.downcast_ref(), Some(&"the oracle gave up"));
    }
}

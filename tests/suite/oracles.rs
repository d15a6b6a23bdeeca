//! Problems that bring an oracle and nothing else.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use paircover::testing::proptest::prelude::*;
use paircover::testing::seeded;
use paircover::{
    Algorithm, Cover, Error, Problem, Selection, Solution, Solver, Table, cover_of, covered,
    from_fn, try_from_fn, value,
};
use rayon::prelude::*;

use crate::common::{on_threads, scramble, solve};

/// No object covers anything alone, and each pair up to `size` of 5,000 elements.
fn pairs_only(i: usize, j: usize, size: usize, out: &mut Cover) {
    let (pair, count) = (scramble(i * 100_003 + j), if i < j { size + 1 } else { 1 });
    out.extend((0..pair % count).map(|step| scramble(pair % 1_000_003 + step) % 5000));
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn threads_change_no_answer(objects in 30..200usize, size in 1..200usize, seed: u64) {
        let problem = from_fn(objects, 5000, |i, j, out| pairs_only(i, j, size, out));
        let run = |threads| on_threads(threads, || Solver::new(4).seed(seed).solve(&problem));
        let (one, three) = (run(1)?, run(3)?);
        prop_assert_eq!((one.chosen, one.upper_bound), (three.chosen, three.upper_bound));
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    /// The clock plays no part: the run is cancelled at a given call.
    #[test]
    fn a_stopped_run_is_full_and_recounts(doublings in 7..20u32, size in 1..40usize) {
        let (flag, calls) = (Arc::new(AtomicBool::new(false)), AtomicUsize::new(0));
        let problem = from_fn(20_000, 5000, |i, j, out| {
            flag.fetch_or(calls.fetch_add(1, Relaxed) == 1 << doublings, Relaxed);
            pairs_only(i, j, size, out);
        });
        let solution = Solver::new(8).cancel_flag(flag.clone()).solve(&problem)?;
        prop_assert_eq!(solution.chosen.len(), 8);
        prop_assert_eq!(solution.value, Some(value(&problem, &solution.chosen)?));
        prop_assert_eq!(solution.value, Some(solution.gains.iter().sum()));
        if doublings >= 12 {
            prop_assert!(solution.value > solve(&problem, Algorithm::Random, 8).value);
        }
    }
}

#[test]
fn an_oracle_may_hold_a_lock_and_use_rayon() {
    let lock = Mutex::new(());
    let problem = from_fn(30, 5000, |i, j, out| {
        let _held = lock.lock().unwrap();
        let size = (0..64).into_par_iter().with_max_len(1).count();
        pairs_only(i, j, size, out);
    });
    for _ in 0..5 {
        assert_eq!(on_threads(4, || solve(&problem, Algorithm::Auto, 3)).chosen.len(), 3);
    }
}

#[test]
fn only_candidates_are_asked_about() {
    let problem = from_fn(300, 5000, |i, j, out| {
        assert!(j < 10, "asked about {i} and {j}");
        pairs_only(i, j, 9, out);
    });
    for &algorithm in Algorithm::ALL {
        Solver::new(4).algorithm(algorithm).candidates(0..10).solve(&problem).unwrap();
    }
}

#[test]
fn an_oracles_error_arrives_with_its_pair() {
    let problem = try_from_fn(8, 5000, |i, j, out| {
        pairs_only(i, j, 9, out);
        if (i, j) == (2, 5) { Err(std::fmt::Error) } else { Ok(()) }
    });
    let Err(Error::Oracle { pair, source, .. }) = Solver::new(3).solve(&problem) else {
        panic!("the oracle fails");
    };
    assert_eq!((pair, source.downcast_ref()), (Some((2, 5)), Some(&std::fmt::Error)));
}

#[test]
fn wrong_partner_lists_are_named() {
    let sums = || from_fn(4, 7, |i, j, out| out.extend((i < j).then_some(i + j)));
    let omitting = sums().with_partners(|object| [object ^ 1]);
    let error = value(&omitting, &[0, 2]).unwrap_err();
    assert!(error.to_string().contains("check_oracle"));
    assert_eq!(covered(&omitting, &[0, 2]).unwrap_err(), error);
    let error = Solver::new(2).solve(&sums().with_partners(|_| [9])).unwrap_err();
    assert!(error.to_string().contains("the partners of object 0"));
}

#[test]
fn problems_and_selections_are_handy() -> Result<(), Error> {
    let sums = Arc::new(from_fn(6, 11, |i, j, out| out.extend(&vec![i + j])));
    let boxed: Box<dyn Problem> = Box::new(sums.clone());
    let first = Solver::new(3).solve(&boxed)?;
    assert_eq!(Solver::new(3).start(&first.chosen).solve(&&sums)?.chosen, first.chosen);
    assert_eq!(cover_of(&sums, 4, 1)?, [5]);

    let mut selection = Selection::new(&sums)?;
    selection.add(0)?;
    let mut copy = selection.clone();
    assert_eq!((copy.gain(1)?, copy.add(1)?, copy.loss(0)?, selection.value()), (2, 2, 2, 1));

    let table = Table::from_rows([("a", "b", 'x'), ("b", "c", 'y')])?;
    let table =
        table.with_weights(|&name| if name == 'x' { 5 } else { 2 })?.with_baseline(['y'])?;
    let solution = Solver::new(2).solve(&table)?;
    assert_eq!((solution.baseline, table.element(&'y')), (Some(2), Some(1)));
    assert_eq!(solution.to_string(), "auto chose [0, 1], of value 7, which is optimal");
    let json = serde_json::to_string(&solution).unwrap();
    assert!(json.contains(r#""algorithm":"auto""#) && json.contains(r#""stop":"finished""#));
    assert_eq!(serde_json::from_str::<Solution>(&json).unwrap(), solution);
    Ok(())
}

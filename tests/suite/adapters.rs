//! Tables, closures, densest subgraph and set coverage.

use std::sync::Mutex;

use paircover::bitvec::prelude::*;
use paircover::testing::proptest::prelude::*;
use paircover::testing::{self, RandomProblem, seeded};
use paircover::{Algorithm, Cover, Dks, Error, Mci, Problem, SetCover, Solver, Table, from_fn};

use crate::common::{GREEDY, Plain, on_threads, scramble, solve};

fn check_everything(problem: &dyn Problem, k: usize) -> Result<(), TestCaseError> {
    testing::check_oracle(problem)?;
    testing::check_evaluator(problem)?;
    testing::check_guarantees(problem, k)?;
    for algorithm in GREEDY {
        let (fast, plain) = (solve(problem, algorithm, k), solve(&Plain(problem), algorithm, k));
        prop_assert_eq!((fast.chosen, fast.gains), (plain.chosen, plain.gains), "{}", algorithm);
    }
    Ok(())
}

fn table(problem: &RandomProblem) -> Table<usize, usize> {
    Table::from_weighted_rows(
        problem.rows.iter().map(|&(i, j, element)| (j, i, element, problem.weights[element])),
    )
    .unwrap()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn tables_pass_every_check(problem in testing::problems(9), k in 0..8usize) {
        check_everything(&table(&problem), k)?;
    }

    #[test]
    fn densest_subgraph_passes_every_check(graph in testing::graphs(10), k in 0..8usize) {
        let problem = Dks::new(&graph);
        check_everything(&problem, k)?;
        let all: Vec<_> = (0..graph.nodes()).collect();
        let ends = paircover::covered(&problem, &all)?.into_iter().map(|covered| covered.by.unwrap());
        prop_assert!(ends.eq(graph.edge_list()));
    }

    #[test]
    fn set_coverage_passes_every_check(sets in testing::set_covers(10), k in 0..8usize) {
        check_everything(&sets, k)?;
        prop_assert!(solve(&sets, Algorithm::Single, k).guarantee >= Some(0.632));
    }

    #[test]
    fn covered_elements_explain_the_value(problem in testing::problems(8), mask: u8) {
        let chosen: Vec<_> = (0..problem.objects).filter(|object| mask >> object & 1 == 1).collect();
        let covered = paircover::covered(&problem, &chosen)?;
        let weight: u64 = covered.iter().map(|covered| problem.weights[covered.element]).sum();
        prop_assert_eq!(weight, paircover::value(&problem, &chosen)?);
        for covered in covered {
            prop_assert!(covered.by.map_or(problem.baseline.contains(&covered.element), |(i, j)| {
                chosen.contains(&i) && chosen.contains(&j) && problem.rows.contains(&(i, j, covered.element))
            }), "{:?}", covered);
        }
    }

    #[test]
    fn a_candidate_list_excludes_the_rest(problem in testing::problems(8), mask: u8, k in 1..5usize) {
        let (listed, others): (Vec<_>, Vec<_>) = (0..problem.objects).partition(|object| mask >> object & 1 == 1);
        for &algorithm in Algorithm::ALL {
            let solver = Solver::new(k).algorithm(algorithm);
            let chosen = solver.clone().candidates(listed.clone()).solve(&problem)?.chosen;
            prop_assert!(chosen.iter().all(|object| listed.contains(object)));
            prop_assert_eq!(chosen, solver.exclude(others.clone()).solve(&problem)?.chosen);
        }
    }
}

#[test]
fn mci_elements_name_their_pairs() {
    let graph = crate::common::path(5);
    let problem = Mci::new(&graph, 2).unwrap();
    let pairs: Vec<_> = paircover::covered(&problem, &[])
        .unwrap()
        .iter()
        .map(|covered| problem.pair(covered.element))
        .collect();
    assert_eq!(pairs, [(0, 3), (1, 3), (0, 4), (1, 4)]);
}

#[test]
fn a_bitset_answer_equals_its_elements() {
    let holds = |i: usize, j: usize, element: usize| {
        scramble(1000 * (9 * i + j) + element).is_multiple_of(9)
    };
    let one_by_one =
        from_fn(9, 200, |i, j, out| out.extend((0..200).filter(|&element| holds(i, j, element))));
    let bits = |i, j| (0..200).map(|element| holds(i, j, element)).collect::<BitVec<u8>>();
    let at_once = from_fn(9, 200, |i, j, out| out.insert_bits(&bits(i, j)));
    assert_eq!(
        paircover::covered(&one_by_one, &[1, 4, 8]),
        paircover::covered(&at_once, &[1, 4, 8])
    );
    let too_long = from_fn(1, 3, |_, _, out| out.insert_bits(bits![0, 0, 0, 0, 1]));
    assert!(matches!(
        paircover::value(&too_long, &[0]),
        Err(Error::ElementOutOfRange { element: 4, .. })
    ));
}

#[test]
fn each_pair_is_asked_once_while_the_cache_fits() {
    let asked = Mutex::new(Vec::new());
    let problem = from_fn(60, 20_000, |i, j, out| {
        asked.lock().unwrap().push(((i, j), rayon::current_thread_index()));
        std::thread::sleep(std::time::Duration::from_micros(20));
        out.extend((0..100).map(|draw| scramble(100 * (60 * i + j) + draw) % 20_000));
    });
    for algorithm in [Algorithm::Greedy2, Algorithm::Combined, Algorithm::Auto] {
        let solver = Solver::new(4).algorithm(algorithm);
        let roomy = on_threads(3, || solver.solve(&problem)).unwrap();
        let calls = std::mem::take(&mut *asked.lock().unwrap());
        let (pairs, threads): (std::collections::HashSet<_>, std::collections::HashSet<_>) =
            calls.iter().copied().unzip();
        assert_eq!((calls.len(), pairs.len(), threads.len()), (1830, 1830, 3), "{algorithm}");
        if algorithm == Algorithm::Combined {
            let tight = solver.max_memory(1 << 20).solve(&problem).unwrap();
            assert!(std::mem::take(&mut *asked.lock().unwrap()).len() > 1830);
            assert_eq!((tight.chosen, tight.gains), (roomy.chosen, roomy.gains));
        }
    }
}

#[test]
fn inconsistent_input_gets_typed_errors() {
    let conflict = Table::from_weighted_rows([("a", "b", 'e', 1), ("a", "c", 'e', 2)]);
    assert!(matches!(
        conflict,
        Err(Error::ConflictingWeights { row: 1, weight: 2, earlier: 1, .. })
    ));
    let sets = SetCover::new(2, [[0], [1]]).unwrap();
    assert_eq!(sets.clone().with_weights(vec![u64::MAX, 1]), Err(Error::WeightOverflow));
    assert!(matches!(sets.clone().with_weights(vec![1]), Err(Error::WeightCount { .. })));
    assert!(matches!(SetCover::new(2, [[2]]), Err(Error::ElementOutOfRange { .. })));
    let solve = |solver: Solver| solver.solve(&sets).unwrap_err();
    assert!(matches!(
        solve(Solver::new(1).require([0, 1, 0])),
        Error::TooManyRequired { required: 2, .. }
    ));
    assert!(matches!(
        solve(Solver::new(2).require([1]).exclude([1])),
        Error::RequiredAndExcluded { object: 1, .. }
    ));
    assert!(matches!(solve(Solver::new(2).candidates([2])), Error::ObjectOutOfRange { .. }));
}

#[test]
fn the_largest_weights_do_not_overflow() {
    let rows = [
        (0, 0, 0, u64::MAX - 9),
        (1, 1, 0, u64::MAX - 9),
        (1, 2, 1, 5),
        (2, 3, 2, 3),
        (0, 3, 3, 1),
    ];
    for k in 1..=4 {
        check_everything(&Table::from_weighted_rows(rows).unwrap(), k).unwrap();
    }
}

#[test]
fn the_checks_catch_broken_problems() {
    struct Hidden;
    impl Problem for Hidden {
        fn objects(&self) -> usize {
            3
        }
        fn elements(&self) -> usize {
            5
        }
        fn cover(&self, i: usize, j: usize, out: &mut Cover) {
            out.insert(i + j);
        }
        fn partners(&self, _: usize) -> Option<Vec<usize>> {
            Some(Vec::new())
        }
    }
    assert!(testing::check_oracle(&Hidden).unwrap_err().to_string().contains("not partners"));
    assert!(
        testing::check_evaluator(&Hidden).is_err()
            && testing::check_guarantees(&Hidden, 2).is_err()
    );
}

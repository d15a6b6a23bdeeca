//! The greedy algorithms against their definitions, written out with no pruning and no laziness.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use crate::common::solve;
use paircover::testing::proptest::prelude::*;
use paircover::testing::{self, RandomProblem, seeded};
use paircover::{Algorithm, Cover, Error, Problem, Selection, Solver};

type Set = BTreeSet<usize>;

fn covered(problem: &RandomProblem, chosen: &[usize]) -> Set {
    let rows = problem.rows.iter().filter(|(i, j, _)| chosen.contains(i) && chosen.contains(j));
    rows.map(|row| row.2).chain(problem.baseline.iter().copied()).collect()
}

fn weigh(problem: &RandomProblem, set: &Set) -> u64 {
    set.iter().map(|&element| problem.weights[element]).sum()
}

/// The best set of at most `size` more objects, under the tie rule.
fn best_step(problem: &RandomProblem, chosen: &[usize], size: usize) -> Vec<usize> {
    let members = |mask: u32| {
        (0..problem.objects).filter(|object| mask >> object & 1 == 1).collect::<Vec<_>>()
    };
    let sets = (0..1 << problem.objects).map(members);
    let sets =
        sets.filter(|set| set.len() <= size && set.iter().all(|object| !chosen.contains(object)));
    let value = |set: &[usize]| weigh(problem, &covered(problem, &[chosen, set].concat()));
    sets.min_by_key(|set| (Reverse(value(set)), set.len(), set.clone())).unwrap()
}

fn greedy1(problem: &RandomProblem, k: usize, t: usize) -> Vec<usize> {
    let mut chosen = Vec::new();
    while k - chosen.len() >= t {
        let step = best_step(problem, &chosen, t);
        if step.is_empty() {
            return chosen;
        }
        chosen.extend(step);
    }
    chosen.extend(best_step(problem, &chosen, k - chosen.len()));
    chosen
}

/// Greedy maximum coverage, from `have`, over the sets of the objects that are not `taken`.
fn coverage(
    problem: &RandomProblem,
    taken: &[usize],
    count: usize,
    set_of: impl Fn(usize) -> Set,
) -> Vec<usize> {
    let (mut have, mut chosen) = (covered(problem, taken), taken.to_vec());
    for _ in 0..count {
        let open = (0..problem.objects).filter(|object| !chosen.contains(object));
        let best =
            open.map(|object| (weigh(problem, &(&set_of(object) - &have)), Reverse(object))).max();
        let Some((1.., Reverse(best))) = best else { break };
        have.extend(set_of(best));
        chosen.push(best);
    }
    chosen
}

fn with_any(problem: &RandomProblem, object: usize, partners: &[usize]) -> Set {
    partners.iter().flat_map(|&partner| covered(problem, &[object, partner])).collect()
}

fn hubs(problem: &RandomProblem, k: usize) -> Vec<usize> {
    let all: Vec<_> = (0..problem.objects).collect();
    coverage(problem, &[], k.div_ceil(2), |object| with_any(problem, object, &all))
}

fn greedy2(problem: &RandomProblem, k: usize) -> Vec<usize> {
    if k <= 1 {
        return best_step(problem, &[], k);
    }
    let hubs = hubs(problem, k);
    coverage(problem, &hubs, k - hubs.len(), |object| with_any(problem, object, &hubs))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn choices_follow_the_definitions(problem in testing::problems(8), k in 0..10usize, t in 2..5usize) {
        let chosen = |algorithm| Solver::new(k).algorithm(algorithm).step(t).solve(&problem).unwrap().chosen;
        let (first, second) = (greedy1(&problem, k, t.min(k).max(1)), greedy2(&problem, k));
        prop_assert_eq!(&chosen(Algorithm::Greedy1), &first);
        prop_assert_eq!(&chosen(Algorithm::Greedy2), &second);
        let value = |chosen| weigh(&problem, &covered(&problem, chosen));
        prop_assert_eq!(&chosen(Algorithm::Combined), if value(&second) > value(&first) { &second } else { &first });
        prop_assert_eq!(chosen(Algorithm::Single), greedy1(&problem, k, 1));
        prop_assert_eq!(chosen(Algorithm::Solo), coverage(&problem, &[], k, |object| covered(&problem, &[object])));
        prop_assert_eq!(chosen(Algorithm::Random).len(), k.min(problem.objects));
    }

    #[test]
    fn every_guarantee_holds(problem in testing::problems(9), k in 0..11usize) {
        testing::check_guarantees(&problem, k)?;
    }

    #[test]
    fn the_bitset_evaluator_matches_the_oracle(problem in testing::problems(7)) {
        testing::check_oracle(&problem)?;
        testing::check_evaluator(&problem)?;
    }

    #[test]
    fn the_lemmas_hold_on_the_way(problem in testing::problems(8), k in 2..9usize, t in 2..4usize) {
        let k = k.min(problem.objects);
        prop_assume!(k >= t);
        let baseline = weigh(&problem, &covered(&problem, &[]));
        let gain = |set: &Set| (weigh(&problem, set) - baseline) as f64 + 1e-9;
        let best = (testing::optimum(&problem, k, &[], &[])? - baseline) as f64;
        let (mut chosen, mut missing) = (Vec::new(), 1.0);
        while k - chosen.len() >= t && missing > 1e-3 {
            chosen.extend(best_step(&problem, &chosen, t));
            missing *= 1.0 - (t * (t - 1)) as f64 / (k * (k - 1)) as f64;
            prop_assert!(gain(&covered(&problem, &chosen)) >= (1.0 - missing) * best);
        }
        let all: Vec<_> = (0..problem.objects).collect();
        let mut reach = covered(&problem, &[]);
        reach.extend(hubs(&problem, k).into_iter().flat_map(|hub| with_any(&problem, hub, &all)));
        prop_assert!(gain(&reach) >= (1.0 - (-1f64).exp()) / 2.0 * best);
    }
}

/// Each pair covers its own element, plus `shift`.
struct Pairs {
    objects: usize,
    shift: usize,
}

impl Problem for Pairs {
    fn objects(&self) -> usize {
        self.objects
    }
    fn elements(&self) -> usize {
        self.objects * self.objects
    }
    fn cover(&self, i: usize, j: usize, out: &mut Cover) {
        out.insert(i * self.objects + j + self.shift);
    }
}

#[test]
fn guarantees_are_those_of_the_theorems() {
    let ratio = |algorithm, k| solve(&Pairs { objects: 20, shift: 0 }, algorithm, k).guarantee;
    let near = |found: Option<f64>, right: f64| {
        assert!((found.unwrap() - right).abs() < 1e-6, "{found:?}")
    };
    near(ratio(Algorithm::Greedy1, 5), 0.19);
    near(ratio(Algorithm::Greedy2, 5), 0.019_979);
    near(ratio(Algorithm::Combined, 5), 0.19);
    near(ratio(Algorithm::Combined, 50), 0.099_894);
    near(ratio(Algorithm::Greedy2, 1), 1.0);
    assert_eq!((ratio(Algorithm::Single, 5), ratio(Algorithm::Random, 5)), (None, None));
}

#[test]
fn an_element_out_of_range_is_a_typed_error() {
    for &algorithm in Algorithm::ALL {
        let error =
            Solver::new(4).algorithm(algorithm).solve(&Pairs { objects: 4, shift: 1 }).unwrap_err();
        assert!(
            matches!(error, Error::ElementOutOfRange { pair: Some((3, 3)), element: 16, .. }),
            "{error}"
        );
    }
}

#[test]
fn impossible_runs_are_refused_before_they_start() {
    let solver = Solver::new(10).algorithm(Algorithm::Greedy1);
    let error = solver.clone().step(8).solve(&Pairs { objects: 1000, shift: 0 }).unwrap_err();
    assert!(matches!(error, Error::StepTooLarge { largest: 4, .. }), "{error}");
    let error = solver.solve(&Pairs { objects: 1 << 24, shift: 0 }).unwrap_err();
    assert!(matches!(error, Error::OutOfMemory { .. }), "{error}");
    assert!(solver.step(1).solve(&Pairs { objects: 3, shift: 0 }).is_err());
}

#[test]
fn a_selection_refuses_misuse() {
    let mut selection = Selection::new(&Pairs { objects: 3, shift: 0 }).unwrap();
    assert_eq!((selection.add(1), selection.add(2), selection.remove(1)), (Ok(1), Ok(2), Ok(2)));
    assert!(matches!(selection.add(2), Err(Error::AlreadySelected { .. })));
    assert!(matches!(selection.add(3), Err(Error::ObjectOutOfRange { .. })));
    assert!(matches!(selection.remove(0), Err(Error::NotSelected { .. })));
}

//! How tight the bounds are, and what ends a run. That they hold is checked by `check_guarantees`.

use std::time::Duration;

use paircover::{
    Algorithm, Context, Cover, Dks, Evaluator, Mci, Problem, Result, SetCover, Solution, Solver,
    Stop, from_fn,
};

use crate::common::{Plain, on_threads, public_graph, rows, scattered, scramble, solve};

fn gap(solution: &Solution) -> f64 {
    solution.gap_percent().unwrap()
}

fn sets() -> SetCover {
    let set =
        |number: usize| (0..4 + number % 9).map(move |draw| scramble(16 * number + draw) % 900);
    SetCover::new(900, (0..300).map(set)).unwrap()
}

#[test]
fn every_kind_of_problem_gets_a_tight_bound() {
    let (graph, sets) = (scattered(400, 1600), sets());
    let tree = scattered(400, 420);
    // Each trip is served by a hub near its start, together with one near its end.
    let trips = from_fn(60, 3600, |i, j, out| {
        let near = |hub: usize| hub.saturating_sub(hub % 5)..60.min(hub + 3);
        out.extend(near(i).flat_map(|from| near(j).map(move |to| 60 * from + to)));
    });
    let cases: [(&dyn Problem, _, _); 5] = [
        (&sets, 60, 3.0),
        (&Plain(&sets), 60, 3.0),
        (&Dks::new(&graph), 300, 5.0),
        (&Mci::new(&tree, 0).unwrap(), 30, 8.0),
        (&trips, 9, 30.0),
    ];
    let gaps = cases.map(|(problem, k, most)| (gap(&solve(problem, Algorithm::Auto, k)), most));
    assert!(gaps.iter().all(|(gap, most)| gap <= most), "{gaps:?}");
}

/// A problem whose evaluator shows nothing but gains.
struct Own<'a>(&'a dyn Problem);
struct Opaque<'a>(Box<dyn Evaluator + 'a>);

impl Problem for Own<'_> {
    fn objects(&self) -> usize {
        self.0.objects()
    }
    fn elements(&self) -> usize {
        self.0.elements()
    }
    fn cover(&self, i: usize, j: usize, out: &mut Cover) {
        self.0.cover(i, j, out);
    }
    fn partners(&self, object: usize) -> Option<Vec<usize>> {
        self.0.partners(object)
    }
    fn evaluator(&self, context: &Context) -> Result<Box<dyn Evaluator + '_>> {
        Ok(Box::new(Opaque(self.0.evaluator(context)?)))
    }
}

impl Evaluator for Opaque<'_> {
    fn value(&self) -> u64 {
        self.0.value()
    }
    fn add(&mut self, object: usize, context: &Context) -> Result<()> {
        self.0.add(object, context)
    }
    fn remove(&mut self, object: usize, context: &Context) -> Result<()> {
        self.0.remove(object, context)
    }
    fn gains(&mut self, context: &Context) -> Result<&[u64]> {
        self.0.gains(context)
    }
    fn fork(&self) -> Box<dyn Evaluator + '_> {
        Box::new(Opaque(self.0.fork()))
    }
}

#[test]
fn a_users_evaluator_is_bounded_from_its_oracle() {
    let solution = solve(&Own(&sets()), Algorithm::Auto, 60);
    assert!(gap(&solution) <= 3.0, "{solution}");
}

#[test]
fn threads_change_no_bound() {
    let graph = scattered(700, 900);
    let problem = Mci::new(&graph, 0).unwrap();
    let [one, many] =
        [1, 3].map(|threads| on_threads(threads, || solve(&problem, Algorithm::Auto, 12)));
    assert!(!one.optimal);
    assert_eq!((one.chosen, one.upper_bound), (many.chosen, many.upper_bound));
}

#[test]
fn little_memory_gives_a_weaker_bound_and_no_error() {
    let (sets, mut budget) = (sets(), 1);
    let tight = loop {
        match Solver::new(60).max_memory(budget).solve(&sets) {
            Err(paircover::Error::OutOfMemory { needed, .. }) => budget = needed,
            outcome => break outcome.unwrap(),
        }
    };
    assert!(tight.upper_bound > solve(&sets, Algorithm::Auto, 60).upper_bound);
}

#[test]
fn a_run_ends_when_its_value_meets_a_bound() {
    let ruler = from_fn(59, 59, |i, j, out| out.extend((i < j).then_some(j - i)));
    for algorithm in [Algorithm::Auto, Algorithm::Exact] {
        let solver = Solver::new(13).algorithm(algorithm).require([0, 58]);
        let solution = solver.time_limit(Duration::from_secs(600)).solve(&ruler).unwrap();
        assert_eq!(
            (solution.value, solution.optimal, solution.stop),
            (Some(58), true, Stop::Finished)
        );
    }
}

#[test]
fn the_gap_is_rounded_up_to_two_digits() {
    let mut solution = solve(&sets(), Algorithm::Single, 2);
    assert_eq!(solution.gap_percent(), None);
    for (value, bound, gap) in
        [(0, 0, 0.0), (0, 7, 100.0), (2, 3, 34.0), (996, 1000, 0.4), (99_876, 100_000, 0.13)]
    {
        (solution.value, solution.upper_bound) = (Some(value), Some(bound));
        assert_eq!(solution.gap_percent(), Some(gap));
    }
    assert!(solution.to_string().contains("at most 0.13% below the optimum"));
}

#[test_with::env(PAIRCOVER_SHARED)]
#[test]
fn the_default_is_near_the_known_mci_bounds() {
    for case in rows("expected/mci-bounds.tsv") {
        let graph = public_graph(&case["file"]);
        if graph.nodes() < 2000 {
            let problem = Mci::new(&graph, graph.names().index(&case["target"]).unwrap()).unwrap();
            let bound =
                solve(&problem, Algorithm::Auto, case["k"].parse().unwrap()).upper_bound.unwrap();
            let [value, known] =
                ["value", "bound"].map(|column| case[column].parse::<u64>().unwrap());
            assert!((value..=known + known / 25).contains(&bound), "{bound} for {case:?}");
        }
    }
}

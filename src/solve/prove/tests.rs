//! The bounds and the tree by themselves. Through the public API, local search would leave them nothing
//! to find.

use proptest::prelude::*;

use super::*;
use crate::context::{Controls, Memory, Plan};
use crate::problem::total_weight;
use crate::solve::limits::{Costs, Limits, Merit};
use crate::solve::listed::on_all_pairs;
use crate::solve::run::{Answer, Run};
use crate::testing::{self, RandomProblem, seeded};
use crate::{Context, Dks, Mci, Problem, Result, Selection, from_fn};

/// A question in which the first `required` objects are chosen, and the last `excluded` may not be.
#[derive(Debug, Clone, Copy)]
struct Case {
    places: usize,
    required: usize,
    excluded: usize,
    /// Costs come from this seed, with a budget or a goal of so many tenths of all.
    priced: Option<(u64, u64, bool)>,
    /// Where the capped attempts stop.
    work: u64,
}

fn cases() -> impl Strategy<Value = Case> {
    let priced = prop::option::of((0..1000u64, 1..=10u64, any::<bool>()));
    (1..7usize, 0..2usize, 0..3usize, priced, prop_oneof![0..30_000u64, 0..600_000u64]).prop_map(
        |(places, required, excluded, priced, work)| Case {
            places,
            required,
            excluded,
            priced,
            work,
        },
    )
}

/// Random problems, half of them with weights that add up to nearly the largest `u64`.
fn weighted_problems() -> impl Strategy<Value = RandomProblem> {
    (testing::problems(12), any::<bool>()).prop_map(|(mut problem, is_heavy)| {
        let total = problem.weights.iter().sum::<u64>().max(1);
        let factor = if is_heavy { u64::MAX / total } else { 1 };
        for (weight, odd) in problem.weights.iter_mut().zip(0..) {
            *weight = (*weight * factor).saturating_sub(u64::from(is_heavy) * (odd % 7));
        }
        problem
    })
}

/// A run's choice, its merit, and the bound on merit that it has proved.
type Outcome = (Vec<usize>, Merit, Merit);

impl Case {
    /// What `work` makes of a run that has found nothing.
    fn bare(
        self,
        problem: &dyn Problem,
        budget: Option<u64>,
        work: impl for<'a> Fn(&mut Run<'a>, Prover<'a>, &Context) -> Result<()>,
    ) -> Result<Outcome> {
        self.with_run(problem, |run| {
            let context =
                &Context::new(&Controls::default(), Plan::within(Memory { given: budget }));
            on_all_pairs(run, context, |run| {
                let prover = Prover::new(run, context)?;
                work(run, prover, context)
            })?;
            assert_eq!(crate::value(problem, &run.best.chosen)?, run.best.value);
            assert!(run.limits.after(run.added()).is_some());
            Ok((run.best.chosen.clone(), run.merit(), run.enough()))
        })
    }

    fn with_run<T>(
        self,
        problem: &dyn Problem,
        work: impl FnOnce(&mut Run) -> Result<T>,
    ) -> Result<T> {
        let is_open = (0..problem.objects()).rev().map(|later| later >= self.excluded).collect();
        let mut root = Selection::of(problem, is_open, Context::default())?;
        root.take(&(0..self.required).collect::<Vec<_>>())?;
        let (open, (seed, tenths, is_goal)) = (root.open(), self.priced.unwrap_or_default());
        let costs = Costs::new(
            (0..problem.objects() as u64).map(|i| (seed * (i + 3) + i * i) % 11).collect(),
        );
        let mut limits =
            Limits { places: self.places, budget: self.places as u64, costs: None, goal: None };
        if self.priced.is_some() {
            limits = Limits {
                places: 2 * self.places,
                budget: u64::MAX,
                costs: Some(&costs),
                goal: None,
            };
            let gain = root.value_with(&open, &root.context)? - root.value();
            limits.goal = is_goal.then_some(root.value() + gain / 10 * tenths + gain % 10);
            limits.budget = if is_goal { u64::MAX } else { limits.cost_of(&open) * tenths / 16 };
        }
        work(&mut Run::new(problem, &root, &open, limits, total_weight(problem)?))
    }

    /// By brute force.
    fn best_merit(self, problem: &dyn Problem) -> Result<Merit> {
        fn best(run: &Run, selection: &mut Selection, open: &[usize]) -> Result<Merit> {
            if run.limits.after(&selection.objects()[run.root.objects().len()..]).is_none() {
                return Ok(0);
            }
            let mut most = run.merit_of(&Answer::of(selection));
            for (place, &object) in open.iter().enumerate() {
                selection.add(object)?;
                most = most.max(best(run, selection, &open[place + 1..])?);
                selection.remove(object)?;
            }
            Ok(most)
        }
        self.with_run(problem, |run| best(run, &mut run.root.clone(), run.open))
    }

    fn check(self, problem: &dyn Problem) -> Result<(), TestCaseError> {
        if problem.objects() <= self.required + self.excluded {
            return Ok(());
        }
        let best = self.best_merit(problem)?;

        // Synergies alone, covers, and both. The small budget cuts the rows of synergies short.
        for (rounds, dividing) in [(0, 0), (3, 0), (12, u64::MAX)] {
            let mut choices = Vec::new();
            for (workers, budget) in [(1, None), (4, None), (2, Some(30_000))] {
                let (chosen, merit, bound) =
                    self.bare(problem, budget, |run, mut prover, context| {
                        prover.tighten(run, rounds, u64::MAX, context)?;
                        prover.divide(run, dividing, context)?;
                        prover.prove(run, workers, context)
                    })?;
                prop_assert_eq!((merit, bound), (best, best));
                choices.push(chosen);
            }
            prop_assert_eq!(&choices[0], &choices[1]);
        }

        // A run keeps the least of its bounds, so one that holds at the end held after every round.
        let (_, merit, bound) = self.bare(problem, None, |run, mut prover, context| {
            for _ in 0..2 {
                prover.tighten(run, 200, self.work, context)?;
                prover.divide(run, self.work, context)?;
                prover.try_to_prove(run, self.work / 16, context)?;
                bound_by_limits(run, self.work, context)?;
                bound_by_all(run, self.work, context)?;
            }
            Ok(())
        })?;
        prop_assert!(merit <= best && best <= bound);
        Ok(())
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_tree_finds_the_optimum_and_no_stop_loses_it(
        problem in weighted_problems(),
        graph in testing::graphs(13),
        sets in testing::set_covers(12),
        case in cases(),
    ) {
        for problem in [&problem as &dyn Problem, &Dks::new(&graph), &sets, &Mci::new(&graph, 0)?] {
            case.check(problem)?;
        }
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn so_it_does_where_answers_stay_bitsets(seed in 1..1000usize, is_heavy: bool, case in cases()) {
        let problem = from_fn(10, 200, |i, j, out| {
            let size = if i == j { 3 } else { 24 };
            out.extend((0..size).map(|step| (seed * (10 * i + j) + step * (1 + (i + j) % 3)) % 200));
        });
        let unit = if is_heavy { u64::MAX / 600 } else { 1 };
        case.check(&problem.with_weights((0..200).map(|element| unit * (1 + element % 5)).collect()))?;
    }
}

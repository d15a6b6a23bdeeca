//! Each heuristic by itself, with no bound and no proof, against brute force.

use proptest::prelude::*;

use super::*;
use crate::solve::state::State;
use crate::solve::strategy::on_all_pairs;
use crate::solve::tests::{
    Case, audit, best_merit, cases, constrained_cases, first, weighted_problems, with_large_answers,
};
use crate::testing::{self, seeded};
use crate::{Dks, Mci, Problem};

const WORK: u64 = 400_000;
/// One attempt is a single cooling of annealing, or a single core. Either can end in a local optimum.
const RESTARTS: u64 = 50;

/// Panics unless `heuristic` takes `incumbent` to the best of `objects`, in at most so many `attempts`.
fn assert_best<H: Heuristic>(
    (mut heuristic, attempts): (H, u64),
    mut incumbent: Incumbent,
    objects: &[usize],
) -> Result<()> {
    let (model, context) = (incumbent.model, &Context::default());
    if !heuristic.supports(model) {
        return Ok(());
    }
    let best = best_merit(&mut State::new(model, context), objects)?;
    let attempt = Attempt { favourites: objects, ..Attempt::new(WORK, usize::MAX, context) };
    for number in 0..attempts {
        if incumbent.merit() < best {
            heuristic.improve(&mut incumbent, &Attempt { number, ..attempt })?;
            audit(&incumbent);
        }
    }
    let found = incumbent.merit();
    assert!(found >= best, "{} finds {found}, not {best}", std::any::type_name::<H>());
    Ok(())
}

fn check_on_listing(empty: &mut Incumbent) -> Result<()> {
    let (model, context) = (empty.model, &Context::default());
    if model.limits.rules().is_some() {
        return check_under_rules(empty.clone());
    }
    assert_best((IteratedSearch::default(), 1), empty.clone(), &model.open)?;
    assert_best((TabuSearch, 1), empty.clone(), &model.open)?;
    assert_best((Annealing, RESTARTS), empty.clone(), &model.open)?;
    assert_best((Rins, 1), empty.clone(), &model.open[..model.open.len().div_ceil(2)])?;
    if model.goal == Some(model.ceiling) && model.allows(&model.open) {
        let mut all = empty.clone();
        all.construct(context, |state| state.take(&model.open))?;
        assert_best((ElementWeighting, 1), all, &model.open)?;
    }
    Ok(())
}

/// Allowed selections can lie far apart, so only the two main heuristics together must find the best.
fn check_under_rules(mut incumbent: Incumbent) -> Result<()> {
    let (model, attempt) =
        (incumbent.model, &Attempt::new(WORK, usize::MAX, &incumbent.model.root.context));
    IteratedSearch::default().improve(&mut incumbent, attempt)?;
    if ElementWeighting.supports(model) {
        ElementWeighting.improve(&mut incumbent, attempt)?;
    }
    audit(&incumbent);
    assert_best((EjectionAnnealing::default(), RESTARTS), incumbent, &model.open)
}

/// Constructions are feasible, and a swap search ends where no swap helps.
fn check_starts(first: &Incumbent) -> Result<()> {
    let (model, context) = (first.model, &Context::default());
    let (mut built, mut repaired) = (first.clone(), Incumbent::new(model));
    construct_from_sample(&mut built, context)?;
    construct_from(&model.open, &mut repaired, context)?;
    [&built, &repaired].into_iter().for_each(audit);
    let all = model.root.value_with(&model.open, context)?;
    assert!(!model.allows(&model.open) || repaired.value() >= model.goal.unwrap_or(all).min(all));
    let swapped = swap_search(State::with(model, built.added(), context)?, usize::MAX, u64::MAX)?;
    let mut state = State::with(model, &swapped, context)?;
    for &leaving in swapped.iter().filter(|_| model.is_count()) {
        let value = state.value();
        state.remove(leaving)?;
        let open = state.open();
        assert_eq!(best_merit(&mut state, &open)?, value.into());
        state.add(leaving)?;
    }
    Ok(())
}

fn check(case: &Case, problem: &dyn Problem) -> Result<()> {
    let Some(model) = &case.model(problem)? else { return Ok(()) };
    let Some(mut empty) = first(model)? else { return Ok(()) };
    check_starts(&empty)?;
    let mut cores = CoreSearch::new(&empty, u64::MAX);
    if model.limits.rules().is_none() {
        assert_best((cores, RESTARTS), empty.clone(), &model.open)?;
    } else if cores.supports(model) {
        let (mut copy, attempt) =
            (empty.clone(), Attempt::new(WORK, PATIENCE, &model.root.context));
        (0..4).try_for_each(|_| cores.improve(&mut copy, &attempt).map(|()| audit(&copy)))?;
    }
    on_all_pairs(&mut empty, &Context::default(), check_on_listing)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn each_heuristic_finds_the_optimum(
        problem in weighted_problems(),
        graph in testing::graphs(13),
        sets in testing::set_covers(12),
        seed in 1..1000usize,
        case in cases(),
    ) {
        let (dks, mci, dense) = (Dks::new(&graph), Mci::new(&graph, 0)?, with_large_answers(seed, 1));
        for problem in [&problem as &dyn Problem, &dks, &sets, &mci, &dense] {
            check(&case, problem)?;
            check(&Case { slots: 12, priced: Some((seed as u64, 10, true)), ..case.clone() }, problem)?;
        }
    }

    #[test]
    fn so_they_do_under_side_constraints(
        problem in weighted_problems(),
        graph in testing::graphs(13),
        case in constrained_cases(),
    ) {
        check(&case, &problem)?;
        check(&case, &Dks::new(&graph))?;
    }
}

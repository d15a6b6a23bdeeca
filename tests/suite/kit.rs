//! The test kit and the solver, against evaluators and oracles with planted bugs.

use std::sync::{Arc, Mutex};

use paircover::testing::{check_evaluator, check_guarantees, check_oracle, optimum};
use paircover::{Context, Cover, Error, Evaluator, Problem, Result, Solver, from_fn};

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    None,
    SharedFork,
    /// The value is too high from this many selected objects.
    From(usize),
    /// This object's gain is too low.
    GainOf(usize),
    StraySynergy,
}

/// Each object covers an element alone, and each two neighbours another.
struct Chain(usize, Bug);

impl Problem for Chain {
    fn objects(&self) -> usize {
        self.0
    }

    fn elements(&self) -> usize {
        2 * self.0
    }

    fn cover(&self, i: usize, j: usize, out: &mut Cover) {
        out.extend((j - i < 2).then_some(i + j));
    }

    fn evaluator(&self, _: &Context) -> Result<Box<dyn Evaluator + '_>> {
        let is_in = Arc::new(Mutex::new(vec![false; self.0]));
        Ok(Box::new(Planted { bug: self.1, is_in, gains: Vec::new() }))
    }
}

struct Planted {
    bug: Bug,
    is_in: Arc<Mutex<Vec<bool>>>,
    gains: Vec<u64>,
}

impl Evaluator for Planted {
    fn value(&self) -> u64 {
        let is_in = self.is_in.lock().unwrap();
        let count = is_in.iter().filter(|&&is_in| is_in).count();
        let extra = matches!(self.bug, Bug::From(first) if count >= first);
        (count + is_in.windows(2).filter(|two| two[0] && two[1]).count()) as u64 + u64::from(extra)
    }

    fn add(&mut self, object: usize, _: &Context) -> Result<()> {
        self.is_in.lock().unwrap()[object] = true;
        Ok(())
    }

    fn remove(&mut self, object: usize, _: &Context) -> Result<()> {
        self.is_in.lock().unwrap()[object] = false;
        Ok(())
    }

    fn gains(&mut self, context: &Context) -> Result<&[u64]> {
        let is_in = self.is_in.lock().unwrap().clone();
        let at = |object: usize| u64::from(is_in.get(object) == Some(&true));
        let own = |object| u64::from(self.bug != Bug::GainOf(object));
        let gain = |i: usize| (1 - at(i)) * (own(i) + at(i.wrapping_sub(1)) + at(i + 1));
        self.gains = (0..is_in.len()).map(gain).collect();
        context.spend(4 * is_in.len() as u64).map(|()| &self.gains[..])
    }

    fn fork(&self) -> Box<dyn Evaluator + '_> {
        let own = Arc::new(Mutex::new(self.is_in.lock().unwrap().clone()));
        let is_in = if self.bug == Bug::SharedFork { self.is_in.clone() } else { own };
        Box::new(Self { bug: self.bug, is_in, gains: Vec::new() })
    }

    fn synergies(&mut self, object: usize, _: &Context) -> Result<Vec<(usize, u64)>> {
        let objects = self.is_in.lock().unwrap().len();
        let mut near = vec![object.wrapping_sub(1), object + 1];
        near.retain(|&other| other < objects);
        near.extend((self.bug == Bug::StraySynergy).then_some(objects));
        Ok(near.into_iter().map(|other| (other, 1)).collect())
    }
}

#[test]
fn planted_bugs_are_found_at_any_size() {
    for objects in [10, 500] {
        check_evaluator(&Chain(objects, Bug::None)).unwrap();
        let found = |bug| check_evaluator(&Chain(objects, bug)).unwrap_err().to_string();
        assert!(found(Bug::SharedFork).contains("fork() shares its state"));
        assert!(found(Bug::From(7)).contains("should be"));
        assert!(found(Bug::From(objects.min(65))).contains("should be"));
        assert!(found(Bug::GainOf(objects / 3)).contains("gains"));
        assert!(found(Bug::StraySynergy).contains("out of range"));
    }
}

#[test]
fn large_problems_are_sampled() {
    let sound = Chain(3000, Bug::None);
    check_oracle(&sound).unwrap();
    check_guarantees(&sound, 5).unwrap();
    assert!(check_guarantees(&Chain(3000, Bug::From(3)), 5).is_err());
    assert!(matches!(optimum(&sound, 5, &[], &[]), Err(Error::TooLarge { .. })));
    let forgetful = from_fn(3000, 3000, |i, j, out| out.extend((j == i + 1).then_some(i)));
    let found = check_oracle(&forgetful.with_partners(|_| [0usize; 0])).unwrap_err();
    assert!(found.to_string().contains("not partners"));
}

#[test]
fn an_oracle_for_the_wrong_order_is_pointed_out() {
    let backward = from_fn(6, 11, |i, j, out| out.extend((i > j).then_some(i + j)));
    assert!(check_oracle(&backward).unwrap_err().to_string().contains("only for i > j"));
    check_oracle(&from_fn(6, 6, |i, j, out| out.extend([i, j]))).unwrap();
}

#[test]
fn a_wrong_evaluator_ends_a_run_with_an_error() {
    let solve = |bug| Solver::new(4).solve(&Chain(10, bug));
    assert_eq!(solve(Bug::None).unwrap().value, Some(7));
    assert!(matches!(solve(Bug::From(3)), Err(Error::WrongEvaluator { .. })));
    assert!(solve(Bug::StraySynergy).unwrap_err().to_string().contains("evaluator's synergies"));
}

#[test]
fn an_evaluator_is_trusted_only_for_the_problem_that_it_was_built_for() {
    let inner = {
        struct Twin;
        impl Problem for Twin {
            fn objects(&self) -> usize {
                4
            }
            fn elements(&self) -> usize {
                8
            }
            fn cover(&self, i: usize, j: usize, out: &mut Cover) {
                out.insert(i + j);
            }
        }
        Twin
    };
    // It has the name of the first, covers nothing, and hands out the first one's evaluator.
    let outer = {
        struct Twin(Box<dyn Problem>);
        impl Problem for Twin {
            fn objects(&self) -> usize {
                4
            }
            fn elements(&self) -> usize {
                8
            }
            fn cover(&self, _: usize, _: usize, _: &mut Cover) {}
            fn evaluator(&self, context: &Context) -> Result<Box<dyn Evaluator + '_>> {
                self.0.evaluator(context)
            }
        }
        assert_eq!(std::any::type_name::<Twin>(), std::any::type_name_of_val(&inner));
        Twin(Box::new(inner))
    };
    assert!(matches!(Solver::new(2).solve(&outer), Err(Error::WrongEvaluator { .. })));
}

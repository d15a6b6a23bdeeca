//! The paper's integer program.

use crate::context::Memory;
use crate::lists::Lists;
use crate::problem::{Partners, ask};
use crate::solve::terms::Terms;
use crate::{Context, Cover, Decimals, Error, Problem, Result};

/// With no partner lists, the pairs times the elements may be at most this.
const MOST_DENSE_WORK: u128 = 200_000_000_000;
const MOST_TERMS: usize = 50_000_000;
const BYTES_PER_TERM: u64 = 40;

/// A problem as an integer program, from [`Solver::integer_program`](crate::Solver::integer_program).
///
/// `x_i` is 1 if object `i` is chosen. `y_i_j` is at most `x_i` and `x_j`. `z_e` is at most 1, and at
/// most the sum of the `x` and `y` that cover element `e`. The objective is the weight of the `z`
/// plus the baseline, so its optimum is the problem's. With a goal that is a constraint, and the
/// objective is the cost.
#[derive(Debug, Clone)]
pub struct IntegerProgram {
    pub(super) terms: Terms,
    /// How the objective is written.
    pub(super) units: Decimals,
    pub(super) objects: Vec<usize>,
    pub(super) required: Vec<usize>,
    pub(super) baseline: u64,
    /// Objects, as `(i, i)`, and pairs that cover something which their members do not cover alone.
    pub(super) groups: Vec<(usize, usize)>,
    /// The elements that can be covered, with their weights, and for each the groups that cover it.
    pub(super) elements: Vec<(usize, u64)>,
    pub(super) covers: Lists<u32>,
}

impl IntegerProgram {
    pub(in crate::solve) fn new(
        problem: &dyn Problem,
        asked: &Terms,
        required: Vec<usize>,
        allowed: &[bool],
        context: &Context,
    ) -> Result<Self> {
        let objects: Vec<_> = (0..allowed.len()).filter(|&object| allowed[object]).collect();
        let (advice, memory) = ("use fewer candidates", context.plan.memory);
        let held = 2 * Cover::bytes(problem.elements()) + 32 * allowed.len() as u64;
        let partners = Partners::of(problem, 0, context)?;
        let dense = if partners.lists.is_some() { 0 } else { objects.len() as u128 };
        let size =
            (dense * objects.len() as u128 / 2).saturating_mul(problem.elements() as u128 + 1000);
        if size > MOST_DENSE_WORK {
            return Err(Error::TooLarge {
                what: "the steps to list the integer program",
                size,
                limit: MOST_DENSE_WORK,
                advice,
            });
        }
        Memory::default().require(held, advice)?;

        let weight = |element: usize| problem.weights().map_or(1, |weights| weights[element]);
        let (mut baseline, mut out) =
            (Cover::new(problem.elements()), Cover::new(problem.elements()));
        ask(problem, None, &mut baseline)?;
        // For each group, the elements that it adds, ascending. Object `objects[g]` is group `g`.
        let (mut groups, mut added) = (Vec::new(), Lists::<usize>::new());
        let (mut terms, needed) = (0, |terms: usize| held + BYTES_PER_TERM * terms as u64);
        let mut list = |i: usize, j: usize| {
            context.watch.check()?;
            ask(problem, Some((i, j)), &mut out)?;
            let alone = |object, element| {
                i != j
                    && objects
                        .binary_search(&object)
                        .is_ok_and(|group| added[group].binary_search(&element).is_ok())
            };
            let mut fresh: Vec<_> = out
                .elements()
                .filter(|&e| !baseline.contains(e) && weight(e) > 0 && !alone(i, e) && !alone(j, e))
                .collect();
            fresh.sort_unstable();
            terms += fresh.len();
            if terms > MOST_TERMS {
                return Err(Error::TooLarge {
                    what: "the terms of the integer program",
                    size: terms as u128,
                    limit: MOST_TERMS as u128,
                    advice,
                });
            }
            // Past the budget it only counts on, so that the refusal can say what would do.
            if i == j || (!fresh.is_empty() && memory.fits(needed(terms))) {
                groups.push((i, j));
                added.push(fresh);
            }
            Ok(())
        };
        context.watch.begin("integer program", objects.len());
        objects.iter().try_for_each(|&object| list(object, object))?;
        for &i in &objects {
            let mut others = partners
                .list(i)
                .map_or_else(|| objects.clone(), |list| list.iter().map(|&j| j as usize).collect());
            others.retain(|&j| j > i);
            others.into_iter().try_for_each(|j| list(i, j))?;
            context.watch.advance(1);
        }

        memory.require(needed(terms), advice)?;

        let mut terms: Vec<_> =
            added.entries().map(|(group, &element)| (element, group as u32)).collect();
        terms.sort_unstable();
        let (mut elements, mut covers) = (Vec::new(), Lists::new());
        for terms in terms.chunk_by(|a, b| a.0 == b.0) {
            elements.push((terms[0].0, weight(terms[0].0)));
            covers.push(terms.iter().map(|term| term.1));
        }
        Ok(Self {
            terms: asked.clone(),
            units: Decimals::default(),
            objects,
            required,
            baseline: baseline.elements().map(weight).sum(),
            groups,
            elements,
            covers,
        })
    }
}

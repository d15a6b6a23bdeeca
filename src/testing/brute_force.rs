//! Values straight from the definition.

use std::collections::BTreeSet;

use super::violation::{Violation, ensure};
use crate::problem::total_weight;
use crate::{Cover, Error, Problem, Result};

pub(super) type Set = BTreeSet<usize>;

/// Brute force gives up past this many selections.
const MOST_SELECTIONS: f64 = 1e8;

/// Every answer of an oracle.
pub(super) struct Answers<'p> {
    problem: &'p dyn Problem,
    baseline: Set,
    /// Indexed by the larger object, then the smaller.
    pairs: Vec<Vec<Set>>,
}

fn ask(problem: &dyn Problem, pair: Option<(usize, usize)>) -> Result<Set> {
    let mut out = Cover::new(problem.elements());
    out.ask(problem, pair)?;
    Ok(out.elements().collect())
}

impl<'p> Answers<'p> {
    pub fn new(problem: &'p dyn Problem) -> Result<Self> {
        total_weight(problem)?;
        let row = |j| (0..=j).map(|i| ask(problem, Some((i, j)))).collect();
        let pairs = (0..problem.objects()).map(row).collect::<Result<_>>()?;
        Ok(Self { problem, baseline: ask(problem, None)?, pairs })
    }

    /// What the objects in `selected` and `more` cover.
    pub fn covered(&self, selected: &[usize], more: &[usize]) -> Set {
        let all = [selected, more].concat();
        let pairs = all
            .iter()
            .flat_map(|&j| all.iter().filter(move |&&i| i <= j).map(move |&i| &self.pairs[j][i]));
        pairs.flatten().chain(&self.baseline).copied().collect()
    }

    pub fn weigh<'s>(&self, elements: impl IntoIterator<Item = &'s usize>) -> u64 {
        elements
            .into_iter()
            .map(|&element| self.problem.weights().map_or(1, |weights| weights[element]))
            .sum()
    }

    pub fn value(&self, selected: &[usize], more: &[usize]) -> u64 {
        self.weigh(&self.covered(selected, more))
    }

    fn best(&self, selected: &mut Vec<usize>, open: &[usize], places: usize) -> u64 {
        if places == 0 || places >= open.len() {
            return self.value(selected, &open[..places.min(open.len())]);
        }
        let with = |first: usize| {
            selected.push(open[first]);
            let value = self.best(selected, &open[first + 1..], places - 1);
            selected.pop();
            value
        };
        (0..=open.len() - places).map(with).max().unwrap_or(0)
    }
}

/// The best value of at most `k` objects that include `required` and avoid `excluded`, found by
/// trying every selection.
///
/// # Errors
/// When the problem is inconsistent, or there are more than 10⁸ selections.
pub fn optimum(
    problem: &dyn Problem,
    k: usize,
    required: &[usize],
    excluded: &[usize],
) -> Result<u64> {
    let objects = problem.objects();
    required.iter().chain(excluded).try_for_each(|&object| Error::check_object(object, objects))?;
    let mut selected: Vec<_> = (0..objects).filter(|object| required.contains(object)).collect();
    let open: Vec<_> = (0..objects)
        .filter(|object| !required.contains(object) && !excluded.contains(object))
        .collect();
    let places = k.saturating_sub(selected.len()).min(open.len());
    let count: f64 =
        (0..places).map(|taken| (open.len() - taken) as f64 / (taken + 1) as f64).product();
    if count > MOST_SELECTIONS {
        let (size, limit) = (count as u128, MOST_SELECTIONS as u128);
        return Err(Error::TooLarge {
            what: "the selections to try",
            size,
            limit,
            advice: "test a smaller instance",
        });
    }
    Ok(Answers::new(problem)?.best(&mut selected, &open, places))
}

/// Checks the contract of [`Problem`]: elements in range, one weight each, the same answer when
/// asked again, and partner lists that are symmetric and miss no pair that matters.
///
/// # Errors
/// The first breach found.
pub fn check_oracle(problem: &dyn Problem) -> Result<(), Violation> {
    let (answers, objects) = (Answers::new(problem)?, problem.objects());
    ensure!(ask(problem, None)? == answers.baseline, "the baseline changed when asked again");
    let partners: Vec<_> = (0..objects).map(|object| problem.partners(object)).collect();
    partners
        .iter()
        .flatten()
        .flatten()
        .try_for_each(|&partner| Error::check_object(partner, objects))?;
    let lists = |i: usize, j| partners[i].as_ref().is_none_or(|list| list.contains(&j));
    for j in 0..objects {
        for i in 0..=j {
            let again = ask(problem, Some((i, j)))?;
            ensure!(again == answers.pairs[j][i], "cover({i}, {j}) changed when asked again");
            if i < j && !(lists(i, j) && lists(j, i)) {
                let one_sided =
                    partners[i].is_some() && partners[j].is_some() && lists(i, j) != lists(j, i);
                ensure!(!one_sided, "only one of objects {i} and {j} lists the other as a partner");
                let apart = &answers.covered(&[i], &[]) | &answers.covered(&[j], &[]);
                ensure!(
                    again.is_subset(&apart),
                    "objects {i} and {j} cover more together, but are not partners"
                );
            }
        }
    }
    Ok(())
}

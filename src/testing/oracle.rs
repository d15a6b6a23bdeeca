//! An oracle against its contract.

use std::hash::BuildHasher;
use std::panic::{AssertUnwindSafe, catch_unwind};

use rand::RngExt;
use rand::seq::SliceRandom;
use rustc_hash::FxBuildHasher;

use super::answers::{Answers, Words};
use super::sample::Sampler;
use super::violation::{Violation, ensure};
use crate::{Error, Problem, Result};

/// The check ends after this many pairs, or answers of this many words of 64 elements in all.
const MOST_PAIRS: usize = 1 << 19;
const MOST_WORDS: usize = 1 << 26;

/// Checks the contract of [`Problem`]: elements in range, one weight each, the same answer when
/// asked again, and partner lists that are symmetric and miss no pair that matters.
///
/// It asks about every pair of up to about 1,000 objects, and about a seeded sample where there are
/// more, or where answers are large. If no pair adds anything, it also asks with `i > j`, as no
/// solver does, to find an oracle that expects that order.
///
/// # Errors
/// The first breach found.
pub fn check_oracle(problem: &dyn Problem) -> Result<(), Violation> {
    let answers = Answers::new(problem)?;
    ensure!(answers.recall(None)? == answers.ask(None)?, "the baseline changed when asked again");
    let partners = partner_lists(problem)?;
    let lists = |i: usize, j| partners[i].as_ref().map(|list| list.binary_search(&j).is_ok());
    let (mut pairs, mut pairs_matter) = (pairs(problem), false);
    let (mut hashes, mut total) = (Vec::new(), 0);
    for &(i, j) in &pairs {
        if total > MOST_WORDS {
            break;
        }
        let words = answers.recall(Some((i, j)))?;
        hashes.push(FxBuildHasher.hash_one(&words));
        total += words.len();
        if i < j && adds(&answers, (i, j), &words)? {
            pairs_matter = true;
            ensure!(
                lists(i, j) != Some(false) && lists(j, i) != Some(false),
                "objects {i} and {j} cover more together, but are not partners"
            );
        }
    }
    pairs.truncate(hashes.len());
    for (&(i, j), &hash) in pairs.iter().zip(&hashes).rev() {
        let is_same = hash == FxBuildHasher.hash_one(answers.ask(Some((i, j)))?);
        ensure!(is_same, "cover({i}, {j}) changed when asked again");
    }
    pairs.retain(|&(i, j)| !pairs_matter && i < j && lists(i, j) != Some(false));
    check_order(&answers, &pairs)
}

/// Each object's partners, ascending.
fn partner_lists(problem: &dyn Problem) -> Result<Vec<Option<Vec<usize>>>, Violation> {
    let mut partners: Vec<_> = (0..problem.objects()).map(|i| problem.partners(i)).collect();
    partners.iter_mut().flatten().for_each(|list| list.sort_unstable());
    for (i, list) in partners.iter().enumerate() {
        for &j in list.iter().flatten() {
            Error::check_object(j, partners.len())?;
            ensure!(
                partners[j].as_ref().is_none_or(|list| list.binary_search(&i).is_ok()),
                "only one of objects {i} and {j} lists the other as a partner"
            );
        }
    }
    Ok(partners)
}

/// Pairs `i ≤ j` in a seeded order: all, if they are few enough.
fn pairs(problem: &dyn Problem) -> Vec<(usize, usize)> {
    let (objects, mut sampler) = (problem.objects(), Sampler::new(problem));
    let all = (0..objects).flat_map(|j| (0..=j).map(move |i| (i, j)));
    let mut pairs: Vec<_> = all.take(MOST_PAIRS + 1).collect();
    if pairs.len() > MOST_PAIRS {
        pairs.truncate(MOST_PAIRS / 4);
        pairs.fill_with(|| {
            let i = sampler.rng.random_range(0..objects);
            let j = sampler.companion(i);
            (i.min(j), i.max(j))
        });
    }
    pairs.shuffle(&mut sampler.rng);
    pairs
}

/// Whether `words` hold anything that neither the baseline nor `i` or `j` alone covers.
fn adds(answers: &Answers, (i, j): (usize, usize), words: &Words) -> Result<bool> {
    let apart =
        [answers.recall(None)?, answers.recall(Some((i, i)))?, answers.recall(Some((j, j)))?];
    let word_of = |words: &Words, index| {
        words.binary_search_by_key(&index, |word| word.0).map_or(0, |position| words[position].1)
    };
    let rest =
        |&(index, word)| apart.iter().fold(word, |rest, known| rest & !word_of(known, index));
    Ok(words.iter().map(rest).any(|rest: u64| rest != 0))
}

/// None of `pairs` adds anything, so none may do so the other way round.
fn check_order(answers: &Answers, pairs: &[(usize, usize)]) -> Result<(), Violation> {
    for &(i, j) in pairs {
        // An oracle is free to refuse this question, in any way.
        let Ok(Ok(words)) = catch_unwind(AssertUnwindSafe(|| answers.ask(Some((j, i))))) else {
            break;
        };
        ensure!(
            !adds(answers, (i, j), &words)?,
            "the oracle seems to answer only for i > j: cover({j}, {i}) adds elements, and \
             cover({i}, {j}) does not. Solvers ask only with i ≤ j"
        );
    }
    Ok(())
}

//! Sorts listed elements into their forms.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::links::Links;
use super::pair_weights::PairWeights;
use super::problem::Compiled;
use super::sets::Sets;
use crate::lists::Lists;
use crate::{Context, Result};

/// The most memory that a row takes, while it is compiled or in a run; and the work of compiling it.
pub(in crate::evaluate) const BYTES_PER_ROW: u64 = 96;
pub(in crate::evaluate) const WORK_PER_ROW: u64 = 100;

/// Each of `rows` is `[i, j, element]` with `i ≤ j`, and none is there twice. The rows of any two
/// elements come in the same order.
pub(in crate::evaluate) fn compile(
    objects: usize,
    baseline: u64,
    mut rows: Vec<[u32; 3]>,
    weights: Option<&[u64]>,
    context: &Context,
) -> Result<Compiled<'static>> {
    let quarter = WORK_PER_ROW / 4 * rows.len() as u64;
    let (elements, weights) = renumber(&mut rows, weights);
    let weight = |element: u32| weights.as_ref().map_or(1, |weights| weights[element as usize]);
    let mut counts = vec![0u8; elements];
    for row in &rows {
        counts[row[2] as usize] = counts[row[2] as usize].saturating_add(1);
    }
    let is_lone = |row: &&[u32; 3]| counts[row[2] as usize] == 1;

    let (mut own, mut lone_pairs) = (vec![0; objects], 0);
    for &[i, j, element] in rows.iter().filter(is_lone) {
        own[i as usize] += weight(element) * u64::from(i == j);
        lone_pairs += usize::from(i != j);
    }
    let pair_weights = || {
        let pairs = rows.iter().filter(is_lone).filter(|row| row[0] != row[1]);
        pairs.map(|&[i, j, element]| (i, j, weight(element)))
    };
    let pair_weights =
        (lone_pairs > 0).then(|| PairWeights::new(objects, lone_pairs, pair_weights));
    context.spend(quarter)?;

    rows.retain(|row| !is_lone(&row));
    let keys = if rows.is_empty() { 0 } else { elements };
    let by_element =
        Lists::group(keys, || rows.iter().map(|&[i, j, element]| (element as usize, [i, j])));
    drop(rows);
    let (alone, joint): (Vec<_>, Vec<_>) = (merge(&by_element, weight).into_iter())
        .partition(|(pairs, _)| pairs.iter().all(|[i, j]| i == j));
    context.spend(quarter)?;

    let members = || {
        let numbered = alone.iter().zip(0..);
        numbered.flat_map(|((loops, _), e)| loops.iter().map(move |&[i, _]| (i as usize, e)))
    };
    let sets = (!alone.is_empty()).then(|| {
        let weights = alone.iter().map(|&(_, weight)| weight).collect();
        Sets::new(Cow::Owned(Lists::group(objects, members)), alone.len(), Some(weights), context)
    });
    let (groups, weights): (Vec<_>, _) = joint.into_iter().unzip();
    let links = (!groups.is_empty()).then(|| Links::new(objects, &groups, weights));
    context.spend(2 * quarter)?;
    Ok(Compiled::new(objects, baseline, own, pair_weights, sets.transpose()?, links))
}

/// Closes the gaps between the elements in use if they are few. Returns their number and weights.
fn renumber<'w>(
    rows: &mut [[u32; 3]],
    weights: Option<&'w [u64]>,
) -> (usize, Option<Cow<'w, [u64]>>) {
    let elements = rows.iter().map(|row| row[2] as usize + 1).max().unwrap_or(0);
    if elements <= 2 * rows.len() {
        return (elements, weights.map(Cow::Borrowed));
    }
    let (mut numbers, mut used) = (FxHashMap::default(), Vec::new());
    for [_, _, element] in rows {
        *element = *numbers.entry(*element).or_insert_with(|| {
            used.push(*element as usize);
            used.len() as u32 - 1
        });
    }
    (used.len(), weights.map(|weights| used.iter().map(|&element| weights[element]).collect()))
}

/// Each different list of pairs, with the weight of all the elements that have it.
fn merge(by_element: &Lists<[u32; 2]>, weight: impl Fn(u32) -> u64) -> Vec<(&[[u32; 2]], u64)> {
    let (mut positions, mut merged) = (FxHashMap::default(), Vec::new());
    for element in (0..by_element.len()).filter(|&element| !by_element[element].is_empty()) {
        let pairs = &by_element[element];
        let position = *positions.entry(pairs).or_insert_with(|| {
            merged.push((pairs, 0));
            merged.len() - 1
        });
        merged[position].1 += weight(element as u32);
    }
    merged
}

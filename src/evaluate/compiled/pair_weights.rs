//! Weights on pairs. An object's margin is the weight of its pairs with selected objects.

use std::borrow::Cow;

use crate::evaluate::shift::shift;
use crate::kernels::Isa;
use crate::lists::Lists;

#[derive(Clone)]
pub(super) enum PairWeights<'p> {
    /// Ascending partners, and the weight of each entry; with `None`, 1.
    Lists { partners: Cow<'p, Lists<u32>>, weights: Option<Vec<u64>> },
    /// A row for each object, so that a move is one vector addition.
    Matrix { objects: usize, weights: Vec<u32> },
}

impl PairWeights<'_> {
    /// `pair_weights` gives `(first, second, weight)`, `count` times. The weights of repeats add up.
    pub fn new<I: Iterator<Item = (u32, u32, u64)>>(
        objects: usize,
        count: usize,
        pair_weights: impl Fn() -> I,
    ) -> Self {
        let is_dense = objects.saturating_mul(objects) <= count.saturating_mul(12);
        if let Some(matrix) = is_dense.then(|| Self::matrix(objects, pair_weights())).flatten() {
            return matrix;
        }
        let both_ways = || {
            pair_weights()
                .flat_map(|(i, j, weight)| [(i as usize, (j, weight)), (j as usize, (i, weight))])
        };
        let (grouped, mut partners, mut weights) = (
            Lists::group(objects, both_ways).sorted_by_key(|entry| entry.0),
            Lists::new(),
            Vec::new(),
        );
        for object in 0..objects {
            let merged = grouped[object].chunk_by(|a, b| a.0 == b.0);
            partners.push(merged.clone().map(|same| same[0].0));
            weights.extend(merged.map(|same| same.iter().map(|entry| entry.1).sum::<u64>()));
        }
        let weights = weights.iter().any(|&weight| weight != 1).then_some(weights);
        Self::Lists { partners: Cow::Owned(partners), weights }
    }

    /// `None` if a weight does not fit its cell.
    fn matrix(objects: usize, pair_weights: impl Iterator<Item = (u32, u32, u64)>) -> Option<Self> {
        const TILE: usize = 16;
        let mut weights = vec![0u32; objects * objects];
        for (i, j, weight) in pair_weights {
            let cell = &mut weights[i.max(j) as usize * objects + i.min(j) as usize];
            *cell = cell.checked_add(weight.try_into().ok()?)?;
        }
        // Mirrored a few columns at a time, so that the rows being written stay in the cache.
        for first in (0..objects).step_by(TILE) {
            for j in first..objects {
                for i in first..j.min(first + TILE) {
                    weights[i * objects + j] = weights[j * objects + i];
                }
            }
        }
        Some(Self::Matrix { objects, weights })
    }

    /// Calls `visit` with each partner of `object` and their weight, ascending. Returns the work.
    #[inline]
    pub fn for_each(&self, object: usize, mut visit: impl FnMut(usize, u64)) -> usize {
        match self {
            Self::Lists { partners, weights: None } => {
                partners[object].iter().for_each(|&partner| visit(partner as usize, 1));
                partners[object].len()
            }
            Self::Lists { partners, weights: Some(weights) } => {
                let pair_weights = partners[object].iter().zip(&weights[partners.start(object)..]);
                pair_weights.for_each(|(&partner, &weight)| visit(partner as usize, weight));
                partners[object].len()
            }
            Self::Matrix { objects, weights } => {
                let row = weights[object * objects..][..*objects].iter().enumerate();
                row.filter(|cell| *cell.1 > 0)
                    .for_each(|(other, &weight)| visit(other, weight.into()));
                *objects
            }
        }
    }

    pub fn bytes(&self) -> u64 {
        match self {
            Self::Lists { partners, .. } => 5 * partners.bytes(),
            Self::Matrix { weights, .. } => 4 * weights.len() as u64,
        }
    }

    pub fn heaviest(&self, object: usize) -> u64 {
        let mut heaviest = 0;
        self.for_each(object, |_, weight| heaviest = heaviest.max(weight));
        heaviest
    }

    /// Updates `margins` for the addition or removal of `object`, and returns the work.
    #[inline]
    pub fn change<const ADDING: bool>(&self, object: usize, margins: &mut [u64]) -> usize {
        let Self::Matrix { objects, weights } = self else {
            return self
                .for_each(object, |partner, weight| shift(&mut margins[partner], weight, ADDING));
        };
        Isa::best().run(
            #[inline(always)]
            || {
                for (margin, &weight) in margins.iter_mut().zip(&weights[object * objects..]) {
                    shift(margin, weight.into(), ADDING);
                }
            },
        );
        objects / 3
    }
}

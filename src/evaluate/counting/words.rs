//! Sets of elements as words of 64 bits, sparse or dense.

use crate::Cover;
use crate::kernels::{Isa, count_ones, ones};

/// What one pair covers.
#[derive(Clone, Copy)]
pub(super) enum Answer<'a> {
    /// Some words, each with its index.
    Sparse(&'a [(usize, u64)]),
    /// Every word.
    Dense(&'a [u64]),
}

impl<'a> Answer<'a> {
    /// The words, each with its index.
    #[inline]
    pub fn words(self) -> impl Iterator<Item = (usize, u64)> + 'a {
        let (sparse, dense): (&[_], &[_]) = match self {
            Self::Sparse(words) => (words, &[]),
            Self::Dense(words) => (&[], words),
        };
        sparse.iter().copied().chain(dense.iter().copied().enumerate())
    }

    /// The number of elements.
    #[inline]
    pub fn len(self) -> u64 {
        match self {
            Self::Sparse(words) => words.iter().map(|word| u64::from(word.1.count_ones())).sum(),
            Self::Dense(words) => count_ones(words.iter().copied()),
        }
    }
}

/// An answer of its own. At most one of its forms is in use.
#[derive(Clone, Default)]
pub(super) struct Stored {
    sparse: Vec<(usize, u64)>,
    dense: Vec<u64>,
}

impl Stored {
    pub fn of(answer: Answer) -> Self {
        let mut stored = Self::default();
        stored.set(answer);
        stored
    }

    pub fn set(&mut self, answer: Answer) {
        self.sparse.clear();
        self.dense.clear();
        match answer {
            Answer::Sparse(words) => self.sparse.extend_from_slice(words),
            Answer::Dense(words) => self.dense.extend_from_slice(words),
        }
    }

    /// Copies `cover`, in whichever form is smaller.
    #[inline]
    pub fn read(&mut self, cover: &Cover) {
        self.set(Answer::Sparse(&[]));
        if 2 * cover.words().len() <= cover.all_words().len().max(8) {
            self.sparse.extend(cover.words());
        } else {
            self.dense.extend_from_slice(cover.all_words());
        }
    }

    #[inline]
    pub fn answer(&self) -> Answer<'_> {
        if self.dense.is_empty() {
            Answer::Sparse(&self.sparse)
        } else {
            Answer::Dense(&self.dense)
        }
    }

    /// The memory of a copy, outside the struct.
    pub fn bytes(&self) -> u64 {
        (16 * self.sparse.len() + 8 * self.dense.len()) as u64
    }
}

/// A union of answers. While they are sparse, it costs nothing for the words that they leave out.
pub(super) struct Union {
    words: Vec<u64>,
    /// The words that are not zero, unless `is_dense`.
    touched: Vec<usize>,
    is_dense: bool,
}

impl Union {
    pub fn new(words: usize) -> Self {
        Self { words: vec![0; words], touched: Vec::new(), is_dense: false }
    }

    pub fn clear(&mut self) {
        self.touched.drain(..).for_each(|index| self.words[index] = 0);
        if std::mem::take(&mut self.is_dense) {
            self.words.fill(0);
        }
    }

    #[inline]
    pub fn add(&mut self, answer: Answer) {
        match answer {
            Answer::Sparse(words) => {
                for &(index, word) in words {
                    if self.words[index] == 0 && word != 0 {
                        self.touched.push(index);
                    }
                    self.words[index] |= word;
                }
            }
            Answer::Dense(words) => {
                self.is_dense = true;
                Isa::best().run(
                    #[inline(always)]
                    || {
                        for (held, word) in self.words.iter_mut().zip(words) {
                            *held |= word;
                        }
                    },
                );
            }
        }
    }

    #[inline]
    pub fn word(&self, index: usize) -> u64 {
        self.words[index]
    }

    /// The words that may not be zero, each with its index.
    #[inline]
    pub fn words(&self) -> impl Iterator<Item = (usize, u64)> {
        let (touched, all): (&[_], &[_]) =
            if self.is_dense { (&[], &self.words) } else { (&self.touched, &[]) };
        touched
            .iter()
            .map(|&index| (index, self.words[index]))
            .chain(all.iter().copied().enumerate())
    }

    /// The same, without the elements of `covered`.
    #[inline]
    pub fn outside(&self, covered: &[u64]) -> impl Iterator<Item = (usize, u64)> {
        self.words().map(|(index, word)| (index, word & !covered[index]))
    }
}

/// The weight of the elements in `words`. What that took is added to `work`.
#[inline]
pub(super) fn weigh(
    words: impl Iterator<Item = (usize, u64)>,
    weights: Option<&[u64]>,
    work: &mut u64,
) -> u64 {
    let (weight, steps) = Isa::best().run(
        #[inline(always)]
        || match weights {
            None => words.fold((0, 0), |(sum, steps), (_, word)| {
                (sum + u64::from(word.count_ones()), steps + 1)
            }),
            Some(weights) => words.fold((0, 0), |(sum, steps), (index, word)| {
                let weight: u64 = ones(word).map(|bit| weights[64 * index + bit]).sum();
                (sum + weight, steps + 1 + 4 * u64::from(word != 0) + u64::from(word.count_ones()))
            }),
        },
    );
    *work += steps;
    weight
}

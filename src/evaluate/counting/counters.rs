//! A counter for each element, sliced by bit, so that 64 of them move at once.

use super::words::Answer;
use crate::kernels::Isa;

/// The words that go through the planes together.
const STRETCH: usize = 32;

#[derive(Clone)]
pub(super) struct Counters {
    words: usize,
    /// Plane `p` holds bit `p` of every counter. There are as many as the largest count has needed.
    planes: Vec<Vec<u64>>,
}

impl Counters {
    pub fn new(words: usize) -> Self {
        Self { words, planes: Vec::new() }
    }

    /// Counts the elements of `answer` up or down by one.
    #[inline]
    pub fn step(&mut self, answer: Answer, up: bool) {
        // Going up, a set bit carries. Going down, a clear one borrows.
        let flip = if up { 0 } else { u64::MAX };
        match answer {
            Answer::Sparse(words) => {
                for &(index, word) in words {
                    self.ripple(index, &mut [word], flip);
                }
            }
            Answer::Dense(words) => Isa::best().run(
                #[inline(always)]
                || {
                    let (stretches, tail) = words.as_chunks::<STRETCH>();
                    for (number, mut carries) in stretches.iter().copied().enumerate() {
                        self.ripple(number * STRETCH, &mut carries, flip);
                    }
                    let mut carries = [0; STRETCH];
                    carries[..tail.len()].copy_from_slice(tail);
                    self.ripple(stretches.len() * STRETCH, &mut carries[..tail.len()], flip);
                },
            ),
        }
    }

    #[inline(always)]
    fn ripple(&mut self, first: usize, carries: &mut [u64], flip: u64) {
        for plane in &mut self.planes {
            let mut any = 0;
            for (bits, carry) in plane[first..first + carries.len()].iter_mut().zip(&mut *carries) {
                (*bits, *carry) = (*bits ^ *carry, (*bits ^ flip) & *carry);
                any |= *carry;
            }
            if any == 0 {
                return;
            }
        }
        if flip == 0 {
            let mut plane = vec![0; self.words];
            plane[first..first + carries.len()].copy_from_slice(carries);
            self.planes.push(plane);
        }
    }

    /// The counters in word `index` that are not zero.
    #[inline]
    pub fn positive(&self, index: usize) -> u64 {
        self.planes.iter().fold(0, |any, plane| any | plane[index])
    }

    pub fn planes(&self) -> impl ExactSizeIterator<Item = Answer<'_>> {
        self.planes.iter().map(|plane| Answer::Dense(plane))
    }
}

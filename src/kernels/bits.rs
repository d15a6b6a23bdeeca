//! The bits of words.

/// The positions of the set bits of `word`, ascending.
#[inline(always)]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}

/// The positions of the set bits in `words`, each of which comes with its index.
pub(crate) fn elements_of(
    words: impl Iterator<Item = (usize, u64)>,
) -> impl Iterator<Item = usize> {
    words.flat_map(|(index, word)| ones(word).map(move |bit| 64 * index + bit))
}

/// Transposes `W` squares of 64 × 64 bits that stand side by side: bit `j` of row `i` changes places with
/// bit `i` of row `j`.
#[inline(always)]
pub(crate) fn transpose<const W: usize>(rows: &mut [[u64; W]; 64]) {
    // Each round swaps the two off-diagonal quarters of ever smaller squares.
    #[inline(always)]
    fn round<const W: usize, const HALF: usize>(rows: &mut [[u64; W]; 64]) {
        let low = u64::MAX / ((1 << HALF) + 1);
        for square in rows.chunks_exact_mut(2 * HALF) {
            let (upper, lower) = square.split_at_mut(HALF);
            for (upper, lower) in upper.as_flattened_mut().iter_mut().zip(lower.as_flattened_mut())
            {
                let differing = (*upper >> HALF ^ *lower) & low;
                (*upper, *lower) = (*upper ^ differing << HALF, *lower ^ differing);
            }
        }
    }
    round::<W, 32>(rows);
    round::<W, 16>(rows);
    round::<W, 8>(rows);
    round::<W, 4>(rows);
    round::<W, 2>(rows);
    round::<W, 1>(rows);
}

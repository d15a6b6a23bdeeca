//! The set bits of words.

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

//! From a value for each index to a list of indices, and back.

/// The entries that are not zero, each with its index.
pub(crate) fn positive(values: &[u64]) -> Vec<(usize, u64)> {
    values.iter().copied().enumerate().filter(|&(_, value)| value > 0).collect()
}

/// For each of `count` indices, whether it is in `members`.
pub(crate) fn marks(count: usize, members: &[usize]) -> Vec<bool> {
    let mut marks = vec![false; count];
    for &member in members {
        marks[member] = true;
    }
    marks
}

/// The reverse of [`marks`]: the positions that are marked, ascending.
pub(crate) fn marked(marks: &[bool]) -> Vec<usize> {
    (0..marks.len()).filter(|&position| marks[position]).collect()
}

/// The first of each of `indices`, which are below `count`.
pub(crate) fn without_repeats<'a>(
    indices: impl IntoIterator<Item = &'a usize>,
    count: usize,
) -> Vec<usize> {
    let mut is_new = vec![true; count];
    indices.into_iter().copied().filter(|&index| std::mem::take(&mut is_new[index])).collect()
}

//! Lists of indices, by value or by reference.

/// An iterator of `usize`, or a borrowed collection of them: `[1, 2]`, `0..10`, `&solution.chosen`.
///
/// `Item` is inferred, and never has to be written.
pub trait Indices<Item> {
    /// The indices, by value.
    fn indices(self) -> impl Iterator<Item = usize>;
}

impl<I: IntoIterator<Item = usize>> Indices<usize> for I {
    fn indices(self) -> impl Iterator<Item = usize> {
        self.into_iter()
    }
}

// Implemented type by type: for all iterators of references, it would make `[]` ambiguous.
impl<'a, L: ?Sized> Indices<&'a usize> for &'a L
where
    &'a L: IntoIterator<Item = &'a usize>,
{
    fn indices(self) -> impl Iterator<Item = usize> {
        self.into_iter().copied()
    }
}

impl<'a> Indices<&'a usize> for std::slice::Iter<'a, usize> {
    fn indices(self) -> impl Iterator<Item = usize> {
        self.copied()
    }
}

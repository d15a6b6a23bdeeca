//! The rules for rows of pairs, wherever the rows come from.

use rustc_hash::FxHashMap;

/// Rows of numbered objects and elements, with weights of any type.
///
/// - A row with no second object is covered by its first alone.
/// - A row with no element covers one that belongs to its pair, in either order.
/// - The rows that give an element a weight must agree.
///
/// The Python package shares it, and no release promises it.
#[derive(Debug)]
pub struct PairRows<W> {
    rows: Vec<[u32; 3]>,
    /// For each element, its weight and the position of the first row that gave it.
    weights: Vec<Option<(W, usize)>>,
    own_elements: FxHashMap<[u32; 2], u32>,
}

impl<W> Default for PairRows<W> {
    fn default() -> Self {
        Self { rows: Vec::new(), weights: Vec::new(), own_elements: FxHashMap::default() }
    }
}

impl<W: PartialEq> PairRows<W> {
    /// Adds a row, and returns its element. Either all rows have an element, or none does.
    pub fn push(&mut self, first: u32, second: Option<u32>, element: Option<u32>) -> usize {
        let second = second.unwrap_or(first);
        let element = element.unwrap_or_else(|| {
            let next = self.own_elements.len() as u32;
            *self.own_elements.entry([first.min(second), first.max(second)]).or_insert(next)
        });
        self.rows.push([first, second, element]);
        self.weights.resize_with(self.weights.len().max(element as usize + 1), || None);
        element as usize
    }

    /// Gives `element` the weight of the row at `position`, and says whether it had none before.
    ///
    /// # Errors
    /// The weight that it has and that row's position, if the two weights differ.
    pub fn weigh(
        &mut self,
        element: usize,
        weight: W,
        position: usize,
    ) -> Result<bool, &(W, usize)> {
        match &mut self.weights[element] {
            Some(earlier) if earlier.0 == weight => Ok(false),
            Some(earlier) => Err(earlier),
            unset => {
                *unset = Some((weight, position));
                Ok(true)
            }
        }
    }

    /// The rows as `[first, second, element]`, and what `map` makes of each element's weight and its position.
    pub fn finish<T>(self, map: impl FnMut(Option<(W, usize)>) -> T) -> (Vec<[u32; 3]>, Vec<T>) {
        (self.rows, self.weights.into_iter().map(map).collect())
    }
}

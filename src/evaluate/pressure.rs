//! Weights that a search can raise. The trait is `pub` only so that `Evaluator` may mention it.

use crate::{Context, Result};

/// A selection whose uncovered elements can be made heavier.
pub trait Pressure {
    fn change(&mut self, object: usize, adding: bool, context: &Context) -> Result<()>;

    /// Each object's gain if it is out, and its loss if it is in.
    fn margins(&self) -> &[u64];

    /// Whether each object is in every selection that covers everything. Their elements are not pressed.
    fn pinned(&self) -> &[bool];

    /// Adds 1 to the weight of each uncovered element. Leaves in `helpers` the unselected objects that
    /// take part in one of them, which `draw` picks; none if all are covered.
    fn press(&mut self, draw: u64, helpers: &mut Vec<usize>, context: &Context) -> Result<()>;
}

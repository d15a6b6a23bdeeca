//! Costs that span more digits than fit, as when a huge one stands for "never".

use super::Request;
use crate::figure::{Figure, Rounding};
use crate::{Decimals, Result};

/// The `costs` in a unit that suits those that can be paid, which leaves the same choices open.
///
/// What is not `choosable` costs nothing, and what is far beyond the budget costs the next power of ten above it.
pub(super) fn rescaled(
    costs: &[Figure],
    choosable: &[bool],
    request: &Request,
) -> Result<Decimals> {
    let budget = request.budget.as_ref().map(Figure::of_number).transpose()?;
    let digits = budget.filter(|budget| *budget != Figure::default()).map(Figure::magnitude);
    let revised = |(index, &cost): (usize, &Figure)| match digits {
        _ if choosable.get(index) == Some(&false) => Figure::default(),
        // An error says what the required objects cost.
        Some(digits) if cost.magnitude() > digits && !request.require.contains(&index) => {
            Figure::of_units(1, -digits)
        }
        _ => cost,
    };
    let costs: Vec<_> = costs.iter().enumerate().map(revised).collect();
    Ok(Decimals::of(&costs, Rounding::Up))
}

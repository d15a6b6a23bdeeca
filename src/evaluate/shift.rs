//! One step of a running sum.

/// Adds `amount` to `sum`, or takes it away. A sum may pass below zero between two steps of an update.
#[inline(always)]
pub(super) fn shift(sum: &mut u64, amount: u64, up: bool) {
    *sum = if up { sum.wrapping_add(amount) } else { sum.wrapping_sub(amount) };
}

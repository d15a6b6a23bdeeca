//! The evaluator for any oracle. It counts, for each element, the selected pairs that cover it.
//!
//! An addition, a removal or one object's gain costs an answer for each selected partner. All gains
//! together come from [`offers`], which a change updates by that object's row alone. No other pair is
//! asked about until a search has a part of the problem [listed](listing).

mod cache;
mod counters;
mod evaluator;
mod listing;
mod neighbourhoods;
mod offers;
mod oracle;
mod relax;
mod source;
mod tally;
#[cfg(all(test, feature = "proptest"))]
mod tests;
mod words;

pub(crate) use evaluator::{over_oracle, plain_evaluator};

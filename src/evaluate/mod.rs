//! Evaluators: how the algorithms see a problem.

mod appraisal;
mod checked;
mod compiled;
mod counting;
mod evaluator;
mod footprint;
mod inspect;
mod marks;
mod overestimate;
pub(crate) mod pair;
mod pressure;
mod recount;
mod selection;
mod shift;

pub(crate) use appraisal::Appraisal;
pub use appraisal::Estimate;
pub(crate) use compiled::Compiled;
pub(crate) use counting::{over_oracle, plain_evaluator};
pub(crate) use evaluator::{Approximation, Division, Listing, Nature, OnDemand, Relaxable};
pub use evaluator::{Evaluator, Neighbourhoods};
pub(crate) use footprint::{require_memory, run_bytes};
pub use inspect::{Covered, covered, value};
pub(crate) use marks::{marked, marks, positive};
pub(crate) use overestimate::{Divider, Overestimate, Point, Unit, WHOLE, portion};
pub use pair::Pair;
pub(crate) use pressure::Pressure;
pub(crate) use recount::confirm;
pub use selection::Selection;

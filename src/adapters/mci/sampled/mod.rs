//! MCI on graphs whose distances do not fit.
//!
//! An estimate from sampled rows has a heavy tail: a node beside a sampled source looks far too
//! good. So independent samples each do one job. The [`scouts`] only propose a [`shortlist`]. The
//! [`panel`] judges each proposal from that node's own row. The [`jury`] is drawn once the choice is
//! made, and estimates its value; after a stop, the [`referees`] do that from rows that are ready. With
//! demand, a [`survey`] of trips takes the place of each of the last three.

mod bench;
mod credits;
mod evaluator;
mod figures;
mod jury;
mod nearby;
mod neighbourhoods;
mod panel;
mod referees;
mod rows;
mod sample;
mod scouts;
mod series;
mod shortlist;
mod strata;
mod survey;
#[cfg(all(test, feature = "proptest"))]
mod tests;

pub(super) use evaluator::SampledEvaluator;

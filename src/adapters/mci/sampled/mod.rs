//! MCI on graphs whose distances do not fit.
//!
//! An estimate from sampled rows has a heavy tail: a node beside a sampled source looks far too
//! good. So three independent samples each do one job. The [`scouts`] only propose a shortlist.
//! The [`panel`] judges each proposal from that node's own row. The [`referees`] have
//! no say in the choice, and estimate its value. With demand, a [`survey`] of trips takes the place of
//! each of the last two.

mod bench;
mod evaluator;
mod nearby;
mod panel;
mod polish;
mod referees;
mod rows;
mod sample;
mod scouts;
mod shortlist;
mod survey;
#[cfg(all(test, feature = "proptest"))]
mod tests;

pub(super) use evaluator::SampledEvaluator;
pub(super) use sample::Sizes;

//! The paper's algorithms, and the baselines.

mod baselines;
mod combined;
mod greedy1;
mod greedy2;
mod groups;
mod guarantee;
mod lazy_greedy;
mod steps;
mod top_up;

pub(super) use baselines::{random, single, solo};
pub(super) use combined::{combined, combined_ratio};
pub(super) use greedy1::{check_step, greedy1};
pub(super) use greedy2::greedy2;
pub(super) use top_up::top_up;

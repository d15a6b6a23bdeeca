//! The paper's algorithms, and the baselines.

mod baselines;
mod combined;
mod greedy1;
mod greedy2;
mod groups;
mod guarantee;
mod lazy_greedy;
mod sets;
mod steps;

pub use baselines::{lazy_single, random, single, solo};
pub use combined::{combined, combined_ratio};
pub use greedy1::{check_step, greedy1};
pub use greedy2::greedy2;
pub use steps::{best_ratio, extend_greedily};

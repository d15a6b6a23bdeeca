//! The ratios that the proofs give, for a budget `k` that is at most the number of objects `m`.
//!
//! Each bounds `(f(S) − f(∅)) / (OPT − f(∅))` from below.

/// The classic greedy on ordinary maximum coverage.
pub(super) const CLASSIC: f64 = 1.0 - 1.0 / std::f64::consts::E;

/// The same with a budget, for the better of the greedy by ratio and the best single object (Khuller,
/// Moss and Naor 1999).
pub(super) const BUDGETED: f64 = CLASSIC / 2.0;

/// The classic greedy with caps on disjoint groups, which form a matroid (Fisher, Nemhauser and Wolsey 1978).
pub(super) const GROUPED: f64 = 0.5;

/// GREEDY1(t) after `steps` full steps (Lemma 1). A whole run makes `⌊k/t⌋` (Theorem 4).
pub(super) fn greedy1(k: usize, t: usize, steps: usize) -> f64 {
    if t >= k {
        return if steps > 0 || k == 0 { 1.0 } else { 0.0 };
    }
    let (steps, k, t) = (steps.min(k / t) as f64, k as f64, t as f64);
    1.0 - (1.0 - t * (t - 1.0) / (k * (k - 1.0))).powf(steps)
}

/// GREEDY2 (Theorem 5).
pub(super) fn greedy2(k: usize, m: usize) -> f64 {
    if k <= 1 { 1.0 } else { CLASSIC * CLASSIC * (k / 2) as f64 / (2 * m) as f64 }
}

//! The choice of algorithm.

use std::fmt;
use std::str::FromStr;

use crate::text::Quoted;
use crate::{Error, Result};

/// How to choose the objects.
///
/// Below, `m` is the number of objects and `k` the budget. A *pass* computes the gains of all
/// objects. A guarantee is a share of the best possible gain over the baseline. Memory is the
/// evaluator's, plus `O(m)`.
///
/// In every greedy step, ties go to the larger gain, then to fewer objects, then to the
/// lexicographically smallest indices. A step that gains nothing is not taken, so fewer than `k`
/// objects may come back. Under side constraints a step takes only objects that break no limit, each with all
/// that it needs. Lower limits are repaired at the end, and only `Single` and `Solo` keep any guarantee.
///
/// Threads, pruning and the instruction set never change a choice.
///
/// ```
/// use paircover::{Algorithm, Graph, Mci, Solver};
///
/// // The target is isolated, so no single edge gains anything.
/// let graph = Graph::from_edges(5, [(1, 2), (3, 4)])?;
/// let problem = Mci::new(&graph, 0)?;
/// let value = |algorithm| Solver::new(2).algorithm(algorithm).solve(&problem).map(|s| s.value);
/// assert_eq!(value(Algorithm::Single)?, Some(0));
/// assert_eq!(value(Algorithm::Greedy1)?, Some(4));
/// assert_eq!(value(Algorithm::Greedy2)?, Some(4));
/// assert_eq!(value("combined".parse()?)?, Some(4));
/// # Ok::<(), paircover::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Algorithm {
    /// The default: [`Single`](Self::Single) and [`Combined`](Self::Combined), local search, an upper
    /// bound from a relaxation, and as much of a proof as is cheap. From an oracle it builds a first
    /// answer at once, and improves it on ever larger subproblems.
    ///
    /// Where the count is the only limit it has the guarantee of `Combined`, unless that takes too much
    /// [work](crate::Context::spend), which a note then says. With a
    /// [time limit](crate::Solver::time_limit) it searches on until then, or until it has a proof.
    #[default]
    Auto,
    /// GREEDY1(t): repeatedly adds the best set of at most `t` objects. See
    /// [`Solver::step`](crate::Solver::step).
    ///
    /// Guarantee `1 − (1 − t(t−1)/(k(k−1)))^⌊k/t⌋`. At most about `(k/t)·m^(t−1)` passes, and far
    /// fewer with pruning.
    Greedy1,
    /// GREEDY2: spends half the budget on the objects that could cover most with any one partner,
    /// and the rest on their partners.
    ///
    /// Guarantee `(1 − 1/e)²·⌊k/2⌋/(2m)`. At most `O(k·m²)` oracle answers.
    Greedy2,
    /// The better of GREEDY1 and GREEDY2, and GREEDY1 on a tie.
    ///
    /// The larger of their guarantees, which is `Ω(1/√m)`, at the cost of both.
    Combined,
    /// The search of [`Auto`](Self::Auto), then parallel branch and bound.
    ///
    /// Guarantee 1 if it finishes, in time that can grow exponentially with `k`. Stopped early, it
    /// gives the best selection found and an upper bound.
    Exact,
    /// The classic greedy, one object a step, in `k` passes.
    ///
    /// Guarantee `1 − 1/e` if no object has [partners](crate::Problem::partners), else none. Caps on
    /// disjoint groups lower it to ½.
    Single,
    /// Greedy maximum coverage over what each object covers alone, in at most `k` passes.
    ///
    /// Guarantee as for [`Single`](Self::Single).
    Solo,
    /// `k` objects drawn from the seed. No guarantee.
    Random,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Greedy1,
        Self::Greedy2,
        Self::Combined,
        Self::Exact,
        Self::Single,
        Self::Solo,
        Self::Random,
    ];

    /// The name that [`Display`](fmt::Display) writes and [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Greedy1 => "greedy1",
            Self::Greedy2 => "greedy2",
            Self::Combined => "combined",
            Self::Exact => "exact",
            Self::Single => "single",
            Self::Solo => "solo",
            Self::Random => "random",
        }
    }

    /// Whether it improves on a starting selection, and bounds its answer.
    pub(crate) fn searches(self) -> bool {
        matches!(self, Self::Auto | Self::Exact)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|algorithm| algorithm.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|algorithm| algorithm.name()).collect();
            Error::invalid(format!(
                "unknown algorithm {}: use one of {}",
                Quoted(name),
                names.join(", ")
            ))
        })
    }
}

//! The library's error type.

use crate::constraint::Condition;
use crate::message::{Message, OptionName, message};
use crate::oracle_error::OracleError;
use crate::text::{Bytes, Quoted};

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a problem could not be built or solved.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No node or object has this name.
    #[error("unknown name {}{}", Quoted(name), suggest(nearest))]
    #[non_exhaustive]
    UnknownName {
        /// The name that was asked for.
        name: String,
        /// The most similar names, best first.
        nearest: Vec<String>,
    },
    /// A node index is not in the graph.
    #[error("node {node} is out of range: the graph has {nodes} nodes")]
    #[non_exhaustive]
    NodeOutOfRange {
        /// The index that was given.
        node: usize,
        /// The number of nodes.
        nodes: usize,
    },
    /// An object index is not in the problem.
    #[error(
        "object {object}{} is out of range: the problem has {objects} objects",
        origin.as_ref().map_or_else(String::new, |origin| format!(", from {origin},"))
    )]
    #[non_exhaustive]
    ObjectOutOfRange {
        /// The index that was given.
        object: usize,
        /// The number of objects.
        objects: usize,
        /// For people: the partner list or evaluator method that gave it. `None` if the caller did.
        origin: Option<String>,
    },
    /// An oracle named an element that is not in the problem.
    #[error("{} names element {element}, but the problem has {elements} elements", asker(*pair))]
    #[non_exhaustive]
    ElementOutOfRange {
        /// The objects that the oracle was asked about, or `None` for the baseline.
        pair: Option<(usize, usize)>,
        /// The index that it gave.
        element: usize,
        /// The number of elements.
        elements: usize,
    },
    /// The oracle gave up. See [`try_from_fn`](crate::try_from_fn) and
    /// [`Cover::fail`](crate::Cover::fail).
    #[error("{} failed: {source}", asker(*pair))]
    #[non_exhaustive]
    Oracle {
        /// The objects that the oracle was asked about, or `None` for the baseline.
        pair: Option<(usize, usize)>,
        /// The oracle's own error.
        #[source]
        source: OracleError,
    },
    /// Two objects cover more together than apart, and neither lists the other as a partner.
    #[error(
        "objects {} and {} cover element {element} together, but are not partners: test the \
         problem with testing::check_oracle", pair.0, pair.1
    )]
    #[non_exhaustive]
    MissingPartner {
        /// The objects, ascending.
        pair: (usize, usize),
        /// An element that is missed without them.
        element: usize,
    },
    /// A problem's own evaluator gave an answer that cannot be right.
    #[error("the problem's evaluator is wrong: {reason}; test it with testing::check_evaluator")]
    #[non_exhaustive]
    WrongEvaluator {
        /// Which method said what.
        reason: String,
    },
    /// There is not exactly one weight for each element.
    #[error("there are {weights} weights for {elements} elements")]
    #[non_exhaustive]
    WeightCount {
        /// The number of weights.
        weights: usize,
        /// The number of elements.
        elements: usize,
    },
    /// The weights add up to more than `u64::MAX`.
    #[error("the weights add up to more than {}: divide them all by a common factor", u64::MAX)]
    WeightOverflow,
    /// Two rows of a table give one element different weights.
    #[error(
        "row {row} (from 0) gives its element the weight {weight}, but an earlier row gave it {earlier}"
    )]
    #[non_exhaustive]
    ConflictingWeights {
        /// The later row, counted from 0.
        row: usize,
        /// The weight in that row.
        weight: u64,
        /// The weight given before.
        earlier: u64,
    },
    /// More objects are required than may be chosen.
    #[error("{required} objects are required, but k is {k}: required objects count toward k")]
    #[non_exhaustive]
    TooManyRequired {
        /// The number of required objects.
        required: usize,
        /// The budget.
        k: usize,
    },
    /// The required objects cost more than the budget.
    #[error("{}", over_budget(cost, budget))]
    #[non_exhaustive]
    RequiredOverBudget {
        /// What they cost.
        cost: u64,
        /// The budget.
        budget: u64,
    },
    /// A run ended, without being stopped, and no selection that it found meets the goal.
    #[error("{}", miss(*goal, *found, *bound, |units| units.to_string()))]
    #[non_exhaustive]
    GoalOutOfReach {
        /// The goal, as a value.
        goal: u64,
        /// The most that was reached.
        found: u64,
        /// A proved bound on the most that can be. Without one below the goal, another algorithm may
        /// yet reach it.
        bound: Option<u64>,
    },
    /// It is proved that no selection meets the constraints.
    #[error("{}", infeasible(clash, Condition::to_string))]
    #[non_exhaustive]
    Infeasible {
        /// Conditions that no selection meets together. They are as few as a short search could make them.
        clash: Vec<Condition>,
    },
    /// No selection was found that meets the constraints, but one may exist.
    #[error(
        "no choice that meets the constraints was found{}, but one may exist: {}",
        if *was_stopped { " before the run was stopped" } else { "" },
        if *was_stopped { "let it run for longer" } else { "set a time limit for auto to search on, or use exact" }
    )]
    #[non_exhaustive]
    NoneFound {
        /// Whether the time limit or a cancellation ended the run.
        was_stopped: bool,
    },
    /// An object is both required and excluded.
    #[error("object {object} is both required and excluded")]
    #[non_exhaustive]
    RequiredAndExcluded {
        /// The object.
        object: usize,
    },
    /// A reduction's graph is too large to build.
    #[error(
        "the reduction would have {nodes} nodes and {edges} edges, and at most {limit} edges can be built: {advice}"
    )]
    #[non_exhaustive]
    ReductionTooLarge {
        /// The nodes that it would have.
        nodes: u128,
        /// The edges that it would have.
        edges: u128,
        /// The most edges that can be built.
        limit: u128,
        /// What to try.
        advice: &'static str,
    },
    /// An object was added to a selection that holds it.
    #[error("object {object} is already selected")]
    #[non_exhaustive]
    AlreadySelected {
        /// The object.
        object: usize,
    },
    /// An object was removed from a selection that does not hold it.
    #[error("object {object} is not selected")]
    #[non_exhaustive]
    NotSelected {
        /// The object.
        object: usize,
    },
    /// An option or argument has a value that makes no sense.
    #[error("{}", with_option(*option, reason))]
    #[non_exhaustive]
    InvalidArgument {
        /// What is wrong, and what would be right.
        reason: String,
        /// The option that has the value, where the reason does not say.
        option: Option<OptionName>,
    },
    /// One step of GREEDY1 has too many sets to try.
    #[error(
        "t = {step} on {objects} objects means {sets:.1e} sets in every step, which would never \
         finish: use t = {largest} or less, or fewer candidates"
    )]
    #[non_exhaustive]
    StepTooLarge {
        /// The step size t.
        step: usize,
        /// The number of objects that may be chosen.
        objects: usize,
        /// The number of sets in one step.
        sets: f64,
        /// The largest step size that is accepted for this many objects.
        largest: usize,
    },
    /// The run needs more memory than its budget.
    #[error("this needs at least {} of memory, and the budget is {}: {advice}", Bytes(*needed), Bytes(*budget))]
    #[non_exhaustive]
    OutOfMemory {
        /// The least budget that would do, in bytes.
        needed: u64,
        /// The budget, in bytes.
        budget: u64,
        /// What to try.
        advice: &'static str,
    },
    /// Something is larger than the library can represent.
    #[error("{what} would number {size}, and the limit is {limit}: {advice}")]
    #[non_exhaustive]
    TooLarge {
        /// What there is too much of.
        what: &'static str,
        /// How many there would be.
        size: u128,
        /// How many there may be.
        limit: u128,
        /// What to try.
        advice: &'static str,
    },
    /// The work was told to stop.
    ///
    /// An evaluator passes this up from [`Context::spend`](crate::Context::spend).
    /// [`Solver::solve`](crate::Solver::solve) never returns it: it returns the best solution so
    /// far, with a [`Stop`](crate::Stop) reason.
    #[error("stopped before the result was known")]
    Interrupted,
}

impl Error {
    /// What it prints, for an interface that spells options in its own way.
    pub fn to_message(&self) -> Message {
        match self {
            Self::InvalidArgument { reason, option } => with_option(*option, reason),
            _ => self.to_string().into(),
        }
    }

    pub(crate) fn invalid(reason: impl Into<String>) -> Self {
        Self::InvalidArgument { reason: reason.into(), option: None }
    }

    pub(crate) fn wrong_evaluator(reason: impl Into<String>) -> Self {
        Self::WrongEvaluator { reason: reason.into() }
    }

    pub(crate) fn check_object(object: usize, objects: usize) -> Result<()> {
        if object < objects {
            return Ok(());
        }
        Err(Self::ObjectOutOfRange { object, objects, origin: None })
    }

    /// Checks indices that came from a problem's own code.
    pub(crate) fn check_objects_from(
        origin: impl FnOnce() -> String,
        given: impl IntoIterator<Item = usize>,
        objects: usize,
    ) -> Result<()> {
        let stray = given.into_iter().find(|&object| object >= objects);
        stray.map_or(Ok(()), |object| {
            Err(Self::ObjectOutOfRange { object, objects, origin: Some(origin()) })
        })
    }

    /// Nodes, sets and table rows are stored as `u32`, whose largest value means "none".
    pub(crate) fn check_count(what: &'static str, size: usize) -> Result<()> {
        let (size, limit) = (size as u128, u128::from(u32::MAX - 1));
        if size <= limit {
            Ok(())
        } else {
            Err(Self::TooLarge { what, size, limit, advice: "use a smaller input" })
        }
    }
}

/// Turns an interruption into `None`, and keeps real errors.
pub(crate) fn unless_interrupted<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::Interrupted) => Ok(None),
        other => other.map(Some),
    }
}

fn with_option(option: Option<OptionName>, reason: &str) -> Message {
    option.map_or_else(|| reason.into(), |option| message![option, ": ", reason])
}

fn suggest(nearest: &[String]) -> String {
    if nearest.is_empty() {
        return String::new();
    }
    let names: Vec<_> = nearest.iter().map(|name| Quoted(name).to_string()).collect();
    format!("; the nearest names are {}", names.join(", "))
}

fn asker(pair: Option<(usize, usize)>) -> String {
    pair.map_or("the baseline".into(), |(i, j)| format!("the cover of objects {i} and {j}"))
}

/// The message of [`Error::GoalOutOfReach`], with each figure as `show` writes it.
pub(crate) fn miss(
    goal: u64,
    found: u64,
    bound: Option<u64>,
    show: impl Fn(u64) -> String,
) -> String {
    // A goal that is too large to hold arrives as the largest number.
    let name =
        if goal == u64::MAX { "the goal".into() } else { format!("the goal {}", show(goal)) };
    let most = match bound.filter(|&bound| bound < goal) {
        Some(bound) if bound == found => show(found),
        Some(bound) => format!("from {} to {}", show(found), show(bound)),
        None => {
            let found = show(found);
            return format!(
                "{name} was not reached: the most that was found is {found}; allow more objects, or use exact"
            );
        }
    };
    format!("{name} is out of reach: the most that can be reached is {most}")
}

/// The message of [`Error::Infeasible`], with each condition as `show` writes it.
pub(crate) fn infeasible(clash: &[Condition], show: impl Fn(&Condition) -> String) -> String {
    const MOST_SHOWN: usize = 12;
    let mut shown: Vec<_> = clash.iter().take(MOST_SHOWN).map(show).collect();
    if clash.len() > MOST_SHOWN {
        shown.push(format!("and {} more", clash.len() - MOST_SHOWN));
    }
    let lead = if clash.len() == 1 { "This cannot be met" } else { "These clash" };
    format!("no choice meets the constraints. {lead}: {}", shown.join("; "))
}

pub(crate) fn over_budget(cost: impl std::fmt::Display, budget: impl std::fmt::Display) -> String {
    format!("the required objects cost {cost}, but the budget is {budget}")
}

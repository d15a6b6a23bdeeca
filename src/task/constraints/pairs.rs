//! Conflicts and needs, from the indices of names to objects.

use super::objects::Objects;
use crate::message::OptionName;
use crate::{Constraint, Error, Result, Solver};

/// A conflict with a node that is no object can never arise, and is left out.
pub fn conflicts(pairs: &[(usize, usize)], objects: &Objects) -> Result<Vec<(usize, usize)>> {
    let mut conflicts = Vec::with_capacity(pairs.len());
    for &(first, second) in pairs {
        conflicts.extend(objects.get(first)?.zip(objects.get(second)?));
        if first == second {
            let name = objects.quoted(first);
            let reason = format!("{name} is in conflict with itself: exclude it instead");
            return Err(Error::InvalidArgument { reason, option: Some(OptionName::Conflicts) });
        }
    }
    Ok(conflicts)
}

/// In MCI an object may need a node that is no object. If that is the target or is joined to it already,
/// the need is met. Otherwise it can get no link, and so the object cannot be chosen.
pub fn add_needs(
    solver: Solver,
    pairs: &[(usize, usize)],
    objects: &Objects,
    notes: &mut Vec<String>,
) -> Result<Solver> {
    let is_joined = |node: usize| {
        objects.legend.mci.is_some_and(|mci| {
            node == mci.hub.target || mci.hub.graph.has_edge(mci.hub.target, node)
        })
    };
    let (mut needs, mut met, mut unmet) = (Vec::with_capacity(pairs.len()), Vec::new(), Vec::new());
    for &pair @ (first, second) in pairs {
        match (objects.get(first)?, objects.get(second)?) {
            (Some(object), Some(needed)) if object != needed => needs.push((object, needed)),
            (Some(object), None) => {
                if is_joined(second) { &mut met } else { &mut unmet }.push((object, pair))
            }
            _ => {}
        }
    }
    let in_words =
        |(first, second)| format!("{} needs {}", objects.quoted(first), objects.quoted(second));
    let outcomes = [
        (&met, "is the target or is joined to it already, so the need is met"),
        (&unmet, "can get no link, so neither is chosen"),
    ];
    for (all, outcome) in outcomes {
        let Some(&(_, pair)) = all.first() else { continue };
        let others = if all.len() > 1 {
            format!("; the same goes for {} more", all.len() - 1)
        } else {
            String::new()
        };
        notes.push(format!("{}, which {outcome}{others}", in_words(pair)));
    }
    // Unlike an exclusion, a constraint can give this reason in a clash.
    let forbid = |(object, pair)| {
        Constraint::at_most(0, [object]).named(format!("{}, which can get no link", in_words(pair)))
    };
    Ok(solver.needs(needs).subject_to_all(unmet.into_iter().map(forbid)))
}

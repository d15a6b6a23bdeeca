//! Theorem 1 of the paper.

use super::reduction::{Reduction, reserve};
use crate::problem::total_weight;
use crate::{Error, Problem, Result, SetCover};

/// The MCI instance for covering most with `k` of `sets`, with the slack `β`; 1 is the usual choice.
///
/// With `F` sets over elements of total weight `U`, let `Q + 1 = ⌈(1 + k + F)/β⌉` and
/// `T = (F + U(Q+1) + 1)²`. If the sets among the target's new neighbours cover the weight `s ≥ 1`,
/// its centrality is between `(Q+1)·T·s` and `1 + β` times that. The graph has about `T²/2` edges,
/// so only tiny instances can be built.
///
/// ```
/// use paircover::{SetCover, reductions};
///
/// let sets = SetCover::new(3, [vec![0, 1], vec![1, 2], vec![2]])?;
/// let reduction = reductions::set_cover_to_mci(&sets, 2, 1.0)?;
/// assert_eq!((reduction.graph().nodes(), reduction.graph().edges()), (507, 117_887));
/// assert_eq!(paircover::value(&reduction.problem(), &[0, 1])?, 9729);
/// # Ok::<(), paircover::Error>(())
/// ```
///
/// # Errors
/// When `slack` is not a positive number, and [`Error::ReductionTooLarge`] before anything is built.
pub fn set_cover_to_mci(sets: &SetCover, k: usize, slack: f64) -> Result<Reduction> {
    if !(slack > 0.0 && slack.is_finite()) {
        return Err(Error::invalid(format!("the slack must be a positive number, not {slack}")));
    }
    let count = sets.objects() as u128;
    let copies = ((1 + k as u128 + count) as f64 / slack).ceil() as u128;
    let element_nodes = copies.saturating_mul(total_weight(sets)?.into());
    let clique = element_nodes.saturating_add(count + 1).saturating_pow(2);
    let members =
        || (0..sets.objects()).flat_map(|set| sets.set(set).map(move |element| (set, element)));
    let memberships: u128 = members().map(|(_, element)| u128::from(sets.weight(element))).sum();
    let total = |parts: &[u128]| parts.iter().copied().fold(0, u128::saturating_add);
    let mut edges = reserve(
        total(&[count, element_nodes, clique, 2]),
        total(&[
            memberships.saturating_mul(copies),
            count,
            clique.saturating_mul(clique.saturating_add(3)) / 2,
        ]),
        "use fewer sets and elements, or a larger slack",
    )?;

    // The nodes, in order: sets, the copies of each element, the clique, the hub, the target.
    let (mut starts, mut names) = (vec![count as u32], Vec::new());
    for element in 0..sets.elements() {
        let nodes = (copies * u128::from(sets.weight(element))) as u32;
        starts.push(starts[element] + nodes);
        names.extend((0..nodes).map(|copy| format!("element{element}_{copy}")));
    }
    let first = starts[sets.elements()];
    let hub = first + clique as u32;
    for (set, element) in members() {
        edges.extend((starts[element]..starts[element + 1]).map(|copy| [set as u32, copy]));
    }
    edges.extend((0..count as u32).map(|set| [set, hub]));
    for member in first..hub {
        edges.extend((member + 1..=hub + 1).map(|later| [member, later]));
    }
    names.extend(
        (0..clique).map(|member| format!("clique{member}")).chain(["hub".into(), "target".into()]),
    );
    Ok(Reduction::assemble(sets.names(), names.into_iter(), &edges))
}

//! With every row in the sample, the estimates are exact.

use proptest::prelude::*;

use super::*;
use crate::adapters::mci::tests::{links, network};
use crate::context::{Controls, Plan};
use crate::evaluate::Approximation;
use crate::kernels::Cell;
use crate::testing::{graphs, seeded};
use crate::{Context, Evaluator, Mci, Problem, Selection};

fn check<C: Cell>(problem: &Mci) -> Result<(), TestCaseError> {
    let nodes = problem.hub.nodes();
    let context = &Context::new(&Controls::default(), Plan { places: 3, ..Plan::default() });
    let sizes = Sizes { panel: 32 * nodes, scouts: 9, shortlist: nodes, referees: nodes };
    let (mut sampled, mut exact) = (
        SampledEvaluator::<C>::new(problem, sizes, nodes, 2, context)?.expect("it fits"),
        Selection::new(problem)?,
    );
    for object in (0..problem.objects()).step_by(nodes / 3 + 1) {
        prop_assert_eq!(sampled.gains(context)?, exact.gains()?);
        sampled.add(object, context)?;
        exact.add(object)?;
        let appraisal = sampled.appraise(exact.objects(), context)?;
        prop_assert_eq!((appraisal.value, sampled.value()), (exact.value(), exact.value()));
    }
    if let Some(&first) = exact.objects().first() {
        sampled.remove(first, context)?;
        exact.remove(first)?;
        prop_assert_eq!(
            (sampled.value(), sampled.gains(context)?),
            (exact.value(), exact.gains()?)
        );
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_full_sample_is_exact(graph in graphs(120).prop_filter("two nodes", |graph| graph.nodes() > 1)) {
        let problem = Mci::new(&graph, 0)?;
        check::<u8>(&problem)?;
        check::<u16>(&problem)?;
        check::<u32>(&problem)?;
    }

    /// Only the panel for lengths rounds them.
    #[test]
    fn so_is_one_of_a_network(graph in graphs(100).prop_filter("two nodes", |graph| graph.nodes() > 1), seed: u64) {
        let network = network(&graph, seed);
        let problem = Mci::on(&network, 0, &links(&network, seed))?;
        if problem.hub.counts_hops {
            check::<u8>(&problem)?;
        } else if problem.hub.trips.is_some() {
            check::<u64>(&problem)?;
        }
    }
}

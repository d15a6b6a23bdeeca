//! The rounds of the relaxation against a plain twin, which takes one pair at a time.

use proptest::prelude::*;
use rand::RngExt;

use super::Mci;
use super::ladders::Ladders;
use super::matrix::Matrix;
use super::relax::hand_out;
use crate::evaluate::{Point, Unit};
use crate::graph::bfs::{cell_bytes, diameter_bound};
use crate::kernels::{Cell, FULL_COST, Isa, LANES, with_cell};
use crate::random::generator;
use crate::testing::{check_evaluator, graphs, seeded};
use crate::{Context, Graph, Problem};

impl<C: Cell> Ladders<C> {
    /// The level and the cost of each rung of `node`.
    fn of(&self, node: usize) -> Vec<(usize, usize)> {
        let cost = |rung: usize| self.rungs[node / LANES].costs[rung][node % LANES].into();
        let level = |rung: usize| self.tops[node].index() - (rung << self.spacing);
        (0..=self.lasts[node].into()).map(|rung| (level(rung), cost(rung))).collect()
    }
}

/// The score of each candidate, and the pairs that took a cover.
fn plainly<C: Cell>(matrix: &Matrix<C>, ladders: &Ladders<C>) -> (Vec<u64>, u64) {
    let (problem, nodes) = (matrix.problem, matrix.rows.len());
    let (all, mut handed) = ((0..nodes).map(|node| ladders.of(node)).collect::<Vec<_>>(), 0);
    let mut balls = vec![vec![0; nodes]; nodes];
    for (s, t) in (0..nodes).flat_map(|s| (0..s).map(move |t| (s, t))) {
        let distance = matrix.rows[s][t];
        if s == problem.target || distance == C::INFINITE || distance <= C::ONE {
            continue;
        }
        let options = (0..all[s].len()).flat_map(|p| (0..all[t].len()).map(move |q| (p, q)));
        let covers = options.filter(|&(p, q)| all[s][p].0 + all[t][q].0 + 1 >= distance.index());
        let deepest = covers.clone().map(|(p, q)| p + q).max();
        let cost = |&(p, q): &(usize, usize)| all[s][p].1 + all[t][q].1;
        let best = covers.filter(|&(p, q)| Some(p + q) == deepest).min_by_key(cost);
        if let Some((p, q)) = best.filter(|best| cost(best) < FULL_COST.into()) {
            balls[s][all[s][p].0] += 1;
            balls[t][all[t][q].0] += 1;
            handed += 1;
        }
    }
    let score = |object| {
        let around = balls.iter().zip(&matrix.rows[problem.node(object)]);
        around.flat_map(|(counts, d)| counts.iter().skip(d.index() + 1)).sum()
    };
    ((0..problem.objects()).map(score).collect(), handed)
}

fn check<C: Cell>(problem: &Mci, seed: u64, mass: f32) -> Result<(), TestCaseError> {
    let (context, mut rng) = (&Context::default(), generator(seed, 0));
    let matrix = Matrix::<C>::new(problem, 2, context)?;
    let reach = problem.reach::<C>(&[], context)?.distances;
    let objects: Vec<_> = (0..problem.objects()).filter(|_| rng.random_ratio(3, 4)).collect();
    let most = (mass / objects.len() as f32).clamp(0.01, 1.0);
    let fractions: Vec<_> = objects.iter().map(|_| rng.random_range(0.001..most)).collect();
    let unit = Unit::for_total(0);
    let point = Point { objects: &objects, fractions: &fractions, softness: 0.0, salt: 7, unit };
    let ladders = Ladders::new(&matrix, &reach, &point, context)?;

    for node in (0..matrix.rows.len()).filter(|&node| node != problem.target) {
        let is_in = |object, level| matrix.rows[problem.node(object)][node].index() < level;
        let ball = |level| point.entries().filter(|e| is_in(e.0, level)).map(|e| e.1).sum::<f32>();
        for (level, cost) in ladders.of(node) {
            prop_assert!((cost as f32 / f32::from(FULL_COST) - ball(level)).abs() < 0.02);
        }
        let (above, end) = (ladders.tops[node].index() + 1, reach[node].index());
        prop_assert!(above <= end);
        prop_assert!(above >= end.min(matrix.rows.depths[node]) || ball(above) > 0.98);
    }
    let (totals, handed) = hand_out(&matrix, &ladders, context)?;
    prop_assert_eq!((problem.by_object(&totals), handed), plainly(&matrix, &ladders));
    Ok(())
}

/// Paths with a few shortcuts, so that ladders are cut short or spaced out, and distances wide.
fn long_graphs() -> impl Strategy<Value = Graph> {
    (20..330usize, prop::collection::vec((0..330usize, 2..40usize), 0..6)).prop_map(
        |(nodes, hops)| {
            let shortcuts =
                hops.into_iter().map(|(from, length)| (from % nodes, (from + length) % nodes));
            Graph::from_edges(nodes, (1..nodes).map(|node| (node - 1, node)).chain(shortcuts))
                .unwrap()
        },
    )
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_instruction_set_hands_out_as_the_twin_does(
        graph in prop_oneof![graphs(150), long_graphs()],
        seed: u64,
        mass in 1.0..30.0f32,
    ) {
        let cell = cell_bytes(diameter_bound(&graph, &Context::default())?);
        for isa in Isa::available() {
            let problem = Mci { isa, ..Mci::new(&graph, seed as usize % graph.nodes())? };
            with_cell!(cell, |C| check::<C>(&problem, seed, mass))?;
        }
    }
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn over_estimates_hold_on_long_graphs(graph in long_graphs()) {
        check_evaluator(&Mci::new(&graph, 3)?)?;
    }
}

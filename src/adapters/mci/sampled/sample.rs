//! The three samples and the shortlist.

use super::panel::Panel;
use super::referees::Referees;
use super::scouts;
use crate::Mci;
use crate::error::unless_interrupted;
use crate::evaluate::Appraisal;
use crate::graph::centrality::covered_pairs;
use crate::graph::rows::Rows;
use crate::kernels::{Aligned, Cell};
use crate::random::{draw, generator};
use crate::{Context, Result};

/// The rows of each kind.
#[derive(Clone, Copy)]
pub(in crate::adapters::mci) struct Sizes {
    pub panel: usize,
    pub scouts: usize,
    pub shortlist: usize,
    pub referees: usize,
}

impl Sizes {
    /// For a panel of `rows`, and a selection of up to `places` objects.
    pub fn new(rows: usize, places: usize) -> Self {
        Self {
            panel: rows,
            scouts: scouts::TEAMS * (rows / 8).clamp(8, 85),
            shortlist: (rows / 4).clamp(32, 256).max(4 * places).next_multiple_of(32),
            referees: (rows / 2).max(32),
        }
    }

    pub fn total(self) -> usize {
        self.panel + self.scouts + self.shortlist + self.referees
    }
}

/// What all copies of the evaluator share.
pub(super) struct Sample<'p, C> {
    pub problem: &'p Mci<'p>,
    pub original: Aligned<C>,
    /// The objects that are judged, most promising first, and their rows.
    pub shortlist: Vec<usize>,
    pub rows: Rows<C>,
    pub panel: Panel<C>,
    referees: Referees<C>,
    pub baseline: u64,
    workers: usize,
}

impl<'p, C: Cell> Sample<'p, C> {
    /// No distance exceeds `longest`.
    pub fn new(
        problem: &'p Mci<'p>,
        sizes: Sizes,
        longest: usize,
        workers: usize,
        context: &Context,
    ) -> Result<Self> {
        let (rng, watch) = (&mut generator(context.plan.seed, u64::MAX), &context.watch);
        let others: Vec<_> =
            (0..problem.graph.nodes()).filter(|&node| node != problem.target).collect();
        let (scouts, referees) =
            (draw(&others, sizes.scouts, rng), draw(&others, sizes.referees, rng));
        drop(others);

        watch.begin("scouting", sizes.scouts);
        let scout_rows = problem.rows(&scouts, workers, context)?;
        let (shortlist, guess) =
            scouts::propose(problem, &scouts, &scout_rows, sizes.shortlist, workers, context)?;
        watch.begin("distances", sizes.total() - sizes.scouts);
        let nodes: Vec<_> = shortlist.iter().map(|&object| problem.node(object)).collect();
        let rows = problem.rows(&nodes, workers, context)?;
        let panel = Panel::new(problem, &guess, sizes.panel, longest, rng, workers, context)?;
        let referee_rows = problem.rows(&referees, workers, context)?;
        let referees = Referees::new(problem, (scouts, scout_rows), (referees, referee_rows));

        let reach = problem.reach(&[], context)?.distances;
        let baseline = referees.estimate(&reach, context)?.0;
        Ok(Self { problem, original: reach, shortlist, rows, panel, referees, baseline, workers })
    }

    pub fn judge_shortlist(
        &self,
        reach: &[C],
        partnered: Option<&[C]>,
        context: &Context,
    ) -> Result<Vec<u64>> {
        let rows: Vec<_> = (0..self.shortlist.len()).map(|place| &self.rows[place]).collect();
        let mut gains = vec![0; self.problem.candidates.len()];
        for (&object, gain) in
            self.shortlist.iter().zip(self.panel.judge(reach, partnered, &rows, context)?)
        {
            gains[object] = gain;
        }
        Ok(gains)
    }

    /// `reach`, lowered by edges to the members of the shortlist.
    pub fn lowered(&self, reach: &Aligned<C>, is_member: impl Fn(&usize) -> bool) -> Aligned<C> {
        let places = (0..self.shortlist.len()).filter(|&place| is_member(&self.shortlist[place]));
        self.problem.lowered(reach, places.map(|place| &self.rows[place]))
    }

    /// The figures of `chosen`, from the referees or by an exact count.
    pub fn appraise(&self, chosen: &[usize], context: &Context) -> Result<Appraisal> {
        let problem = self.problem;
        if problem.verify {
            let nodes: Vec<_> = chosen.iter().map(|&object| problem.node(object)).collect();
            let count =
                |added| covered_pairs(problem.graph, problem.target, added, self.workers, context);
            if let Some((baseline, value)) =
                unless_interrupted(count(&[]).and_then(|baseline| Ok((baseline, count(&nodes)?))))?
            {
                return Ok(Appraisal { baseline, value, estimate: None });
            }
            context.watch.note("the run stopped before its value was verified");
        }
        // This one scan is made even after a stop, as a stopped run has no other value to give.
        let unlimited = Context::default();
        let reach = if chosen.iter().all(|object| self.shortlist.contains(object)) {
            self.lowered(&self.original, |object| chosen.contains(object))
        } else {
            problem.reach(chosen, &unlimited)?.distances
        };
        let (value, estimate) = self.referees.estimate(&reach, &unlimited)?;
        Ok(Appraisal { baseline: self.baseline.min(value), value, estimate: Some(estimate) })
    }
}

//! The three samples and the shortlist.

use super::panel::Panel;
use super::referees::Referees;
use super::rows::{Drawn, Judge, LinkRows, Referee, lowered};
use super::scouts::{Scouts, TEAMS};
use super::shortlist::propose;
use super::survey::Survey;
use crate::Mci;
use crate::error::unless_interrupted;
use crate::evaluate::Appraisal;
use crate::graph::centrality::covered_pairs;
use crate::kernels::{Aligned, Cell};
use crate::random::{draw, generator};
use crate::{Context, Result};

/// The rows of each kind, on each side.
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
            scouts: TEAMS * (rows / 8).clamp(8, 85),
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
    pub rows: LinkRows<C>,
    pub panel: Box<dyn Judge<C> + 'p>,
    referees: Box<dyn Referee<C> + 'p>,
    pub baseline: u64,
    workers: usize,
}

impl<'p, C: Cell> Sample<'p, C> {
    /// `longest` is about the longest distance. `None` if the cells are too narrow.
    pub fn new(
        problem: &'p Mci<'p>,
        sizes: Sizes,
        longest: usize,
        workers: usize,
        context: &Context,
    ) -> Result<Option<Self>> {
        let (hub, watch) = (&problem.hub, &context.watch);
        let rng = &mut generator(context.plan.seed, u64::MAX);
        let others: Vec<_> = (0..hub.nodes()).filter(|&node| node != hub.target).collect();
        watch.begin("scouting", hub.sides.len() * sizes.scouts);
        let scouts = Scouts::<C>::new(problem, &others, sizes.scouts, rng, workers, context)?;
        if !scouts.sides.iter().all(|drawn| drawn.rows.fit(0)) {
            return Ok(None);
        }
        let referees: Vec<_> =
            hub.sides.iter().map(|&side| (side, draw(&others, sizes.referees, rng))).collect();
        drop(others);
        let (shortlist, guess) = propose(&scouts, sizes.shortlist, workers, context)?;

        watch.begin("distances", hub.sides.len() * (sizes.total() - sizes.scouts));
        let rows = LinkRows::new(problem, &shortlist, workers, context)?;
        let (panel, referees): (Box<dyn Judge<C>>, Box<dyn Referee<C>>) = if hub.trips.is_some() {
            let mut survey = |size| Survey::new(problem, size, rng, workers, context);
            let Some((panel, referees)) = survey(sizes.panel)?.zip(survey(sizes.referees)?) else {
                return Ok(None);
            };
            (Box::new(panel), Box::new(referees))
        } else {
            let longest = rows.0.iter().map(|side| side.1.longest).fold(longest, usize::max);
            let panel = Panel::new(problem, &guess, sizes.panel, longest, rng, workers, context)?;
            let members = referees
                .into_iter()
                .map(|(side, nodes)| Drawn::new(problem, side, nodes, workers, context));
            let members: Vec<_> = members.collect::<Result<_>>()?;
            if !panel.drawn().chain(&members).all(|drawn| drawn.rows.fit(0)) {
                return Ok(None);
            }
            (Box::new(panel), Box::new(Referees { problem, scouts: scouts.sides, members }))
        };
        let original = hub.reaches(&[], context)?;
        let baseline = referees.estimate(&original, context)?.0;
        Ok(Some(Self { problem, original, shortlist, rows, panel, referees, baseline, workers }))
    }

    pub fn judge_shortlist(
        &self,
        reach: &[C],
        partnered: Option<&[C]>,
        context: &Context,
    ) -> Result<Vec<u64>> {
        let links = (&self.rows, 0..self.shortlist.len());
        let mut gains = vec![0; self.problem.candidates.len()];
        for (&object, gain) in
            self.shortlist.iter().zip(self.panel.judge(reach, partnered, links, context)?)
        {
            gains[object] = gain;
        }
        Ok(gains)
    }

    /// `reach`, lowered by the links of members of the shortlist.
    pub fn lowered(&self, reach: &Aligned<C>, is_member: impl Fn(&usize) -> bool) -> Aligned<C> {
        let places = (0..self.shortlist.len()).filter(|&place| is_member(&self.shortlist[place]));
        lowered(self.problem, reach, places.map(|place| (&self.rows, place)))
    }

    /// The figures of `chosen`, from the referees or by an exact count.
    pub fn appraise(&self, chosen: &[usize], context: &Context) -> Result<Appraisal> {
        let (problem, nodes) = (self.problem, self.problem.nodes_of(chosen));
        if problem.verify {
            let count = |added| covered_pairs(&problem.hub, added, self.workers, context);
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
            problem.hub.reaches(&nodes, &unlimited)?
        };
        let (value, estimate) = self.referees.estimate(&reach, &unlimited)?;
        Ok(Appraisal { baseline: self.baseline.min(value), value, estimate: Some(estimate) })
    }
}

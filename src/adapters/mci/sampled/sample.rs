//! The samples of one stage.

use std::sync::Arc;

use super::panel::Panel;
use super::referees::Referees;
use super::rows::{Drawn, Judge, LinkRows, Referee, lowered};
use super::scouts::Scouts;
use super::series::Series;
use super::shortlist::propose;
use super::survey::Survey;
use crate::adapters::mci::sizes::{Role, Sizes};
use crate::kernels::{Aligned, Cell};
use crate::random::{draw, generator};
use crate::{Context, Mci, Result};

/// What all copies of one stage's evaluator share.
pub(super) struct Sample<'p, C> {
    pub problem: &'p Mci<'p>,
    pub series: Arc<Series<'p>>,
    pub sizes: Sizes,
    pub original: Aligned<C>,
    /// The objects that are judged, most promising first, and their rows.
    pub shortlist: Vec<usize>,
    pub rows: LinkRows<C>,
    pub panel: Box<dyn Judge<C> + 'p>,
    pub scouts: Arc<[Drawn<'p, C>]>,
    pub referees: Option<Box<dyn Referee<C> + 'p>>,
    /// By the referees, or else by the last stage's jury, or else 0.
    pub baseline: u64,
    pub workers: usize,
}

impl<'p, C: Cell> Sample<'p, C> {
    /// The objects `known` are put on the shortlist. `None` if the cells are too narrow.
    pub fn new(
        series: Arc<Series<'p>>,
        sizes: Sizes,
        known: &[usize],
        context: &Context,
    ) -> Result<Option<Self>> {
        let (problem, watch) = (series.footprint.problem, &context.watch);
        let workers = series.footprint.workers(Some(if sizes.role == Role::Rough {
            series.planned
        } else {
            sizes
        }));
        let stream = if sizes.role == Role::Only { 0 } else { sizes.panel as u64 };
        let (hub, rng) = (&problem.hub, &mut generator(context.plan.seed, u64::MAX - stream));
        let others: Vec<_> = (0..hub.nodes()).filter(|&node| node != hub.target).collect();
        watch.begin("scouting", hub.sides.len() * sizes.scouts);
        let scouts = Scouts::<C>::new(problem, &others, sizes.scouts, rng, workers, context)?;
        if !scouts.sides.iter().all(|drawn| drawn.rows.fit(0)) {
            return Ok(None);
        }
        let referees: Vec<_> =
            hub.sides.iter().map(|&side| (side, draw(&others, sizes.referees, rng))).collect();
        drop(others);
        let original = hub.reaches(&[], context)?;
        let (shortlist, guess) = propose(&scouts, (sizes, known), &original, workers, context)?;

        watch.begin("distances", hub.sides.len() * (sizes.total() - sizes.scouts));
        let scouts: Arc<[_]> = scouts.sides.into();
        let links = || LinkRows::new(problem, &shortlist, workers, context);
        let (rows, panel, referees): (_, Box<dyn Judge<C>>, Box<dyn Referee<C>>) =
            if hub.trips.is_some() {
                let mut survey = |size| Survey::new(problem, size, rng, workers, context);
                let Some((panel, referees)) = survey(sizes.panel)?.zip(survey(sizes.referees)?)
                else {
                    return Ok(None);
                };
                (links()?, Box::new(panel), Box::new(referees))
            } else {
                let mut panel = || Panel::new(problem, &guess, sizes.panel, rng, workers, context);
                // If each is one narrow sweep, two workers have the scratch space for both at once.
                let is_narrow = size_of::<C>() == 1 && sizes.panel.max(shortlist.len()) <= 64;
                let (rows, panel) = if is_narrow && workers > 1 {
                    rayon::join(links, panel)
                } else {
                    (links(), panel())
                };
                let (rows, mut panel) = (rows?, panel?);
                panel.longest =
                    rows.0.iter().map(|side| side.1.longest).fold(series.longest, usize::max);
                let members = referees
                    .into_iter()
                    .map(|(side, nodes)| Drawn::new(problem, side, nodes, workers, context));
                let members: Vec<_> = members.collect::<Result<_>>()?;
                if !panel.drawn().chain(&members).all(|drawn| drawn.rows.fit(0)) {
                    return Ok(None);
                }
                (
                    rows,
                    Box::new(panel),
                    Box::new(Referees { problem, scouts: Arc::clone(&scouts), members }),
                )
            };
        let referees = (sizes.referees > 0).then_some(referees);
        let estimate = referees.as_ref().map(|referees| referees.estimate(&original, context));
        let recalled = series.recall(known).map_or(0, |(figures, _)| figures.baseline);
        let baseline = estimate.transpose()?.map_or(recalled, |estimate| estimate.0);
        Ok(Some(Self {
            problem,
            series,
            sizes,
            original,
            shortlist,
            rows,
            panel,
            scouts,
            referees,
            baseline,
            workers,
        }))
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
}

//! The samples of one stage.

use std::sync::Arc;

use super::reserve::Reserve;
use super::rows::{Drawn, GainEstimator, LinkRows, ValueEstimator, lowered};
use super::screening::Screening;
use super::selection_sample::SelectionSample;
use super::series::Series;
use super::shortlist::propose;
use super::trip_sample::TripSample;
use crate::adapters::mci::sizes::{Role, Sizes};
use crate::graph::network::Side;
use crate::kernels::{Aligned, Cell};
use crate::random::{Generator, draw, generator};
use crate::{Context, Mci, Result};

/// What all copies of one stage's evaluator share.
pub(super) struct Sample<'p, C> {
    pub problem: &'p Mci<'p>,
    pub series: Arc<Series<'p>>,
    pub sizes: Sizes,
    pub original: Aligned<C>,
    /// The objects whose gains are estimated, most promising first, and their rows.
    pub shortlist: Vec<usize>,
    pub rows: LinkRows<C>,
    pub selection: Box<dyn GainEstimator<C> + 'p>,
    pub screening: Arc<[Drawn<'p, C>]>,
    pub reserve: Option<Box<dyn ValueEstimator<C> + 'p>>,
    /// By the reserve sample, or else by the last stage's holdout sample, or else 0.
    pub baseline: u64,
    pub workers: usize,
}

/// The rows of the shortlist, the selection sample and the reserve; `None` if the cells are too narrow.
type Estimators<'p, C> =
    Option<(LinkRows<C>, Box<dyn GainEstimator<C> + 'p>, Box<dyn ValueEstimator<C> + 'p>)>;

/// A stage whose shortlist is known, and whose other samples are yet to be drawn.
#[derive(Clone, Copy)]
struct Stage<'a, 'p> {
    series: &'a Series<'p>,
    sizes: Sizes,
    shortlist: &'a [usize],
    workers: usize,
    context: &'a Context,
}

impl<'p> Stage<'_, 'p> {
    /// With demand, both samples are of trips.
    fn trips<C: Cell>(self, rng: &mut Generator) -> Result<Estimators<'p, C>> {
        let Self { series, sizes, shortlist, workers, context } = self;
        let problem = series.footprint.problem;
        let mut sample = |size| TripSample::new(problem, size, rng, workers, context);
        let Some((selection, reserve)) = sample(sizes.selection)?.zip(sample(sizes.reserve)?)
        else {
            return Ok(None);
        };
        let rows = LinkRows::new(problem, shortlist, workers, context)?;
        Ok(Some((rows, Box::new(selection), Box::new(reserve))))
    }

    /// `guess` is a likely selection, and `reserve` has the nodes that were drawn for each side.
    fn rows<C: Cell>(
        self,
        guess: &[usize],
        screening: &Arc<[Drawn<'p, C>]>,
        reserve: Vec<(Side<'p>, Vec<usize>)>,
        rng: &mut Generator,
    ) -> Result<Estimators<'p, C>> {
        let Self { series, sizes, shortlist, workers, context } = self;
        let problem = series.footprint.problem;
        let links = || LinkRows::new(problem, shortlist, workers, context);
        let mut selection =
            || SelectionSample::new(problem, guess, sizes.selection, rng, workers, context);
        // If each is one narrow sweep, two workers have the scratch space for both at once.
        let is_narrow = size_of::<C>() == 1 && sizes.selection.max(shortlist.len()) <= 64;
        let (rows, selection) = if is_narrow && workers > 1 {
            rayon::join(links, selection)
        } else {
            (links(), selection())
        };
        let (rows, mut selection) = (rows?, selection?);
        selection.longest =
            rows.0.iter().map(|side| side.1.longest).fold(series.longest, usize::max);
        let drawn = |(side, nodes)| Drawn::new(problem, side, nodes, workers, context);
        let members: Vec<_> = reserve.into_iter().map(drawn).collect::<Result<_>>()?;
        if !selection.drawn().chain(&members).all(|drawn| drawn.rows.fit(0)) {
            return Ok(None);
        }
        let reserve = Reserve { problem, screening: Arc::clone(screening), members };
        Ok(Some((rows, Box::new(selection), Box::new(reserve))))
    }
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
        let stream = if sizes.role == Role::Only { 0 } else { sizes.selection as u64 };
        let (hub, rng) = (&problem.hub, &mut generator(context.plan.seed, u64::MAX - stream));
        let others: Vec<_> = (0..hub.nodes()).filter(|&node| node != hub.target).collect();
        watch.begin("screening", hub.sides.len() * sizes.screening);
        let screening =
            Screening::<C>::new(problem, &others, sizes.screening, rng, workers, context)?;
        if !screening.sides.iter().all(|drawn| drawn.rows.fit(0)) {
            return Ok(None);
        }
        let reserve: Vec<_> =
            hub.sides.iter().map(|&side| (side, draw(&others, sizes.reserve, rng))).collect();
        drop(others);
        let original = hub.reaches(&[], context)?;
        let (shortlist, guess) = propose(&screening, (sizes, known), &original, workers, context)?;

        watch.begin("distances", hub.sides.len() * (sizes.total() - sizes.screening));
        let screening: Arc<[_]> = screening.sides.into();
        let stage = Stage { series: &series, sizes, shortlist: &shortlist, workers, context };
        let estimators = match hub.trips {
            Some(_) => stage.trips(rng)?,
            None => stage.rows(&guess, &screening, reserve, rng)?,
        };
        let Some((rows, selection, reserve)) = estimators else { return Ok(None) };
        let reserve = (sizes.reserve > 0).then_some(reserve);
        let estimate = reserve.as_ref().map(|reserve| reserve.estimate(&original, context));
        let recalled = series.recall(known).map_or(0, |(figures, _)| figures.baseline);
        let baseline = estimate.transpose()?.map_or(recalled, |estimate| estimate.0);
        Ok(Some(Self {
            problem,
            series,
            sizes,
            original,
            shortlist,
            rows,
            selection,
            screening,
            reserve,
            baseline,
            workers,
        }))
    }

    pub fn shortlist_gains(
        &self,
        reach: &[C],
        partnered: Option<&[C]>,
        context: &Context,
    ) -> Result<Vec<u64>> {
        let links = (&self.rows, 0..self.shortlist.len());
        let mut gains = vec![0; self.problem.candidates.len()];
        for (&object, gain) in self
            .shortlist
            .iter()
            .zip(self.selection.estimate_gains(reach, partnered, links, context)?)
        {
            gains[object] = gain;
        }
        Ok(gains)
    }

    /// `reach`, lowered by the links of members of the shortlist.
    pub fn lowered(&self, reach: &Aligned<C>, is_member: impl Fn(&usize) -> bool) -> Aligned<C> {
        let positions =
            (0..self.shortlist.len()).filter(|&position| is_member(&self.shortlist[position]));
        lowered(self.problem, reach, positions.map(|position| (&self.rows, position)))
    }
}

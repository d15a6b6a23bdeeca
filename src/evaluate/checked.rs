//! Users' evaluators, behind checks on every index and length that they give.

use super::Capabilities;
use super::pair::check_synergies;
use crate::{Context, Error, Evaluator, Neighbourhoods, Pair, Problem, Result};

/// The problem's evaluator with nothing selected; checked, unless it is trusted.
pub(super) fn evaluator_of<'p>(
    problem: &'p dyn Problem,
    context: &Context,
) -> Result<Box<dyn Evaluator + 'p>> {
    let inner = problem.evaluator(context)?;
    if is_trusted(&*inner, problem) {
        return Ok(inner);
    }
    Ok(Box::new(Checked { inner, objects: problem.objects() }))
}

/// Whether this crate built `evaluator` for `problem` itself, and not for one that it wraps.
pub(crate) fn is_trusted(evaluator: &dyn Evaluator, problem: &dyn Problem) -> bool {
    evaluator.capabilities().built_for == Some(problem.identity())
}

struct Checked<T> {
    inner: T,
    objects: usize,
}

fn check_length(method: &str, values: &[u64], objects: usize) -> Result<()> {
    if values.len() == objects {
        return Ok(());
    }
    Err(Error::wrong_evaluator(format!(
        "{method} gave {} gains for {objects} objects",
        values.len()
    )))
}

impl Evaluator for Checked<Box<dyn Evaluator + '_>> {
    fn value(&self) -> u64 {
        self.inner.value()
    }

    fn add(&mut self, object: usize, context: &Context) -> Result<()> {
        self.inner.add(object, context)
    }

    fn remove(&mut self, object: usize, context: &Context) -> Result<()> {
        self.inner.remove(object, context)
    }

    fn gains(&mut self, context: &Context) -> Result<&[u64]> {
        let gains = self.inner.gains(context)?;
        check_length("gains()", gains, self.objects).map(|()| gains)
    }

    fn fork(&self) -> Box<dyn Evaluator + '_> {
        Box::new(Checked { inner: self.inner.fork(), objects: self.objects })
    }

    fn gains_of(&mut self, objects: &[usize], context: &Context) -> Result<Vec<u64>> {
        let gains = self.inner.gains_of(objects, context)?;
        check_length("gains_of()", &gains, objects.len()).map(|()| gains)
    }

    fn loss(&mut self, object: usize, context: &Context) -> Result<u64> {
        self.inner.loss(object, context)
    }

    fn synergies(&mut self, object: usize, context: &Context) -> Result<Vec<(usize, u64)>> {
        let synergies = self.inner.synergies(object, context)?;
        check_synergies(object, &synergies, self.objects).map(|()| synergies)
    }

    fn synergy_limit(&self, object: usize) -> u64 {
        self.inner.synergy_limit(object)
    }

    fn best_pair(&mut self, open: &[usize], floor: u64, context: &Context) -> Result<Option<Pair>> {
        let Some(pair) = self.inner.best_pair(open, floor, context)? else { return Ok(None) };
        let origin = || "the evaluator's best_pair()".into();
        Error::check_objects_from(origin, pair.objects, self.objects)?;
        let [first, second] = pair.objects;
        if first == second || pair.objects.iter().any(|object| open.binary_search(object).is_err())
        {
            let reason = format!("best_pair() gave {first} and {second}, not two open objects");
            return Err(Error::wrong_evaluator(reason));
        }
        Ok(Some(pair))
    }

    fn ranking(&self, context: &Context) -> Result<Option<Vec<usize>>> {
        let (ranking, origin) =
            (self.inner.ranking(context)?, || "the evaluator's ranking()".into());
        Error::check_objects_from(origin, ranking.iter().flatten().copied(), self.objects)?;
        Ok(ranking)
    }

    fn neighbourhoods(
        &self,
        partners: &[usize],
        context: &Context,
    ) -> Result<Option<Box<dyn Neighbourhoods + '_>>> {
        let sets = self.inner.neighbourhoods(partners, context)?;
        Ok(sets.map(|inner| Box::new(Checked { inner, objects: self.objects }) as _))
    }

    fn capabilities(&self) -> Capabilities<'_> {
        self.inner.capabilities()
    }

    fn list(
        &self,
        objects: &[usize],
        max_bytes: u64,
        context: &Context,
    ) -> Result<Option<Box<dyn Evaluator + '_>>> {
        self.inner.list(objects, max_bytes, context)
    }

    fn twins(&self, object: usize) -> Vec<usize> {
        self.inner.twins(object)
    }
}

impl Neighbourhoods for Checked<Box<dyn Neighbourhoods + '_>> {
    fn gain(&mut self, object: usize, context: &Context) -> Result<u64> {
        self.inner.gain(object, context)
    }

    fn add(&mut self, object: usize, context: &Context) -> Result<()> {
        self.inner.add(object, context)
    }

    fn bounds(&mut self, context: &Context) -> Result<Option<Vec<u64>>> {
        let bounds = self.inner.bounds(context)?;
        bounds.iter().try_for_each(|bounds| check_length("bounds()", bounds, self.objects))?;
        Ok(bounds)
    }
}

/// Stands in for an evaluator that could not be built.
#[derive(Clone)]
pub(super) struct Failed(pub Error);

impl Evaluator for Failed {
    fn value(&self) -> u64 {
        0
    }

    fn add(&mut self, _: usize, _: &Context) -> Result<()> {
        Err(self.0.clone())
    }

    fn remove(&mut self, _: usize, _: &Context) -> Result<()> {
        Err(self.0.clone())
    }

    fn gains(&mut self, _: &Context) -> Result<&[u64]> {
        Err(self.0.clone())
    }

    fn fork(&self) -> Box<dyn Evaluator + '_> {
        Box::new(self.clone())
    }
}

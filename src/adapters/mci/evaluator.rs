//! The exact evaluator, whose whole state is the reach of each node.

use std::sync::{Arc, OnceLock};

use super::matrix::Matrix;
use super::neighbourhoods::MatrixNeighbourhoods;
use super::relax::{Layout, overestimate};
use super::{Mci, divide, pairs};
use crate::evaluate::{Divider, Division, Overestimate, Point, Relaxable, positive};
use crate::kernels::{Aligned, Cell};
use crate::{Context, Evaluator, Neighbourhoods, Pair, Result};

/// Up to this many gains are cheaper one by one than by a pass.
const FEW: usize = 4;

#[derive(Clone)]
pub(super) struct MatrixEvaluator<'p, C: Cell> {
    matrix: Arc<Matrix<'p, C>>,
    /// Worked out for the first over-estimate.
    layout: Arc<OnceLock<Layout>>,
    /// The reach with nothing selected.
    original: Arc<Aligned<C>>,
    reach: Aligned<C>,
    selected: Vec<usize>,
    value: u64,
    /// Empty when out of date.
    gains: Vec<u64>,
    /// Objects whose loss is known in the current state.
    losses: Vec<(usize, u64)>,
}

impl<'p, C: Cell> MatrixEvaluator<'p, C> {
    pub fn new(problem: &'p Mci<'p>, workers: usize, context: &Context) -> Result<Self> {
        let matrix = Matrix::new(problem, workers, context)?;
        let nowhere = Aligned::filled(C::INFINITE, matrix.rows.width);
        let reach = matrix.lowered(&nowhere, problem.graph.neighbours(problem.target));
        Self::starting_at(matrix, reach, context)
    }

    fn starting_at(matrix: Matrix<'p, C>, reach: Aligned<C>, context: &Context) -> Result<Self> {
        Ok(Self {
            layout: Arc::default(),
            value: matrix.value(&reach, context)?,
            matrix: Arc::new(matrix),
            original: Arc::new(reach.clone()),
            reach,
            selected: Vec::new(),
            gains: Vec::new(),
            losses: Vec::new(),
        })
    }

    fn node(&self, object: usize) -> usize {
        self.matrix.problem.node(object)
    }

    fn gain(&self, object: usize, context: &Context) -> Result<u64> {
        let known = self.gains.get(object).copied();
        known.map_or_else(|| self.matrix.gain(&self.reach, self.node(object), context), Ok)
    }

    fn reach_without(&self, object: usize) -> Aligned<C> {
        let others = self.selected.iter().filter(|&&other| other != object);
        self.matrix.lowered(&self.original, others.map(|&other| self.node(other)))
    }

    fn loss_given(&self, reach: &[C], object: usize, context: &Context) -> Result<u64> {
        context.spend((self.selected.len() * (4 + reach.len() / 32)) as u64)?;
        let known = self.losses.iter().find(|&&(other, _)| other == object);
        known.map_or_else(
            || self.matrix.gain(reach, self.node(object), context),
            |&(_, loss)| Ok(loss),
        )
    }
}

impl<C: Cell> Evaluator for MatrixEvaluator<'_, C> {
    fn value(&self) -> u64 {
        self.value
    }

    fn add(&mut self, object: usize, context: &Context) -> Result<()> {
        let gain = self.gain(object, context)?;
        self.value += gain;
        self.reach = self.matrix.lowered(&self.reach, [self.node(object)]);
        self.selected.push(object);
        self.gains.clear();
        self.losses = vec![(object, gain)];
        Ok(())
    }

    fn remove(&mut self, object: usize, context: &Context) -> Result<()> {
        self.reach = self.reach_without(object);
        self.value -= self.loss_given(&self.reach, object, context)?;
        self.selected.retain(|&other| other != object);
        self.gains.clear();
        self.losses.clear();
        Ok(())
    }

    fn gains(&mut self, context: &Context) -> Result<&[u64]> {
        if self.gains.is_empty() {
            self.gains = self.matrix.problem.by_object(&self.matrix.gains(&self.reach, context)?);
        }
        Ok(&self.gains)
    }

    fn fork(&self) -> Box<dyn Evaluator + '_> {
        Box::new(self.clone())
    }

    fn detached_fork<'a>(&self) -> Option<Box<dyn Evaluator + 'a>>
    where
        Self: 'a,
    {
        Some(Box::new(self.clone()))
    }

    fn gains_of(&mut self, objects: &[usize], context: &Context) -> Result<Vec<u64>> {
        if objects.len() > FEW {
            self.gains(context)?;
        }
        objects.iter().map(|&object| self.gain(object, context)).collect()
    }

    fn loss(&mut self, object: usize, context: &Context) -> Result<u64> {
        let loss = self.loss_given(&self.reach_without(object), object, context)?;
        self.losses.push((object, loss));
        Ok(loss)
    }

    /// Exact: in each row, the pairs that a second edge would cover after `object`, less those that
    /// it would cover without.
    fn synergies(&mut self, object: usize, context: &Context) -> Result<Vec<(usize, u64)>> {
        let (matrix, isa, before) = (&*self.matrix, self.matrix.problem.isa, &*self.reach);
        let after = &*matrix.lowered(&self.reach, [self.node(object)]);
        let synergies = matrix.pass(after, context, |at, levels| {
            let own = after[at.node];
            isa.count(at.row, after, own, levels, at.table);
            isa.run(
                #[inline(always)]
                || {
                    for ((open, &d), &a) in at.spare_row.iter_mut().zip(at.row).zip(after) {
                        *open = if d.minus(a) < own { d } else { C::ZERO };
                    }
                },
            );
            isa.count(at.spare_row, before, own, levels, at.spare_table);
            for (joint, alone) in at.table[..levels].iter_mut().zip(&*at.spare_table) {
                *joint -= alone;
            }
            at.table[..levels].iter().copied().max().unwrap_or(0)
        })?;
        Ok(positive(&self.matrix.problem.by_object(&synergies)))
    }

    fn best_pair(&mut self, open: &[usize], floor: u64, context: &Context) -> Result<Option<Pair>> {
        self.gains(context)?;
        pairs::best_pair(&self.matrix, &self.reach, &self.gains, open, floor, context)
    }

    fn neighbourhoods(
        &self,
        partners: &[usize],
        _: &Context,
    ) -> Result<Option<Box<dyn Neighbourhoods + '_>>> {
        Ok(Some(Box::new(MatrixNeighbourhoods::new(&self.matrix, &self.reach, partners))))
    }

    fn twins(&self, object: usize) -> Vec<usize> {
        let problem = self.matrix.problem;
        let nodes = problem.graph.twins(self.node(object));
        nodes.filter_map(|node| problem.candidates.binary_search(&(node as u32)).ok()).collect()
    }

    fn relaxable(&self) -> Option<&dyn Relaxable> {
        Some(self)
    }
}

impl<C: Cell> Relaxable for MatrixEvaluator<'_, C> {
    fn overestimate(&self, point: &Point, context: &Context) -> Result<Option<Overestimate>> {
        let layout = match self.layout.get() {
            Some(layout) => layout,
            None => {
                Layout::new(&self.matrix, context).map(|new| self.layout.get_or_init(|| new))?
            }
        };
        overestimate((&self.matrix, layout), &self.reach, point, context).map(Some)
    }

    fn divide(&self, divider: &Divider, context: &Context) -> Result<Option<Division<'_>>> {
        let Some([covered, paired]) = divide::divide(&self.matrix, &self.reach, divider, context)?
        else {
            return Ok(None);
        };
        let part = |matrix| Self::starting_at(matrix, self.reach.clone(), context).map(Box::new);
        Ok(Some(Division { covered: part(covered)?, paired: part(paired)? }))
    }
}

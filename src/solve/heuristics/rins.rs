//! Relaxation-induced neighbourhood search (RINS): local search among the objects of the incumbent
//! and those that the relaxation favours. The first of those are its fractional selection, rounded.

use super::ejection::EjectionAnnealing;
use super::iterated::{IteratedSearch, PATIENCE};
use super::{Attempt, Heuristic};
use crate::Result;
use crate::solve::incumbent::Incumbent;
use crate::solve::model::Model;
use crate::solve::subproblem::{Subproblem, spare_bytes};

pub struct Rins;

impl Heuristic for Rins {
    fn supports(&self, model: &Model) -> bool {
        model.capabilities().relaxable.is_some()
    }

    fn improve(&mut self, incumbent: &mut Incumbent, attempt: &Attempt) -> Result<()> {
        let Attempt { context, favourites, .. } = *attempt;
        let (model, objects) = (incumbent.model, attempt.neighbourhood(incumbent));
        if favourites.is_empty() {
            return Ok(());
        }
        // Moves are cheaper in a subproblem, where there can be one and it leaves out enough.
        if (incumbent.size() + 1..=model.open.len() / 2).contains(&objects.len())
            && let Some(part) = Subproblem::list(model, &objects, spare_bytes(context), context)?
        {
            let ranking = part.renumbered(favourites);
            return part.solve(incumbent, context, |inner| {
                if inner.model.limits.rules().is_some() {
                    return EjectionAnnealing::default().improve(inner, attempt);
                }
                IteratedSearch::new(inner, ranking, attempt).improve(inner, attempt)
            });
        }
        let short = &Attempt { patience: PATIENCE, ..*attempt };
        IteratedSearch::new(incumbent, favourites.to_vec(), short).improve(incumbent, short)
    }
}

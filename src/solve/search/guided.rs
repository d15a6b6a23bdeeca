//! Search among the objects that the relaxation favours.

use super::iterated::{LocalSearch, PATIENCE};
use crate::solve::listed::{Part, spare_room};
use crate::solve::run::Run;
use crate::{Context, Result};

/// Searches for about `work`. `core` is ranked by falling fraction, so its first objects are the
/// fractional selection, rounded. `round` varies the random choices.
pub fn search_core(
    run: &mut Run,
    core: Vec<usize>,
    work: u64,
    round: u64,
    context: &Context,
) -> Result<()> {
    let objects = with_best(&core, run);
    let seed = run.seed.wrapping_add(round << 8);
    let search_part = |part: &mut Run| {
        let places = core.iter().filter_map(|object| objects.binary_search(object).ok());
        let mut search = LocalSearch::ranked(part, places.collect(), seed);
        search.lengthen_walks(part);
        search.improve(part, work, usize::MAX, context)
    };
    // Moves are cheaper in a listing of the core, where there can be one and it leaves out enough.
    let part = Part { base: run.root, objects: &objects, room: spare_room(context) };
    if (run.places() + 1..=run.open.len() / 2).contains(&objects.len())
        && part.search(run, context, search_part)?
    {
        return Ok(());
    }
    LocalSearch::ranked(run, core, seed).improve(run, work, PATIENCE, context)
}

/// `core` and the objects of the run's best, ascending.
pub fn with_best(core: &[usize], run: &Run) -> Vec<usize> {
    let mut objects = [core, run.added()].concat();
    objects.sort_unstable();
    objects.dedup();
    objects
}

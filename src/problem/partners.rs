//! A problem's partner lists, checked and made symmetric.

use crate::lists::Lists;
use crate::{Context, Error, Problem, Result};

/// The pairs of different objects that can matter.
#[derive(Debug)]
pub(crate) struct Partners {
    /// Ascending, and empty for objects that may not be chosen. `None`: every pair matters.
    pub lists: Option<Lists<u32>>,
}

impl Partners {
    /// The lists among the objects that the plan allows. `held` bytes are in use beside them.
    pub fn of(problem: &dyn Problem, held: u64, context: &Context) -> Result<Self> {
        let (objects, plan) = (problem.objects(), &*context.plan);
        let (mut lists, mut imbalance, mut total) = (Lists::new(), 0u64, 0);
        let peak_bytes = |entries: usize| 16 * (entries + objects + 1) as u64;
        for object in 0..objects {
            if !plan.allows(object) {
                lists.push([]);
                continue;
            }
            context.spend(256)?;
            let Some(mut list) = problem.partners(object) else { return Ok(Self { lists: None }) };
            let origin = || format!("the partners of object {object}");
            Error::check_objects_from(origin, list.iter().copied(), objects)?;
            list.retain(|&partner| partner != object && plan.allows(partner));
            list.sort_unstable();
            list.dedup();
            for &partner in &list {
                imbalance = imbalance.wrapping_add(signature(object, partner));
            }
            // Past the budget it only counts on, so that the refusal can say what would do.
            total += list.len();
            let fits = plan.memory.fits(held + peak_bytes(total));
            lists.push(list.into_iter().filter(|_| fits).map(|partner| partner as u32));
        }
        plan.memory.require(held + peak_bytes(total), "raise the budget")?;
        if imbalance != 0 {
            let both_ways = || lists.entries().flat_map(|(i, &j)| [(i, j), (j as usize, i as u32)]);
            lists = Lists::group(objects, both_ways).sorted_unique();
        }
        Ok(Self { lists: Some(lists.shrunk()) })
    }

    /// `None` if every pair matters.
    #[inline]
    pub fn list(&self, object: usize) -> Option<&[u32]> {
        self.lists.as_ref().map(|lists| &lists[object])
    }

    pub fn contains(&self, i: usize, j: usize) -> bool {
        self.list(i).is_none_or(|list| list.binary_search(&(j as u32)).is_ok())
    }

    /// The lists among `members`, which ascend, with each object numbered by its position there.
    pub fn among(&self, members: &[usize]) -> Self {
        let lists = self.lists.as_ref().map(|lists| {
            let (mut positions, mut inner) = (vec![None; lists.len()], Lists::new());
            members
                .iter()
                .zip(0..)
                .for_each(|(&member, position)| positions[member] = Some(position));
            for &member in members {
                inner.push(lists[member].iter().filter_map(|&other| positions[other as usize]));
            }
            inner.shrunk()
        });
        Self { lists }
    }

    /// The number of pairs among `objects` objects that have these lists.
    pub fn pairs(&self, objects: usize) -> u64 {
        let all = (objects as u64).saturating_mul(objects.saturating_sub(1) as u64);
        self.lists.as_ref().map_or(all, |lists| lists.total() as u64) / 2
    }

    pub fn bytes(&self) -> u64 {
        self.lists.as_ref().map_or(0, Lists::bytes)
    }
}

/// A hash that changes sign with the order, so that the signatures of symmetric lists sum to zero.
fn signature(object: usize, partner: usize) -> u64 {
    let mut hash = (object.min(partner) as u64) << 32 | object.max(partner) as u64;
    for _ in 0..2 {
        hash = hash.wrapping_mul(0xbf58_476d_1ce4_e5b9);
        hash ^= hash >> 31;
    }
    if object < partner { hash } else { hash.wrapping_neg() }
}

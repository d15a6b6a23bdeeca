//! A compiled problem whose uncovered elements can be made heavier.

use super::parts::{Compiled, State};
use crate::evaluate::Pressure;
use crate::{Context, Result};

pub(super) struct Pressed {
    parts: Compiled<'static>,
    state: State,
    pinned: Vec<bool>,
    /// The elements that were last found uncovered: those of the sets, then those of the links.
    uncovered: Vec<usize>,
}

impl Pressed {
    pub fn new(parts: Compiled<'static>) -> Self {
        let is_pinned = |object: usize| {
            parts.own[object] > 0
                || parts.bonds.as_ref().is_some_and(|bonds| bonds.heaviest(object) > 0)
        };
        let pinned = (0..parts.first_gains.len()).map(is_pinned).collect();
        Self { state: parts.start(), parts, pinned, uncovered: Vec::new() }
    }
}

impl Pressure for Pressed {
    fn change(&mut self, object: usize, adding: bool, context: &Context) -> Result<()> {
        let Self { parts, state, .. } = self;
        let work = if adding {
            parts.change::<true>(object, state)
        } else {
            parts.change::<false>(object, state)
        };
        context.spend(work as u64)
    }

    fn margins(&self) -> &[u64] {
        &self.state.margins
    }

    fn pinned(&self) -> &[bool] {
        &self.pinned
    }

    fn press(&mut self, draw: u64, helpers: &mut Vec<usize>, context: &Context) -> Result<()> {
        let Self {
            parts, state: State { sets, links, margins, is_selected, .. }, uncovered, ..
        } = self;
        uncovered.clear();
        uncovered.extend((0..sets.len()).filter(|&element| sets[element].0 == 0));
        let linked = (0..links.elements()).filter(|&element| !links.is_covered(element));
        uncovered.extend(linked.map(|element| sets.len() + element));
        let mut work = 16 + sets.len() / 2 + links.elements();
        helpers.clear();
        let drawn = draw as usize % uncovered.len().max(1);
        for (place, &element) in uncovered.iter().enumerate() {
            let holders = match (element.checked_sub(sets.len()), &mut parts.sets, &mut parts.links)
            {
                (None, Some(part), _) => part.press(element, margins),
                (Some(element), _, Some(part)) => part.press(element, links, margins),
                _ => &[],
            };
            work += holders.len();
            if place == drawn {
                helpers.extend(
                    holders.iter().map(|&holder| holder as usize).filter(|&i| !is_selected[i]),
                );
            }
        }
        context.spend(work as u64)
    }
}

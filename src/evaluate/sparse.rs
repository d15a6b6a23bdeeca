//! The evaluator for tables: counters that each change keeps up to date.

use super::{Evaluator, ListedNeighbourhoods, Neighbourhoods, marks, require_memory};
use crate::lists::Lists;
use crate::{Context, Result};

/// A row as one of its objects sees it. A *slot* is one object's part in one element.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    partner: u32,
    element: u32,
    own_slot: u32,
    partner_slot: u32,
}

/// The rows of a table, by object and by element.
#[derive(Debug, Clone)]
pub(crate) struct Links {
    /// Sorted by partner. An object is its own partner in what it covers alone.
    by_object: Lists<Link>,
    /// For each element, the objects that have a slot in it. Slots are numbered through all lists.
    slots: Lists<u32>,
    /// For each object, the most weight that it shares with one other.
    synergy_limits: Vec<u64>,
    pub weights: Vec<u64>,
}

impl Links {
    /// `rows` are `[first, second, element]`.
    pub fn new(objects: usize, rows: &[[u32; 3]], weights: Vec<u64>) -> Self {
        let ends = || {
            rows.iter().flat_map(|&[i, j, element]| [(element as usize, i), (element as usize, j)])
        };
        let slots = Lists::group(weights.len(), ends).sorted_unique();
        let slot = |object: u32, element: u32| {
            let place = slots[element as usize].partition_point(|&other| other < object);
            (slots.start(element as usize) + place) as u32
        };
        let rows: Vec<_> = rows
            .iter()
            .map(|&[i, j, element]| [i, j, element, slot(i, element), slot(j, element)])
            .collect();
        let link = |own: u32, partner, element, own_slot, partner_slot| {
            (own as usize, Link { partner, element, own_slot, partner_slot })
        };
        let links = || {
            rows.iter().flat_map(|&[i, j, element, s, t]| {
                [link(i, j, element, s, t), link(j, i, element, t, s)]
            })
        };
        let by_object = Lists::group(objects, links).sorted_unique();
        let mut links = Self { by_object, slots, synergy_limits: Vec::new(), weights };
        let shared = |group: &[Link]| {
            group.iter().map(|link| links.weight(link)).fold(0, u64::saturating_add)
        };
        let limit = |object| links.groups(object).map(shared).max().unwrap_or(0);
        links.synergy_limits = (0..objects).map(limit).collect();
        links
    }

    /// The links of `object` to each other object.
    fn groups(&self, object: usize) -> impl Iterator<Item = &[Link]> {
        let groups = self.by_object[object].chunk_by(|a, b| a.partner == b.partner);
        groups.filter(move |group| group[0].partner as usize != object)
    }

    fn weight(&self, link: &Link) -> u64 {
        self.weights[link.element as usize]
    }

    pub fn partners(&self, object: usize) -> impl Iterator<Item = usize> {
        self.groups(object).map(|group| group[0].partner as usize)
    }

    /// The elements of the rows of `i` and `j`.
    pub fn between(&self, i: usize, j: usize) -> impl Iterator<Item = usize> {
        let links = &self.by_object[i];
        let from = &links[links.partition_point(|link| (link.partner as usize) < j)..];
        from.iter()
            .take_while(move |link| link.partner as usize == j)
            .map(|link| link.element as usize)
    }
}

#[derive(Clone)]
pub(crate) struct SparseEvaluator<'p> {
    links: &'p Links,
    is_selected: Vec<bool>,
    /// For each slot, its rows that need nothing but the slot's own object.
    ready: Vec<u32>,
    /// For each element, its rows whose objects are all selected.
    active: Vec<u32>,
    /// For each object, the weight of the uncovered elements in which its slot is ready.
    gains: Vec<u64>,
    value: u64,
}

impl<'p> SparseEvaluator<'p> {
    /// `held` is the memory that the problem takes beside `links`.
    pub fn new(links: &'p Links, held: u64, context: &Context) -> Result<Self> {
        let (objects, elements, slots) =
            (links.by_object.len(), links.weights.len(), links.slots.total());
        let shared = held
            + links.by_object.bytes()
            + links.slots.bytes()
            + 8 * (objects + 2 * elements) as u64;
        require_memory(context, objects, shared, (9 * objects + 4 * (elements + slots)) as u64)?;
        let (mut ready, mut gains) = (vec![0; slots], vec![0; objects]);
        for (object, link) in
            links.by_object.entries().filter(|(object, link)| link.partner as usize == *object)
        {
            ready[link.own_slot as usize] = 1;
            gains[object] += links.weight(link);
        }
        Ok(Self {
            links,
            is_selected: vec![false; objects],
            ready,
            active: vec![0; elements],
            gains,
            value: 0,
        })
    }

    /// Adds or removes `object`. Changes are signed, and wrap into the unsigned counters.
    fn change(&mut self, object: usize, adding: bool, context: &Context) -> Result<()> {
        let (links, step) = (self.links, if adding { 1 } else { -1 });
        let mut work = 8 * links.by_object[object].len();
        // Moves a counter, and says whether it left zero or came to it.
        let crosses = |count: &mut u32| {
            *count = count.wrapping_add_signed(step);
            *count == u32::from(adding)
        };
        for link in &links.by_object[object] {
            let (partner, element) = (link.partner as usize, link.element as usize);
            let weight =
                if adding { links.weight(link) } else { links.weight(link).wrapping_neg() };
            if (partner == object || self.is_selected[partner])
                && crosses(&mut self.active[element])
            {
                self.value = self.value.wrapping_add(weight);
                let slots =
                    links.slots[element].iter().zip(&self.ready[links.slots.start(element)..]);
                for (&holder, _) in slots.filter(|&(_, &ready)| ready > 0) {
                    self.gains[holder as usize] = self.gains[holder as usize].wrapping_sub(weight);
                }
                work += 2 * links.slots[element].len();
            }
            if partner != object
                && crosses(&mut self.ready[link.partner_slot as usize])
                && self.active[element] == 0
            {
                self.gains[partner] = self.gains[partner].wrapping_add(weight);
            }
        }
        self.is_selected[object] = adding;
        context.spend(work as u64)
    }
}

impl Evaluator for SparseEvaluator<'_> {
    fn value(&self) -> u64 {
        self.value
    }

    fn add(&mut self, object: usize, context: &Context) -> Result<()> {
        self.change(object, true, context)
    }

    fn remove(&mut self, object: usize, context: &Context) -> Result<()> {
        self.change(object, false, context)
    }

    fn gains(&mut self, _: &Context) -> Result<&[u64]> {
        Ok(&self.gains)
    }

    fn fork(&self) -> Box<dyn Evaluator + '_> {
        Box::new(self.clone())
    }

    fn synergies(&mut self, object: usize, context: &Context) -> Result<Vec<(usize, u64)>> {
        context.spend(8 * self.links.by_object[object].len() as u64)?;
        let is_joint = |link: &&Link| {
            self.active[link.element as usize]
                | self.ready[link.own_slot as usize]
                | self.ready[link.partner_slot as usize]
                == 0
        };
        let joint = |group: &[Link]| {
            group.iter().filter(is_joint).map(|link| self.links.weight(link)).sum()
        };
        let synergies =
            self.links.groups(object).map(|group| (group[0].partner as usize, joint(group)));
        Ok(synergies.filter(|&(_, synergy)| synergy > 0).collect())
    }

    fn synergy_limit(&self, object: usize) -> u64 {
        self.links.synergy_limits[object]
    }

    fn neighbourhoods(
        &self,
        partners: &[usize],
        context: &Context,
    ) -> Result<Option<Box<dyn Neighbourhoods + '_>>> {
        let links = self.links;
        let (mut covered, is_partner): (Vec<_>, _) =
            (self.active.iter().map(|&rows| rows > 0).collect(), marks(self.gains.len(), partners));
        for &partner in partners {
            context.spend(links.by_object[partner].len() as u64)?;
            for link in &links.by_object[partner] {
                if link.partner as usize == partner || self.is_selected[link.partner as usize] {
                    covered[link.element as usize] = true;
                }
            }
        }
        let list = move |object: usize, out: &mut Vec<u32>| {
            let counts =
                |other: usize| other == object || self.is_selected[other] || is_partner[other];
            out.extend(
                links.by_object[object]
                    .iter()
                    .filter(|link| counts(link.partner as usize))
                    .map(|link| link.element),
            );
        };
        Ok(Some(Box::new(ListedNeighbourhoods::new(covered, Some(&links.weights), list))))
    }
}

//! Elements that several groups cover, a pair among them.
//!
//! An *incidence* is one object's part in one element. A *link* is a pair that covers an element, as one of
//! its objects sees it, and is *active* when both are selected. An object that covers an element
//! alone is linked to itself.

use crate::evaluate::footprint::LIVE_FORKS;
use crate::evaluate::shift::shift;
use crate::lists::Lists;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link {
    pub partner: u32,
    pub element: u32,
    pub own_incidence: u32,
    pub partner_incidence: u32,
}

#[derive(Clone)]
pub(super) struct Links {
    /// Sorted by partner.
    pub by_object: Lists<Link>,
    /// For each element, the objects that have an incidence in it. Incidences are numbered through all lists.
    pub holders: Lists<u32>,
    pub weights: Vec<u64>,
}

#[derive(Clone, Default)]
pub(super) struct LinkState {
    elements: Vec<Active>,
    /// For each incidence, its links that need nothing but the incidence's own object.
    offers: Vec<u32>,
    /// For each incidence, its active links.
    degrees: Vec<u32>,
}

/// An element's active links. Each exclusive or is the one incidence in it, when there is only one.
#[derive(Clone, Copy, Default)]
struct Active {
    count: u32,
    /// Over the links, of their lower and of their higher incidences.
    ends: [u32; 2],
    /// Over the incidences that are in two links or more.
    hub: u32,
}

impl LinkState {
    pub fn is_covered(&self, element: usize) -> bool {
        self.elements[element].count > 0
    }

    pub fn elements(&self) -> usize {
        self.elements.len()
    }

    /// Whether the object of `incidence` would cover its element without another addition.
    pub fn is_offered(&self, incidence: usize) -> bool {
        self.offers[incidence] > 0
    }

    /// Whether both objects of `link` are needed to cover its element.
    pub fn is_joint(&self, link: &Link) -> bool {
        self.elements[link.element as usize].count
            | self.offers[link.own_incidence as usize]
            | self.offers[link.partner_incidence as usize]
            == 0
    }
}

impl Links {
    /// `groups[e]` are the pairs that cover the element of weight `weights[e]`, without repeats.
    pub fn new(objects: usize, groups: &[&[[u32; 2]]], weights: Vec<u64>) -> Self {
        let (mut holders, mut rows) = (Lists::new(), Vec::new());
        rows.reserve_exact(groups.iter().map(|pairs| pairs.len()).sum());
        // The last incidence that each object got. It is in this element if it is not below `first`.
        let (mut latest, mut members) = (vec![None; objects], Vec::new());
        for pairs in groups {
            let first = holders.total() as u32;
            let mut incidence = |object: u32| {
                let known = latest[object as usize].filter(|&incidence| incidence >= first);
                *latest[object as usize].insert(known.unwrap_or_else(|| {
                    members.push(object);
                    first + members.len() as u32 - 1
                }))
            };
            rows.extend(pairs.iter().map(|pair| pair.map(&mut incidence)));
            holders.push(members.drain(..));
        }
        let links = || {
            let pairs =
                groups.iter().zip(0..).flat_map(|(pairs, e)| pairs.iter().map(move |&p| (p, e)));
            pairs.zip(&rows).flat_map(|(([i, j], element), &[s, t])| {
                let link = |own: u32, partner, own_incidence, partner_incidence| {
                    (own as usize, Link { partner, element, own_incidence, partner_incidence })
                };
                [link(i, j, s, t), link(j, i, t, s)].into_iter().take(1 + usize::from(i != j))
            })
        };
        let by_object = Lists::group(objects, links).sorted_by_key(|link| link.partner);
        Self { by_object, holders: holders.shrunk(), weights }
    }

    /// With the states of a run.
    pub fn bytes(&self) -> u64 {
        let state = (size_of::<Active>() * self.weights.len() + 8 * self.holders.total()) as u64;
        self.by_object.bytes() + 2 * self.holders.bytes() + LIVE_FORKS * state
    }

    pub fn start(&self) -> LinkState {
        let mut offers = vec![0; self.holders.total()];
        for object in 0..self.by_object.len() {
            self.loops(object).for_each(|link| offers[link.own_incidence as usize] = 1);
        }
        let elements = vec![Active::default(); self.weights.len()];
        LinkState { elements, degrees: vec![0; offers.len()], offers }
    }

    /// The incidences of `element`, each with its object.
    pub fn incidences(&self, element: usize) -> impl Iterator<Item = (usize, usize)> {
        (self.holders.start(element)..).zip(self.holders[element].iter().map(|&i| i as usize))
    }

    fn loops(&self, object: usize) -> impl Iterator<Item = &Link> {
        let links = &self.by_object[object];
        let from = links[links.partition_point(|link| (link.partner as usize) < object)..].iter();
        from.take_while(move |link| link.partner as usize == object)
    }

    /// The links of `object` to each other object.
    pub fn groups(&self, object: usize) -> impl Iterator<Item = &[Link]> {
        let groups = self.by_object[object].chunk_by(|a, b| a.partner == b.partner);
        groups.filter(move |group| group[0].partner as usize != object)
    }

    pub fn weigh<'l>(&self, links: impl IntoIterator<Item = &'l Link>) -> u64 {
        links.into_iter().map(|link| self.weights[link.element as usize]).sum()
    }

    pub fn weight_alone(&self, object: usize) -> u64 {
        self.weigh(self.loops(object))
    }

    /// The most weight that `object` shares with one other.
    pub fn heaviest(&self, object: usize) -> u64 {
        self.groups(object).map(|group| self.weigh(group)).max().unwrap_or(0)
    }

    /// Updates `margins` for the addition or removal of `object`, and returns the work.
    #[inline]
    pub fn change<const ADDING: bool>(
        &self,
        object: usize,
        is_selected: &[bool],
        state: &mut LinkState,
        margins: &mut [u64],
    ) -> usize {
        let mut work = 4 * self.by_object[object].len();
        for link in &self.by_object[object] {
            let (partner, incidence) = (link.partner as usize, link.partner_incidence as usize);
            if partner == object {
                work += self.switch::<ADDING>(link, state, margins);
            } else if !is_selected[partner] {
                let before = state.offers[incidence];
                state.offers[incidence] = if ADDING { before + 1 } else { before - 1 };
                let element = link.element as usize;
                let counts = (before == u32::from(!ADDING)) & (state.elements[element].count == 0);
                let weight = self.weights[element] * u64::from(counts);
                shift(&mut margins[partner], weight, ADDING);
            } else if ADDING {
                // The offer exists only while the element is covered, so it is nobody's gain.
                work += self.switch::<true>(link, state, margins);
                state.offers[incidence] += 1;
            } else {
                state.offers[incidence] -= 1;
                work += self.switch::<false>(link, state, margins);
            }
        }
        work
    }

    /// Adds 1 to the weight of an uncovered `element`, and returns its holders.
    pub fn raise(&mut self, element: usize, state: &LinkState, margins: &mut [u64]) -> &[u32] {
        self.weights[element] += 1;
        for (incidence, holder) in self.incidences(element) {
            margins[holder] += u64::from(state.is_offered(incidence));
        }
        &self.holders[element]
    }

    /// Makes `link` active or inactive.
    fn switch<const ON: bool>(
        &self,
        link: &Link,
        state: &mut LinkState,
        margins: &mut [u64],
    ) -> usize {
        let element = link.element as usize;
        let ends = [
            link.own_incidence.min(link.partner_incidence),
            link.own_incidence.max(link.partner_incidence),
        ];
        let work = self.credit(element, state, margins, false);
        let active = &mut state.elements[element];
        active.count = if ON { active.count + 1 } else { active.count - 1 };
        active.ends = [active.ends[0] ^ ends[0], active.ends[1] ^ ends[1]];
        for &incidence in &ends[usize::from(ends[0] == ends[1])..] {
            let degree = &mut state.degrees[incidence as usize];
            *degree = if ON { *degree + 1 } else { *degree - 1 };
            active.hub ^= incidence * u32::from(*degree == 1 + u32::from(ON));
        }
        16 + work + self.credit(element, state, margins, true)
    }

    /// Adds an element's weight to the margins that it belongs to, or takes it from them: those of
    /// the objects that offer it if it is uncovered, else those that are in all its active links.
    #[inline(always)]
    fn credit(
        &self,
        element: usize,
        state: &LinkState,
        margins: &mut [u64],
        adding: bool,
    ) -> usize {
        let (holders, first) = (&self.holders[element], self.holders.start(element));
        let (weight, Active { count, ends, hub }) =
            (self.weights[element], state.elements[element]);
        let mut credit = |incidence: u32| {
            shift(&mut margins[holders[incidence as usize - first] as usize], weight, adding);
        };
        match count {
            0 => {
                for (&holder, &offers) in holders.iter().zip(&state.offers[first..]) {
                    shift(&mut margins[holder as usize], weight * u64::from(offers > 0), adding);
                }
                return holders.len();
            }
            1 => ends[usize::from(ends[0] == ends[1])..].iter().copied().for_each(credit),
            _ => {
                let is_incidence = (first..first + holders.len()).contains(&(hub as usize));
                if is_incidence && state.degrees[hub as usize] == count {
                    credit(hub);
                }
            }
        }
        0
    }
}

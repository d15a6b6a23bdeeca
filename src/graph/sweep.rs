//! Bit-parallel breadth-first search: many sources at a time, with one bit for each.

use std::sync::{Mutex, PoisonError};

use super::search::row_width;
use super::ways::Ways;
use crate::context::{Memory, share};
use crate::kernels::{Aligned, Isa};
use crate::{Context, Result};

/// The words for each node in a wide sweep, which fill one vector. A narrow sweep has one.
pub(crate) const WIDE: usize = 4;
/// Nodes handled between two reports of work.
const STRETCH: usize = 1 << 13;
/// With this many nodes, threads that have no sweep of their own help with another's.
const WORTH_HELP: usize = 50_000;

fn scratch(nodes: usize, words: usize) -> u64 {
    (nodes * (8 + 24 * words)) as u64
}

/// Whether the scratch space of wide sweeps is small, or at most an eighth of the budget.
pub(crate) fn can_be_wide(nodes: usize, memory: Memory) -> bool {
    nodes <= 200_000 || memory.fits(8 * scratch(nodes, WIDE))
}

/// The most scratch space that a sweep takes.
pub(crate) fn sweep_bytes(nodes: usize, memory: Memory) -> u64 {
    scratch(nodes, if can_be_wide(nodes, memory) { WIDE } else { 1 })
}

/// The scratch space of a sweep from up to `64·W` sources, which can be used again.
pub(crate) struct Sweep<'g, const W: usize> {
    ways: Ways<'g>,
    threads: usize,
    /// `W` words for each node: the sources that have not reached it.
    missing: Aligned<u64>,
    /// The same for those that reach it at the current level; zero off the frontier.
    current: Aligned<u64>,
    next: Aligned<u64>,
    frontier: Vec<u32>,
    upcoming: Vec<u32>,
}

#[inline(always)]
pub(crate) fn combine<const W: usize>(
    a: [u64; W],
    b: [u64; W],
    operation: impl Fn(u64, u64) -> u64,
) -> [u64; W] {
    std::array::from_fn(|word| operation(a[word], b[word]))
}

#[inline(always)]
pub(crate) fn is_empty<const W: usize>(bits: [u64; W]) -> bool {
    bits.iter().fold(0, |any, word| any | word) == 0
}

impl<'g, const W: usize> Sweep<'g, W> {
    /// One of so many `sweeps` that run side by side.
    pub fn new(ways: Ways<'g>, sweeps: usize) -> Self {
        let nodes = ways.nodes();
        let (words, list) =
            (|| Aligned::filled(0, W * row_width(nodes)), || Vec::with_capacity(nodes));
        let threads =
            if nodes < WORTH_HELP { 1 } else { rayon::current_num_threads() / sweeps.max(1) };
        Self {
            ways,
            threads,
            missing: words(),
            current: words(),
            next: words(),
            frontier: list(),
            upcoming: list(),
        }
    }

    /// Searches from `sources`, which are different nodes; source `i` owns bit `i`. Calls
    /// `visit(level, node, bits)`, level by level, with the sources that first reach the node there.
    #[inline(always)]
    pub fn run(
        &mut self,
        sources: &[usize],
        context: &Context,
        mut visit: impl FnMut(usize, usize, [u64; W]),
    ) -> Result<()> {
        self.by_levels(
            sources,
            context,
            #[inline(always)]
            |level, frontier, bits| {
                for nodes in frontier.chunks(STRETCH) {
                    for &node in nodes {
                        visit(level, node as usize, bits[node as usize]);
                    }
                    context.spend((16 * W * nodes.len()) as u64)?;
                }
                Ok(())
            },
        )
    }

    /// The same with one call for each level: its nodes, in no fixed order, and the bits of all nodes, in
    /// whole blocks of 64.
    #[inline(always)]
    pub fn by_levels(
        &mut self,
        sources: &[usize],
        context: &Context,
        mut visit: impl FnMut(usize, &[u32], &[[u64; W]]) -> Result<()>,
    ) -> Result<()> {
        self.start(sources);
        let mut level = 0;
        while !self.frontier.is_empty() {
            Isa::best().run(
                #[inline(always)]
                || visit(level, &self.frontier, self.current.as_chunks().0),
            )?;
            let arcs: usize =
                self.frontier.iter().map(|&node| self.ways.adjacent(node as usize).len()).sum();
            // Gathering costs a third of scattering for each arc, but looks at the whole graph.
            if 3 * arcs > self.ways.arcs() + self.ways.nodes() {
                self.gather(context)
            } else {
                self.scatter(context)
            }?;
            let current = self.current.as_chunks_mut().0;
            for node in self.frontier.drain(..) {
                current[node as usize] = [0; W];
            }
            std::mem::swap(&mut self.current, &mut self.next);
            std::mem::swap(&mut self.frontier, &mut self.upcoming);
            level += 1;
        }
        Ok(())
    }

    /// After a sweep: for each node, the sources that have no path to it.
    pub fn missing(&self) -> &[[u64; W]] {
        &self.missing.as_chunks().0[..self.ways.nodes()]
    }

    fn start(&mut self, sources: &[usize]) {
        let (current, missing, mut all) =
            (self.current.as_chunks_mut::<W>().0, self.missing.as_chunks_mut().0, [0; W]);
        for (bit, &source) in sources.iter().enumerate() {
            all[bit / 64] |= 1 << (bit % 64);
            current[source][bit / 64] = 1 << (bit % 64);
            self.frontier.push(source as u32);
        }
        missing.fill(all);
        for &source in sources {
            missing[source] = combine(all, current[source], |a, b| a ^ b);
        }
    }

    fn gather(&mut self, context: &Context) -> Result<()> {
        let (current, back) = (self.current.as_chunks::<W>().0, self.ways.reversed());
        let missing = self.missing.as_chunks_mut::<W>().0[..back.nodes()].chunks_mut(STRETCH);
        let stretches =
            missing.zip(self.next.as_chunks_mut::<W>().0.chunks_mut(STRETCH)).enumerate();
        let upcoming = Mutex::new(&mut self.upcoming);
        let init = || Vec::with_capacity(STRETCH.min(back.nodes()));
        share(stretches, self.threads, init, |found, (stretch, (missing, next))| {
            let work = Isa::best().run(
                #[inline(always)]
                || {
                    let mut work = 0;
                    for ((missing, next), node) in
                        missing.iter_mut().zip(next).zip(stretch * STRETCH..)
                    {
                        if is_empty(*missing) {
                            continue;
                        }
                        let (adjacent, mut near) = (back.adjacent(node), [0; W]);
                        for &other in adjacent {
                            near = combine(near, current[other as usize], |a, b| a | b);
                        }
                        let fresh = combine(*missing, near, |a, b| a & b);
                        if !is_empty(fresh) {
                            (*missing, *next) = (combine(*missing, fresh, |a, b| a ^ b), fresh);
                            found.push(node as u32);
                        }
                        work += 4 + adjacent.len();
                    }
                    work
                },
            );
            upcoming.lock().unwrap_or_else(PoisonError::into_inner).append(found);
            context.spend(work as u64)
        })
        .map(drop)
    }

    fn scatter(&mut self, context: &Context) -> Result<()> {
        let (current, ways) = (self.current.as_chunks::<W>().0, self.ways);
        let (missing, next) =
            (self.missing.as_chunks_mut::<W>().0, self.next.as_chunks_mut::<W>().0);
        for nodes in self.frontier.chunks(STRETCH) {
            let mut work = 0;
            Isa::best().run(
                #[inline(always)]
                || {
                    for &node in nodes {
                        let (bits, adjacent) =
                            (current[node as usize], ways.adjacent(node as usize));
                        for &other in adjacent {
                            let missing = &mut missing[other as usize];
                            let fresh = combine(*missing, bits, |a, b| a & b);
                            if !is_empty(fresh) {
                                let next = &mut next[other as usize];
                                if is_empty(*next) {
                                    self.upcoming.push(other);
                                }
                                (*missing, *next) = (
                                    combine(*missing, fresh, |a, b| a ^ b),
                                    combine(*next, fresh, |a, b| a | b),
                                );
                            }
                        }
                        work += 4 + 3 * adjacent.len();
                    }
                },
            );
            context.spend(work as u64)?;
        }
        Ok(())
    }
}

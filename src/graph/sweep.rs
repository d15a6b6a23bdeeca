//! Bit-parallel breadth-first search: many sources at a time, with one bit for each.

use super::ways::Ways;
use crate::kernels::Isa;
use crate::{Context, Result};

/// The words for each node in a wide sweep, which fill one vector. A narrow sweep has one.
pub(crate) const WIDE: usize = 4;
/// Nodes handled between two reports of work.
const STRETCH: usize = 1 << 13;

/// Whether the scratch space of wide sweeps is small enough to be worth it.
pub(crate) fn can_be_wide(nodes: usize) -> bool {
    nodes <= 200_000
}

/// The most scratch space that a sweep takes.
pub(crate) fn sweep_bytes(nodes: usize) -> u64 {
    (nodes * (8 + 24 * if can_be_wide(nodes) { WIDE } else { 1 })) as u64
}

/// The scratch space of a sweep from up to `64·W` sources, which can be used again.
pub(crate) struct Sweep<'g, const W: usize> {
    ways: Ways<'g>,
    /// The sources that have not reached each node.
    missing: Vec<[u64; W]>,
    /// The sources that reach each node at the current level; zero off the frontier.
    current: Vec<[u64; W]>,
    next: Vec<[u64; W]>,
    frontier: Vec<u32>,
    upcoming: Vec<u32>,
}

#[inline(always)]
fn combine<const W: usize>(
    a: [u64; W],
    b: [u64; W],
    operation: impl Fn(u64, u64) -> u64,
) -> [u64; W] {
    std::array::from_fn(|word| operation(a[word], b[word]))
}

#[inline(always)]
fn is_empty<const W: usize>(bits: [u64; W]) -> bool {
    bits.iter().fold(0, |any, word| any | word) == 0
}

impl<'g, const W: usize> Sweep<'g, W> {
    pub fn new(ways: Ways<'g>) -> Self {
        let (words, list) = (|| vec![[0; W]; ways.nodes()], || Vec::with_capacity(ways.nodes()));
        Self {
            ways,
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
        self.start(sources);
        Isa::best().run(
            #[inline(always)]
            || {
                let mut level = 0;
                while !self.frontier.is_empty() {
                    let mut arcs = 0;
                    for nodes in self.frontier.chunks(STRETCH) {
                        for &node in nodes {
                            visit(level, node as usize, self.current[node as usize]);
                            arcs += self.ways.adjacent(node as usize).len();
                        }
                        context.spend((16 * W * nodes.len()) as u64)?;
                    }
                    // Gathering costs a third of scattering for each arc, but looks at the whole graph.
                    if 3 * arcs > self.ways.arcs() + self.ways.nodes() {
                        self.gather(context)
                    } else {
                        self.scatter(context)
                    }?;
                    self.clear_frontier();
                    std::mem::swap(&mut self.current, &mut self.next);
                    std::mem::swap(&mut self.frontier, &mut self.upcoming);
                    level += 1;
                }
                Ok(())
            },
        )
    }

    fn start(&mut self, sources: &[usize]) {
        let mut all = [0; W];
        for (bit, &source) in sources.iter().enumerate() {
            all[bit / 64] |= 1 << (bit % 64);
            self.current[source][bit / 64] = 1 << (bit % 64);
            self.frontier.push(source as u32);
        }
        self.missing.fill(all);
        for &source in sources {
            self.missing[source] = combine(all, self.current[source], |a, b| a ^ b);
        }
    }

    #[inline(always)]
    fn gather(&mut self, context: &Context) -> Result<()> {
        let (current, back) = (self.current.as_slice(), self.ways.reversed());
        for start in (0..current.len()).step_by(STRETCH) {
            let mut work = 0;
            for node in start..current.len().min(start + STRETCH) {
                let (missing, adjacent, mut near) =
                    (self.missing[node], back.adjacent(node), [0; W]);
                if is_empty(missing) {
                    continue;
                }
                for &other in adjacent {
                    near = combine(near, current[other as usize], |a, b| a | b);
                }
                let fresh = combine(missing, near, |a, b| a & b);
                if !is_empty(fresh) {
                    (self.missing[node], self.next[node]) =
                        (combine(missing, fresh, |a, b| a ^ b), fresh);
                    self.upcoming.push(node as u32);
                }
                work += 4 + adjacent.len();
            }
            context.spend(work as u64)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn scatter(&mut self, context: &Context) -> Result<()> {
        for nodes in self.frontier.chunks(STRETCH) {
            let mut work = 0;
            for &node in nodes {
                let (bits, adjacent) =
                    (self.current[node as usize], self.ways.adjacent(node as usize));
                for &other in adjacent {
                    let missing = &mut self.missing[other as usize];
                    let fresh = combine(*missing, bits, |a, b| a & b);
                    if !is_empty(fresh) {
                        let next = &mut self.next[other as usize];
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
            context.spend(work as u64)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn clear_frontier(&mut self) {
        for node in self.frontier.drain(..) {
            self.current[node as usize] = [0; W];
        }
    }
}

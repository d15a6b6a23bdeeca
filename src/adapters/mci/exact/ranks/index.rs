//! Finds a slack's position among ascending reaches, nearly always without a branch.

use crate::kernels::Cell;

/// The stretches for each reach. With this many, few of them hold two.
const STRETCHES: usize = 4;
/// The entries that are written at once.
const STORE: usize = 8;

/// The space for a [`Ranker`], which can be used again.
#[derive(Default)]
pub(super) struct Index<C> {
    reaches: Vec<C>,
    starts: Vec<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Ranker<'i, C> {
    /// Ascending, and then infinity.
    reaches: &'i [C],
    least: C,
    most: C,
    /// For each stretch of `2^shift` slacks from the least reach on, the rank of its first.
    starts: &'i [u32],
    shift: u32,
}

impl<C: Cell> Index<C> {
    /// For about so many `slacks`. `None` if there are no `reaches`, which are finite and ascend.
    #[inline(always)]
    pub fn of(&mut self, reaches: impl Iterator<Item = C>, slacks: usize) -> Option<Ranker<'_, C>> {
        self.reaches.clear();
        self.reaches.extend(reaches);
        let (least, most) = (*self.reaches.first()?, *self.reaches.last()?);
        let (range, stretches) =
            (most.minus(least).index(), STRETCHES * self.reaches.len().min(slacks));
        let shift = (range / stretches + 1).next_power_of_two().ilog2();
        if self.starts.len() < stretches + 2 + STORE {
            self.starts.resize(stretches + 2 + STORE, 0);
        }
        // Each reach writes its rank up to the next one's stretch, and perhaps a little past it.
        let (starts, mut first) = (&mut self.starts[..], 0);
        for (&next, rank) in self.reaches[1..].iter().zip(1..) {
            let end = (next.minus(least).index() + (1 << shift) - 1) >> shift;
            starts[first..][..STORE].fill(rank);
            if first + STORE < end {
                starts[first..end].fill(rank);
            }
            first = end;
        }
        starts[first] = self.reaches.len() as u32;
        self.reaches.push(C::INFINITE);
        Some(Ranker { reaches: &self.reaches, least, most, starts, shift })
    }
}

impl<C: Cell> Ranker<'_, C> {
    pub fn links(self) -> usize {
        self.reaches.len() - 1
    }

    /// The number of reaches that do not exceed `slack`, which is no less than the first.
    #[inline(always)]
    pub fn rank(self, slack: C) -> usize {
        let slack = slack.min(self.most);
        let start = self.starts[(slack.index() - self.least.index()) >> self.shift] as usize;
        let rank = start + usize::from(self.reaches[start] <= slack);
        if self.reaches[rank] > slack { rank } else { rank + search(&self.reaches[rank..], slack) }
    }
}

/// The number of `reaches` that do not exceed `slack`. It is mostly small.
#[cold]
fn search<C: Cell>(reaches: &[C], slack: C) -> usize {
    let mut window = 2;
    while window < reaches.len() && reaches[window - 1] <= slack {
        window *= 2;
    }
    reaches[..window.min(reaches.len())].partition_point(|&reach| reach <= slack)
}

//! The paper's method for GREEDY1(2): for each pair of candidates, recount every pair of nodes.

use paircover::Graph;

use crate::common::distances;

/// Stands for "no path". Twice this still fits a byte.
const FAR: u8 = 127;

pub struct Direct {
    /// All distances, which the method is given.
    rows: Vec<Vec<u8>>,
    target: usize,
}

impl Direct {
    /// For connected graphs with short distances.
    pub fn new(graph: &Graph, target: usize) -> Self {
        let narrow = |distance: Option<usize>| {
            distance.filter(|&d| d < usize::from(FAR)).expect("a short path") as u8
        };
        let row = |source| distances(graph, source).into_iter().map(narrow).collect();
        Self { rows: (0..graph.nodes()).map(row).collect(), target }
    }

    /// The centrality after `k / 2` steps. `count` counts one row's covered pairs.
    #[inline(always)]
    fn greedy(&self, k: usize, count: impl Fn(u8, &[u8], &[u8]) -> u32) -> u64 {
        let mut reach = self.rows[self.target].clone();
        let candidates: Vec<_> = (0..reach.len()).filter(|&node| reach[node] > 1).collect();
        reach[self.target] = FAR;
        let (mut trial, mut best) = (reach.clone(), (0, reach.clone()));
        for _ in 0..k / 2 {
            for (place, &u) in candidates.iter().enumerate() {
                for &w in &candidates[place + 1..] {
                    for (((new, &old), &via_u), &via_w) in
                        trial.iter_mut().zip(&reach).zip(&self.rows[u]).zip(&self.rows[w])
                    {
                        *new = old.min(via_u.min(via_w) + 1);
                    }
                    trial[self.target] = FAR;
                    let mut value = 0;
                    for (s, row) in self.rows.iter().enumerate() {
                        value += count(trial[s], &trial[..s], &row[..s]);
                    }
                    if value > best.0 {
                        best = (value, trial.clone());
                    }
                }
            }
            reach.clone_from(&best.1);
        }
        best.0.into()
    }

    /// One node pair at a time.
    pub fn scalar(&self, k: usize) -> u64 {
        // A count that could stop early cannot be vectorised. The limit is never reached.
        let never = std::hint::black_box(u32::MAX);
        self.greedy(k, |own, reach, row| {
            let mut count = 0;
            for (&other, &distance) in reach.iter().zip(row) {
                count += u32::from(own + other <= distance);
                if count == never {
                    break;
                }
            }
            count
        })
    }

    /// The same recount as the compiler vectorises it, in byte lanes.
    pub fn vectorised(&self, k: usize) -> u64 {
        self.greedy(k, |own, reach, row| {
            let part = |(reach, row): (&[u8], &[u8])| {
                let hits = reach
                    .iter()
                    .zip(row)
                    .map(|(&other, &distance)| u8::from(own + other <= distance));
                u32::from(hits.sum::<u8>())
            };
            reach.chunks(224).zip(row.chunks(224)).map(part).sum()
        })
    }
}

//! Seeded random graphs.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::Graph;
use crate::context::Memory;
use crate::random::generator;
use crate::{Error, Result};

fn check_size(nodes: usize, ends: u64) -> Result<()> {
    Error::check_count("the nodes", nodes)?;
    Memory::default()
        .require(ends.saturating_mul(24).saturating_add(32 * nodes as u64), "make a smaller graph")
}

impl Graph {
    /// A Barabási–Albert graph: each node after the first `links` is joined to `links` earlier ones,
    /// drawn by their degree. It is connected, with `links·(nodes − links)` edges.
    ///
    /// ```
    /// assert_eq!(paircover::Graph::barabasi_albert(50, 2, 0)?.edges(), 96);
    /// # Ok::<(), paircover::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless `1 ≤ links < nodes`, or when the graph would not fit in memory.
    pub fn barabasi_albert(nodes: usize, links: usize, seed: u64) -> Result<Self> {
        if !(1..nodes).contains(&links) {
            return Err(Error::invalid(format!(
                "each new node needs from 1 to {} links, not {links}",
                nodes.saturating_sub(1)
            )));
        }
        check_size(nodes, (links as u64).saturating_mul(nodes as u64).saturating_mul(2))?;
        let (mut rng, mut last_linked) = (generator(seed, 0), vec![0; nodes]);
        let mut edges: Vec<_> = (0..links).map(|node| [links, node]).collect();
        for node in links + 1..nodes {
            let earlier = edges.len();
            while edges.len() < earlier + links {
                let other = edges.as_flattened()[rng.random_range(0..2 * earlier)];
                if std::mem::replace(&mut last_linked[other], node) != node {
                    edges.push([node, other]);
                }
            }
        }
        Self::from_edges(nodes, edges.into_iter().map(Into::into))
    }

    /// A configuration-model graph: node `i` gets `degrees[i]` ends, and the ends are paired at
    /// random. Loops and repeated edges are dropped, so degrees may come out lower.
    ///
    /// # Errors
    /// When the degrees have an odd sum, or the graph would not fit in memory.
    pub fn configuration_model(degrees: &[usize], seed: u64) -> Result<Self> {
        let total = degrees.iter().fold(0u64, |sum, &degree| sum.saturating_add(degree as u64));
        check_size(degrees.len(), total)?;
        if total % 2 == 1 {
            return Err(Error::invalid("the degrees must have an even sum"));
        }
        let mut ends: Vec<_> = degrees
            .iter()
            .enumerate()
            .flat_map(|(node, &degree)| std::iter::repeat_n(node, degree))
            .collect();
        ends.shuffle(&mut generator(seed, 0));
        Self::from_edges(degrees.len(), ends.as_chunks().0.iter().map(|&[u, w]| (u, w)))
    }
}

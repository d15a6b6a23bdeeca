//! What the comments at the top of a SNAP or KONECT edge list say about it.

use crate::io::text::lines::numbered;

#[derive(Default)]
pub struct Preamble {
    /// `None` if they do not say.
    pub directed: Option<bool>,
    pub is_konect: bool,
    /// KONECT marks each row as an addition or a removal.
    pub dynamic: bool,
    /// KONECT numbers the two sides of a bipartite graph separately, both from 1.
    pub bipartite: bool,
    /// The rows promised, and the line that promises them.
    pub rows: Option<(usize, usize)>,
}

impl Preamble {
    pub fn of(text: &str) -> Self {
        let mut preamble = Self::default();
        let comments = numbered(text).filter(|(_, line)| !line.is_empty()).take(100);
        for (place, (line, comment)) in comments
            .map_while(|(number, line)| Some((number, line.strip_prefix(['#', '%'])?)))
            .enumerate()
        {
            let words: Vec<_> = comment.split_whitespace().take(5).collect();
            match words[..] {
                [kind @ ("sym" | "asym" | "bip"), weights] if place == 0 => {
                    (preamble.directed, preamble.bipartite) = (Some(kind == "asym"), kind == "bip");
                    (preamble.is_konect, preamble.dynamic) = (true, weights == "dynamic");
                }
                [rows, _, _] if preamble.is_konect && place == 1 => {
                    preamble.rows = rows.parse().ok().zip(Some(line))
                }
                ["Nodes:", _, "Edges:", rows] => preamble.rows = rows.parse().ok().zip(Some(line)),
                [kind @ ("Directed" | "Undirected"), ..] => {
                    preamble.directed = Some(kind == "Directed")
                }
                _ => {}
            }
        }
        preamble
    }
}

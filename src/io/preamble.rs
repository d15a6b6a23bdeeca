//! What the comments at the top of a SNAP or KONECT edge list say about it.

use super::lines::numbered;

#[derive(Default)]
pub(super) struct Preamble {
    pub directed: bool,
    /// KONECT numbers the two sides of a bipartite graph separately, both from 1.
    pub bipartite: bool,
    /// The rows promised, and the line that promises them.
    pub rows: Option<(usize, usize)>,
}

impl Preamble {
    pub fn of(text: &str) -> Self {
        let (mut preamble, mut is_konect) = (Self::default(), false);
        let comments = numbered(text).filter(|(_, line)| !line.is_empty()).take(100);
        for (place, (line, comment)) in comments
            .map_while(|(number, line)| Some((number, line.strip_prefix(['#', '%'])?)))
            .enumerate()
        {
            let words: Vec<_> = comment.split_whitespace().take(5).collect();
            match words[..] {
                [kind @ ("sym" | "asym" | "bip"), _] if place == 0 => {
                    (is_konect, preamble.directed, preamble.bipartite) =
                        (true, kind == "asym", kind == "bip");
                }
                [rows, _, _] if is_konect && place == 1 => {
                    preamble.rows = rows.parse().ok().zip(Some(line))
                }
                ["Nodes:", _, "Edges:", rows] => preamble.rows = rows.parse().ok().zip(Some(line)),
                ["Directed", ..] => preamble.directed = true,
                _ => {}
            }
        }
        preamble
    }
}

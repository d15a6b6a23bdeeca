//! The phrases of a DL file, up to `data:`.

use std::iter::Peekable;

use crate::io::ReadErrorKind::{Incomplete, Malformed, Unsupported};
use crate::io::error::Parsed;
use crate::io::text::limits::check_declared;
use crate::io::text::lines::{ANY, number, numbered};
use crate::text::Quoted;

/// Words with their lines. Spaces, commas and equals signs separate them, except inside quotes.
pub fn words(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    numbered(text).flat_map(|(line, row)| {
        let pieces = row.split('"').zip([false, true].into_iter().cycle());
        let words = pieces.flat_map(|(piece, is_quoted)| {
            piece.split(move |c: char| !is_quoted && (c.is_whitespace() || c == ',' || c == '='))
        });
        words.filter(|word| !word.is_empty()).map(move |word| (line, word))
    })
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Form {
    #[default]
    Full,
    Upper,
    Lower,
    Edges,
    Lists,
    /// A line for each row in turn: a count, and so many columns.
    CountedLists,
}

/// The rows or the columns.
#[derive(Default)]
pub struct Side<'t> {
    pub count: usize,
    pub labels: Vec<&'t str>,
    /// Whether its labels stand among the data.
    pub is_embedded: bool,
}

#[derive(Default)]
pub struct Header<'t> {
    pub sides: [Side<'t>; 2],
    pub is_two_mode: bool,
    pub matrices: usize,
    pub form: Form,
    pub lacks_diagonal: bool,
    /// The line of `data:`.
    pub line: usize,
}

fn keyword(word: &str) -> String {
    word.trim_end_matches(':').to_ascii_lowercase()
}

impl<'t> Header<'t> {
    pub fn parse(
        text: &'t str,
        words: &mut Peekable<impl Iterator<Item = (usize, &'t str)> + Clone>,
    ) -> Parsed<Self> {
        let (mut header, mut sides) = (Self { matrices: 1, ..Self::default() }, 0..2);
        while let Some((line, word)) = words.next() {
            let mut count = || {
                let count = number(words.next().map(|word| word.1), "a count", ANY, line)?;
                check_declared(count, text, line).map(|()| count)
            };
            match keyword(word).as_str() {
                "dl" | "format" | "diagonal" | "present" | "" => {}
                "n" => [header.sides[0].count, header.sides[1].count] = [count()?; 2],
                "nr" => (header.sides[0].count, header.is_two_mode) = (count()?, true),
                "nc" => (header.sides[1].count, header.is_two_mode) = (count()?, true),
                "nm" => header.matrices = count()?.max(1),
                "absent" => header.lacks_diagonal = true,
                "row" => sides = 0..1,
                "col" | "column" => sides = 1..2,
                "matrix" | "level" => sides = 0..0,
                "embedded" => header.sides.iter_mut().for_each(|side| side.is_embedded = true),
                "labels" => {
                    let is_embedded = words.next_if(|word| keyword(word.1) == "embedded").is_some();
                    let labels = if is_embedded { Vec::new() } else { labels(words) };
                    for side in &mut header.sides[std::mem::replace(&mut sides, 0..2)] {
                        side.is_embedded |= is_embedded;
                        side.labels.extend(&labels);
                    }
                }
                "data" if header.sides.iter().all(|side| side.count > 0) => {
                    words.next_if(|word| word.1 == ":");
                    return Ok(Self { line, ..header });
                }
                "data" => return Err(Malformed.at(line, "a DL file needs N, or NR and NC, before its data")),
                other => header.set_form(other).ok_or_else(|| {
                    Unsupported.at(line, format!("{} is not a phrase of DL that is read: save it as a full matrix or an edge list", Quoted(word)))
                })?,
            }
        }
        Err(Incomplete.because("the file is incomplete: it ends before the \"data:\" of DL"))
    }

    fn set_form(&mut self, word: &str) -> Option<()> {
        self.form = match word {
            "fullmatrix" | "full" | "fm" => Form::Full,
            "upperhalf" | "uh" => Form::Upper,
            "lowerhalf" | "lh" => Form::Lower,
            "edgelist" | "edgelist1" | "edgelist2" | "el1" | "el2" => Form::Edges,
            "nodelist" | "nodelist1" | "nodelist2" | "nl1" | "nl2" => Form::Lists,
            "nodelist1b" | "nl1b" => Form::CountedLists,
            _ => return None,
        };
        self.is_two_mode |= word.ends_with('2');
        Some(())
    }
}

/// The words up to the next phrase.
fn labels<'t>(
    words: &mut Peekable<impl Iterator<Item = (usize, &'t str)> + Clone>,
) -> Vec<&'t str> {
    let mut labels = Vec::new();
    words.next_if(|word| word.1 == ":");
    while let Some(&(_, word)) = words.peek() {
        let next = || words.clone().nth(1).map_or(String::new(), |word| keyword(word.1));
        let is_phrase = match keyword(word).as_str() {
            "data" | "labels" => word.ends_with(':') || ["", "embedded"].contains(&next().as_str()),
            "row" | "col" | "column" | "matrix" | "level" => next() == "labels",
            "format" => Header::default().set_form(&next()).is_some(),
            "diagonal" => ["present", "absent"].contains(&next().as_str()),
            _ => false,
        };
        if is_phrase {
            break;
        }
        labels.extend(words.next().map(|word| word.1));
    }
    labels
}

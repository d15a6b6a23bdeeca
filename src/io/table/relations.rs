//! The words that head a list of conflicts or needs.

use super::header::{self, fold};

/// They head the object that is needed.
const NEEDED: &[&str] = &[
    "need",
    "require",
    "prereq",
    "precondition",
    "dependson",
    "dependsupon",
    "dependency",
    "dependencies",
    "predecessor",
];
/// They head the object that needs the other.
const NEEDING: &[&str] = &["dependent", "dependant", "enables", "unlocks", "successor"];
const CONFLICTING: &[&str] = &["conflict", "incompatible", "exclu", "other"];
/// Two headings that say only which column is which.
const PLACES: &[[&str; 2]] = &[["a", "b"], ["i", "j"], ["u", "v"], ["x", "y"], ["left", "right"]];

fn starts_with_any(word: &str, stems: &[&str]) -> bool {
    stems.iter().any(|stem| word.starts_with(stem))
}

/// Whether a heading says that its objects need the others, as `needed by` does, or are needed.
fn says_needing(field: &str) -> Option<bool> {
    let word = fold(field);
    if starts_with_any(&word, NEEDED) {
        return Some(["by", "for", "of", "er", "ing"].iter().any(|ending| word.ends_with(ending)));
    }
    starts_with_any(&word, NEEDING).then(|| !word.ends_with("on"))
}

/// The two columns of objects, if the headings name both.
pub fn named_columns(fields: &[String]) -> Option<[usize; 2]> {
    let mut related = (0..fields.len()).filter(|&column| says_needing(&fields[column]).is_some());
    match [related.next(), related.next(), related.next()] {
        [None, ..] => header::oriented(fields).into_iter().chain(header::twins(fields)).next(),
        [Some(column), None, _] => Some([header::names(fields)?, column]),
        [Some(a), Some(b), None] if says_needing(&fields[a]) != says_needing(&fields[b]) => {
            Some([a, b])
        }
        _ => None,
    }
}

/// Whether `fields` hold a word that heads such a list.
pub fn has_known_words(fields: &[String]) -> bool {
    let words: Vec<_> = fields.iter().map(|field| fold(field)).collect();
    let is_known = |word: &String| {
        header::is_known(word) || says_needing(word).is_some() || starts_with_any(word, CONFLICTING)
    };
    words.iter().any(is_known) || PLACES.iter().any(|places| words == places)
}

/// Whether the headings say that the object in the column `right` needs the one in `left`.
pub fn is_reversed(fields: &[String], [left, right]: [usize; 2]) -> bool {
    let says = |column: usize| says_needing(fields.get(column)?);
    // Arcs lead from a parent to its child, but it is the child that needs the parent.
    let is_family =
        |column: usize| fields.get(column).is_some_and(|field| fold(field).contains("parent"));
    let by_words = says(right).or(says(left).map(|is_needing| !is_needing));
    by_words.unwrap_or_else(|| {
        is_family(left) || (!is_family(right) && named_columns(fields) == Some([right, left]))
    })
}

/// The column of an object and that of one that it needs, if the headings name both or there are no others.
pub fn need_columns(fields: &[String]) -> Option<[usize; 2]> {
    let [a, b] = named_columns(fields).or((fields.len() == 2).then_some([0, 1]))?;
    let [left, right] = [a.min(b), a.max(b)];
    Some(if is_reversed(fields, [left, right]) { [right, left] } else { [left, right] })
}

/// Whether a column with this heading holds figures, even if they are also names.
pub fn is_measure(field: &str) -> bool {
    let fields = [field.to_owned()];
    header::amount(&fields).or(header::length(&fields)).is_some()
}

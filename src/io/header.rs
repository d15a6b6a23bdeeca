//! The words that people put at the top of a column.

/// Names for the two ends of an edge, or the two objects of a pair.
const ENDS: &[(&str, &str)] = &[
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("source", "sink"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("src", "target"),
    ("from", "to"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("start", "end"),
    ("tail", "head"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("parent", "child"),
    ("ego", "alter"),
    ("first", "second"),
    ("citing", "cited"),
    ("follower", "followee"),
];
/// Words that name an end when numbered, as in `node1` and `node2`, or follow one, as in `from_id`.
const STEMS: &[&str] = &[
    "node",
    "nodeid",
    "vertex",
    "id",
    "name",
    "object",
    "user",
    "userid",
    "person",
    "actor",
    "author",
    "gene",
    "protein",
    "character",
    "city",
    "airport",
    "station",
    "item",
    "label",
    "column",
    "col",
    "var",
    "v",
    "n",
    "x",
];
const ELEMENTS: &[&str] =
    &["element", "elements", "elem", "elementid", "item", "covers", "covered"];
const WEIGHTS: &[&str] = &["weight", "weights", "value", "wt", "score"];
const LISTS: &[&str] =
    &["candidate", "candidates", "nodes", "names", "objects", "ids", "set", "sets"];

/// Lower-case letters and digits only, so that `Node 1`, `node_1` and `NODE1` are one word.
fn fold(field: &str) -> String {
    field.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The columns that a header gives the two ends.
pub(super) struct Ends {
    pub columns: [usize; 2],
    /// For names like `node1`, which could also be data, the word before the number.
    pub stem: Option<&'static str>,
}

pub(super) fn ends(fields: &[String]) -> Option<Ends> {
    let words: Vec<_> = fields.iter().map(|field| fold(field)).collect();
    let find = |front: &str, back: &str| {
        words.iter().position(|word| word.strip_prefix(front) == Some(back))
    };
    let both = |[a, b]: [Option<usize>; 2], stem| Some(Ends { columns: [a?, b?], stem });
    let suffixes = || std::iter::once(&"").chain(STEMS);
    let mut named = suffixes().flat_map(|suffix| ENDS.iter().map(move |ends| (ends, suffix)));
    let mut numbered = STEMS.iter().flat_map(|stem| {
        [("1", "2"), ("a", "b"), ("i", "j"), ("u", "v")].map(|ends| (ends, *stem))
    });
    named.find_map(|((a, b), suffix)| both([find(a, suffix), find(b, suffix)], None)).or_else(
        || numbered.find_map(|((a, b), stem)| both([find(stem, a), find(stem, b)], Some(stem))),
    )
}

/// Whether `field` is `stem` and a short tag, as `node3` is.
pub(super) fn has_stem(field: &str, stem: &str) -> bool {
    fold(field).strip_prefix(stem).is_some_and(|tag| tag.len() == 1 || tag.parse::<u64>().is_ok())
}

fn column(fields: &[String], names: &[&str]) -> Option<usize> {
    let words: Vec<_> = fields.iter().map(|field| fold(field)).collect();
    names.iter().find_map(|name| words.iter().position(|word| word == name))
}

pub(super) fn element(fields: &[String]) -> Option<usize> {
    column(fields, ELEMENTS)
}

pub(super) fn weight(fields: &[String]) -> Option<usize> {
    column(fields, WEIGHTS)
}

/// The column of a list of names.
pub(super) fn names(fields: &[String]) -> Option<usize> {
    column(fields, LISTS).or_else(|| column(fields, STEMS))
}

/// Whether a first column with this heading numbers the rows.
pub(super) fn is_index(field: &str) -> bool {
    ["", "index", "idx", "row", "unnamed0"].contains(&fold(field).as_str())
}

/// Whether `fields` are `item1`, `item2` and so on, and the row of `data` is not like that.
pub(super) fn numbers_columns(fields: &[String], data: &[String]) -> bool {
    let heads = |stem: &&&str| {
        fields.iter().zip(1..).all(|(field, number)| fold(field) == format!("{stem}{number}"))
    };
    STEMS
        .iter()
        .chain(ELEMENTS)
        .find(heads)
        .is_some_and(|stem| !data.iter().any(|field| has_stem(field, stem)))
}

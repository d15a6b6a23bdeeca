//! Sets in JSON: lists under their names, in a list, or in records.

use super::builder::SetBuilder;
use crate::io::ReadErrorKind::{Ambiguous, Malformed, Unsupported};
use crate::io::error::Parsed;
use crate::io::text::json::Json;
use crate::text::Quoted;

/// The sets, perhaps under a key such as `sets`.
pub fn unwrap<'j>(json: &'j Json<'j>) -> &'j Json<'j> {
    let is_nested = |inner: &&Json| {
        inner.entries().is_some()
            || inner.items().is_some_and(|items| {
                items.iter().any(|item| item.items().is_some() || item.entries().is_some())
            })
    };
    json.get(&["sets", "subsets"]).filter(is_nested).unwrap_or(json)
}

/// Whether `json` is a list of records that hold no list.
pub fn is_table(json: &Json) -> bool {
    let is_flat = |record: &Json| {
        record
            .entries()
            .is_some_and(|entries| entries.iter().all(|entry| entry.1.items().is_none()))
    };
    json.items().is_some_and(|items| items.iter().all(is_flat))
}

pub fn build(json: &Json, text: &str) -> Parsed<SetBuilder> {
    let mut sets = SetBuilder::new(text);
    let named = json.entries().into_iter().flatten().map(|(name, set)| (Some(name), set));
    let listed = json
        .items()
        .into_iter()
        .flatten()
        .map(|set| (set.get(&["name", "id", "set", "label"]), set));
    for ((name, set), number) in named.chain(listed).zip(1usize..) {
        let name = name.and_then(Json::name).unwrap_or_else(|| number.to_string().into());
        let elements = list(set, &name)?.iter().map(Json::name).collect::<Option<Vec<_>>>();
        let elements = elements.ok_or_else(|| {
            Malformed
                .because(format!("an element of the set {} is no name or number", Quoted(&name)))
        })?;
        sets.list(&name, elements.iter().map(|element| &**element));
    }
    Ok(sets)
}

/// The list of `set`: itself, or the one in its record.
fn list<'j>(set: &'j Json<'j>, name: &str) -> Parsed<&'j [Json<'j>]> {
    let known = set.get(&["elements", "members", "items", "genes", "geneSymbols"]).unwrap_or(set);
    let mut lists = set.entries().into_iter().flatten().filter_map(|entry| entry.1.items());
    match (known.items(), lists.next(), lists.next()) {
        (Some(list), ..) | (None, Some(list), None) => Ok(list),
        (None, None, _) => {
            Err(Unsupported
                .because(format!("its JSON holds no sets, as {} has no list", Quoted(name))))
        }
        _ => Err(Ambiguous.because(format!(
            "the set {} has several lists: call the right one \"elements\"",
            Quoted(name)
        ))),
    }
}

//! The evidence that rows hold more nodes than the two ends of an edge.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::fit::Fit;
use crate::io::table::values::Kind;
use crate::io::table::{Layout, Row, header};
use crate::io::text::lists::{self, Gap};

/// Whether each row is a node and its neighbours.
pub fn weigh(layout: &Layout) -> Fit {
    let rows = &layout.rows;
    if let Some(header) = &layout.header {
        if header::names_neighbours(header.get(1)) && header.filled() == 2 {
            return Fit::Only;
        } else if rows.iter().all(|row| row.filled() <= header.width + 1) {
            return Fit::No;
        }
    }
    if rows.iter().any(|row| row.has_braces) {
        return Fit::No;
    }
    let lists: Vec<Vec<_>> = rows
        .iter()
        .map(|row| row.names().filter(|&name| !layout.quotes_names || name != "NA").collect())
        .collect();
    let lists: Vec<_> = lists.into_iter().filter(|list| !list.is_empty()).collect();
    weigh_lists(layout, &lists)
}

/// The same by the names in each row, where the header does not decide.
fn weigh_lists(layout: &Layout, lists: &[Vec<&str>]) -> Fit {
    let rows = &layout.rows;
    let has_gap = |row: &Row| row.fields[..row.filled()].iter().any(String::is_empty);
    let by_node: HashMap<_, _> = lists.iter().map(|list| (list[0], &list[1..])).collect();
    let is_unique = by_node.len() == lists.len();
    let widths: BTreeSet<_> = lists.iter().map(Vec::len).collect();
    let ends: HashSet<_> = lists.iter().flat_map(|list| list.iter().take(2)).copied().collect();
    let extras = || lists.iter().flat_map(|list| list.iter().skip(2)).copied();
    let neighbours =
        || lists.iter().flat_map(|list| list[1..].iter().map(|&other| (list[0], other)));
    let has_lone = rows.iter().any(|row| row.width == 1);
    let is_closed = neighbours().all(|(_, other)| by_node.contains_key(other));
    let is_mutual = is_closed && neighbours().all(|(node, other)| by_node[other].contains(&node));
    let is_ragged = widths.len() >= 3 && widths.last() >= Some(&4);
    if rows.iter().any(has_gap) {
        return Fit::of(
            false,
            is_unique && is_ragged && extras().any(|name| by_node.contains_key(name)),
        );
    }
    if extras().next().is_none() {
        // A lone name may as well be a title, a count, or a row that was cut short.
        let is_neighbour =
            |row: &Row| row.width == 1 && neighbours().any(|(_, other)| other == row.get(0));
        let is_listed =
            is_unique && layout.text.ends_with('\n') && rows.iter().skip(1).any(is_neighbour);
        return Fit::of(
            is_listed || (is_unique && has_lone && is_mutual && widths.len() > 1),
            false,
        );
    }

    let kinds: HashSet<_> = ends.iter().map(|name| Kind::of(name)).collect();
    let are_like_nodes = extras().all(|name| kinds.contains(&Kind::of(name)));
    let are_text = extras().all(|name| Kind::of(name) == Kind::Text);
    let recur = extras().any(|name| ends.contains(name));
    let has_repeats =
        lists.iter().any(|list| list[1..].iter().collect::<HashSet<_>>().len() < list.len() - 1);
    if !are_like_nodes || !is_unique || has_repeats {
        let are_names = are_like_nodes
            && widths.len() > 1
            && (is_ragged || has_lone || are_text)
            && (recur || (is_ragged && !are_text));
        return Fit::of(false, are_names || (is_unique && is_ragged));
    }
    if widths.len() == 1 {
        let could_be_nearest = lists.len() >= 3
            && if are_text {
                recur && lists.iter().any(|list| by_node.contains_key(list[1]))
            } else {
                is_closed && lists[0].len() >= 4
            };
        return Fit::of(is_mutual && lists.len() >= 4, is_mutual || could_be_nearest);
    }
    // Between spaces, a name of several words looks like several neighbours.
    let may_be_words = layout.dialect.separator.is_none() && are_text && !layout.quotes_names;
    Fit::of(
        is_mutual || (is_closed && has_lone) || (is_ragged && (is_closed || !may_be_words)),
        true,
    )
}

/// How to split the second column, if it holds each node's neighbours as a list.
pub fn list_in_cell(layout: &Layout) -> Option<Gap> {
    let rows = &layout.rows;
    let nodes: HashSet<_> = rows.iter().map(|row| row.get(0)).collect();
    let cells = || rows.iter().map(|row| row.get(1));
    let gap = lists::gap(cells());
    let is_headed =
        layout.header.as_ref().is_some_and(|header| header::names_neighbours(header.get(1)));
    let is_list = |cell: &&str| {
        !nodes.contains(cell)
            && lists::items(cell, gap).filter(|item| nodes.contains(item)).count() >= 2
    };
    let are_lists = nodes.len() == rows.len() && 3 * cells().filter(is_list).count() >= rows.len();
    let is_split = gap.is_some() || !cells().any(|cell| cell.contains(' ') && nodes.contains(cell));
    (rows.iter().all(|row| row.width <= 2) && (are_lists || (is_headed && is_split))).then_some(gap)
}

/// Whether each row is a node, a kind of relation and other nodes, as in SIF.
pub fn relations(layout: &Layout) -> Fit {
    const KINDS: &[&str] =
        &["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with", "interacts"];
    let rows = &layout.rows;
    let linked = || rows.iter().filter(|row| row.filled() > 1);
    let kinds: HashSet<_> = linked().map(|row| row.get(1)).collect();
    let mut names = rows.iter().flat_map(|row| row.names().take(1).chain(row.names().skip(2)));
    let fits = layout.header.is_none()
        && layout.dialect.separator.is_none_or(|byte| byte == b'\t')
        && linked().all(|row| {
            row.filled() > 2
                && Kind::of(row.get(1)) == Kind::Text
                && Kind::of(row.get(2)) != Kind::Measure
        })
        && !kinds.is_empty()
        && !names.any(|name| kinds.contains(name));
    let is_ragged = layout.dialect.width.is_none() && kinds.len() < linked().count();
    Fit::of(fits && kinds.iter().all(|kind| KINDS.contains(kind)), fits && is_ragged)
}

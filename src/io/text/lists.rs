//! Lists as people type them in a cell or after a colon: `x y`, `x; y`, `['x', 'y']`.

use super::lines::content;
use crate::io::ReadErrorKind::Malformed;
use crate::io::error::Parsed;

const SPACED: [&str; 3] = [": ", ":\t", " = "];

/// What separates the items: a character, or else any whitespace.
pub type Gap = Option<char>;

/// The first separator that any of `cells` holds.
pub fn gap<'a>(cells: impl Iterator<Item = &'a str>) -> Gap {
    const GAPS: [char; 4] = ['\t', ';', '|', ','];
    let first = |cell: &str| GAPS.iter().position(|&gap| cell.contains(gap));
    cells.filter_map(first).min().map(|place| GAPS[place])
}

/// What stands between the brackets of `cell`, if it has them.
pub fn bracketed(cell: &str) -> Option<&str> {
    let inside = |(open, close)| cell.trim().strip_prefix(open)?.strip_suffix(close);
    let brackets = [("[", "]"), ("{", "}"), ("(", ")"), ("c(", ")"), ("set(", ")")];
    brackets.into_iter().find_map(inside).filter(|inner| !inner.contains(['[', '{']))
}

/// The items of `cell`, without their quotes.
pub fn items(cell: &str, gap: Gap) -> impl Iterator<Item = &str> {
    let is_gap = move |c: char| gap.map_or(c.is_whitespace(), |gap| c == gap);
    let mut rest = bracketed(cell).unwrap_or(cell);
    // After one quote that never closes, no other is looked for.
    let mut quotes = &['"', '\''][..];
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || is_gap(c));
        let first = rest.chars().next()?;
        if quotes.contains(&first) {
            let ends_item = |after: &str| {
                after.starts_with(is_gap) || after.trim_start().chars().next().is_none_or(is_gap)
            };
            match rest[1..].split_once(first).filter(|(_, after)| ends_item(after)) {
                Some((item, after)) => {
                    rest = after;
                    return Some(item);
                }
                None => quotes = &[],
            }
        }
        let item;
        (item, rest) = rest.split_once(is_gap).unwrap_or((rest, ""));
        Some(item.trim_end())
    })
    .filter(|item| !item.is_empty())
}

/// The name and the list of a line such as `north: x y z`. The name may hold colons of its own.
fn named(line: &str) -> Option<(&str, &str)> {
    let spaced = SPACED.into_iter().filter_map(|mark| line.split_once(mark));
    let (name, list) = (spaced.min_by_key(|(name, _)| name.len()))
        .or_else(|| line.strip_suffix(':').map(|name| (name, "")))
        .or_else(|| line.split_once(':').filter(|(_, list)| !list.contains(':')))?;
    Some((name.trim().trim_matches(['"', '\'']), list)).filter(|(name, _)| !name.is_empty())
}

/// Whether each of the first lines is a name and a list.
pub fn has_named_lines(text: &str) -> bool {
    let lines: Vec<_> = content(text, &['#', '%']).take(1000).map(|(_, line)| line).collect();
    let Some(lists) = lines.iter().map(|line| named(line)).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let names: std::collections::HashSet<_> = lists.iter().map(|list| list.0).collect();
    let is_spaced =
        |line: &&str| SPACED.iter().any(|mark| line.contains(mark)) || line.ends_with(':');
    let is_plain = |name: &&str| !name.contains([',', ';', '\t', '{', '"']);
    // Without a space, the colon may be part of a name, as in `chr1:500 gene`.
    let is_clear = lines.iter().all(is_spaced)
        || (lists.len() > 1
            && names.len() == lists.len()
            && !names.iter().any(|name| name.contains(' '))
            && lists.iter().any(|list| items(list.1, gap([list.1].into_iter())).count() > 2));
    !lists.is_empty() && names.iter().all(is_plain) && is_clear
}

/// Calls `visit` with the name and the items of each line.
pub fn for_each_named<'t>(
    text: &'t str,
    mut visit: impl FnMut(&'t str, &mut dyn Iterator<Item = &'t str>),
) -> Parsed<()> {
    let lines = || content(text, &['#', '%']);
    let gap = gap(lines().filter_map(|(_, line)| named(line)).map(|(_, list)| list.trim()));
    lines().try_for_each(|(number, line)| {
        let (name, list) = named(line).ok_or_else(|| {
            Malformed.at(number, "this line has no name and colon, as the others do")
        })?;
        visit(name, &mut items(list, gap));
        Ok(())
    })
}

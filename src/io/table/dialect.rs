//! Works out how a table treats quotes, marks and spaces.

use std::collections::HashSet;

use super::records::{Dialect, is_marked};
use super::sample::{Row, common_width, head, sample};
use crate::io::notes::Notes;
use crate::io::text::lines::{content, is_number};

/// Whether a file with tabs uses quotes as plain characters: one opens a field and does not close it,
/// though every line is a whole row.
pub fn has_stray_quotes(text: &str) -> bool {
    let is_stray = |field: &str| field.starts_with('"') && !field[1..].trim_end().ends_with('"');
    let lines = || text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with("# "));
    let tabs = |line: &str| line.matches('\t').count();
    text.contains('"')
        && lines().any(|line| line.split('\t').any(is_stray))
        && lines()
            .next()
            .map(tabs)
            .is_some_and(|first| first > 0 && lines().all(|line| tabs(line) == first))
}

/// Settles whether lines like `#tag,other` are rows, and samples again if so. `rows` are the others.
pub fn settle_marks(text: &str, dialect: &mut Dialect, rows: &mut Vec<Row>, has_header: bool) {
    dialect.width = common_width(rows);
    let all = sample(text, Dialect { marked_from: Some(0), ..*dialect });
    let is_new = |row: &&Row| rows.binary_search_by_key(&row.line, |row| row.line).is_err();
    let marked: Vec<_> = all.iter().filter(is_new).collect();
    let first = rows.first().map_or(usize::MAX, |row| row.line);
    let names: HashSet<_> = rows.iter().flat_map(Row::names).collect();
    let is_usual = all.iter().any(|row| row.names().skip(1).any(is_marked))
        || (marked.len() > rows.len()
            && marked.iter().all(|row| row.width == marked[0].width)
            && marked.len() > 1);
    // Between tabs or spaces, such a line is more often a row that was commented out.
    let is_delimited = dialect.separator.is_some_and(|byte| byte != b'\t' || has_header);
    if !is_usual && !is_delimited {
        return;
    }
    let is_data = |row: &&&Row| {
        let recurs = |name| names.contains(name);
        row.line < first
            && (rows.is_empty() || row.names().any(recurs) || marked.len() > rows.len().max(1))
    };
    dialect.marked_from = Some(marked.iter().find(is_data).map_or(first, |row| row.line));
    if !marked.is_empty() {
        *rows = sample(text, *dialect);
        dialect.width = common_width(rows);
    }
}

/// `text` with ordinary spaces, if its no-break spaces are what separates the words.
pub fn plain_spaces(text: String, notes: &mut Notes) -> String {
    let is_odd = |c: char| c.is_whitespace() && !c.is_ascii();
    let lines: Vec<_> = content(head(&text), &['#', '%']).take(100).map(|(_, line)| line).collect();
    let is_separated = |line: &&str| {
        let pieces = || line.split(char::is_whitespace).filter(|piece| !piece.is_empty());
        !line.contains([' ', '\t', ',', ';', '|'])
            || pieces().all(is_number)
            || line.contains(" \u{a0}")
    };
    let mut odd = lines.into_iter().filter(|line| line.contains(is_odd)).peekable();
    let has_cells = head(&text).contains([',', ';', '<']);
    if odd.peek().is_none() || has_cells || !odd.all(|line| is_separated(&line)) {
        return text;
    }
    notes.push("no-break spaces are read as spaces");
    text.replace(is_odd, " ")
}

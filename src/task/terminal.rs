//! Text that no name can drive a terminal with. The command line's other output shares it, and no release
//! promises it.

use std::fmt::Write as _;

/// Control characters, and the marks that reorder or break the text around them.
fn is_dangerous(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with dangerous characters written as JSON-style escapes.
pub fn printable(text: &str) -> String {
    text.chars().fold(String::new(), |mut safe, c| {
        if is_dangerous(c) {
            let _ = write!(safe, "\\u{:04x}", u32::from(c));
        } else {
            safe.push(c);
        }
        safe
    })
}

/// A decimal as a JSON number, which is whole if it can be.
pub fn number(decimal: &str) -> serde_json::Value {
    let whole = decimal.parse::<u64>().map(Into::into).or(decimal.parse::<i64>().map(Into::into));
    whole.unwrap_or_else(|_| decimal.parse::<f64>().ok().into())
}

/// The lines of a table of names and numbers, under a header.
pub fn table<'a>(
    header: [&'a str; 2],
    rows: impl Iterator<Item = (&'a str, String)> + Clone,
) -> impl Iterator<Item = String> {
    let cells = [(header[0], header[1].to_owned())]
        .into_iter()
        .chain(rows)
        .map(|(name, number)| (printable(name), number));
    let left = cells.clone().map(|(name, _)| name.chars().count()).max().unwrap_or(0).min(60);
    let right = cells.clone().map(|(_, number)| number.len()).max().unwrap_or(0);
    cells.map(move |(name, number)| format!("  {name:left$}  {number:>right$}"))
}

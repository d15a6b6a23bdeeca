//! Everything that reaches the terminal goes through here, so that no name can drive it.

use std::fmt::Write as _;
use std::io::{ErrorKind, Write as _};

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

/// Writes a note or an error to standard error.
pub fn tell(label: &str, message: &str) {
    // With standard error gone there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "{label}: {}", printable(message));
}

pub fn notes(notes: &[String]) {
    for note in notes {
        tell("note", note);
    }
}

/// Writes lines to standard output. A reader that has seen enough, such as `head`, is no error.
pub fn print(lines: impl IntoIterator<Item = impl AsRef<str>>) -> anyhow::Result<()> {
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    let written =
        lines.into_iter().try_for_each(|line| writeln!(out, "{}", printable(line.as_ref())));
    match written.and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// A decimal as a JSON number, which is whole if it can be.
pub fn number(decimal: &str) -> serde_json::Value {
    decimal.parse::<u64>().map_or_else(|_| decimal.parse::<f64>().ok().into(), Into::into)
}

pub fn print_json(value: &serde_json::Value) -> anyhow::Result<()> {
    print(format!("{value:#}").lines())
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

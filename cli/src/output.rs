//! Everything that reaches the terminal goes through here, so that no name can drive it.

use std::io::{ErrorKind, Write as _};

pub use paircover::task::terminal::{number, printable, table};

/// Writes a note or an error to standard error.
pub fn tell(label: &str, message: &str) {
    // With standard error gone there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "{label}: {}", printable(message));
}

pub fn notes(notes: &[impl ToString]) {
    for note in notes {
        tell("note", &note.to_string());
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

pub fn print_json(value: &serde_json::Value) -> anyhow::Result<()> {
    print(format!("{value:#}").lines())
}

//! Lines with their numbers.

/// Every line, trimmed, with its number from 1.
pub(super) fn numbered(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines().map(str::trim))
}

/// The lines that are neither blank nor start with one of `marks`.
pub(super) fn content<'t>(
    text: &'t str,
    marks: &'t [char],
) -> impl Iterator<Item = (usize, &'t str)> + Clone {
    numbered(text).filter(move |(_, line)| !line.is_empty() && !line.starts_with(marks))
}

//! Lines, words and numbers.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::RangeInclusive;

use super::ReadErrorKind::{Incomplete, Malformed, TooLarge};
use super::error::Parsed;
use crate::text::Quoted;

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

/// The number of the line that holds the byte at `offset`.
pub(super) fn line_at(text: impl AsRef<[u8]>, offset: usize) -> usize {
    let text = text.as_ref();
    text[..offset.min(text.len())].split(|&byte| byte == b'\n').count()
}

/// Whether `field` is a number, with a decimal point or a decimal comma.
pub(super) fn is_number(field: &str) -> bool {
    field.contains(|c: char| c.is_ascii_digit())
        && field.replacen(',', ".", 1).parse::<f64>().is_ok()
}

/// `count` with the noun in the right number.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Appends up to `most` whitespace-separated words of `line`. A word in double quotes may hold
/// spaces, and `""` or `\"` for a quote.
#[inline]
pub(super) fn split_words<'t>(
    line: &'t str,
    number: usize,
    most: usize,
    words: &mut Vec<Cow<'t, str>>,
) -> Parsed<()> {
    let mut rest = line.trim_ascii_start();
    while !rest.is_empty() && words.len() < most {
        let (word, length) = if let Some(inner) = rest.strip_prefix('"') {
            unquote(inner).ok_or_else(|| {
                Malformed.at(number, format!("the quote in {} is not closed", Quoted(rest)))
            })?
        } else {
            let length =
                rest.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(rest.len());
            (rest[..length].into(), length)
        };
        words.push(word);
        rest = rest[length..].trim_ascii_start();
    }
    Ok(())
}

/// The word that ends at the closing quote, and its length with both quotes.
fn unquote(inner: &str) -> Option<(Cow<'_, str>, usize)> {
    let (mut word, mut chars) = (String::new(), inner.char_indices().peekable());
    while let Some((offset, c)) = chars.next() {
        match (c, chars.peek().map(|&(_, next)| next)) {
            // A backslash before the last quote of the line is a backslash.
            ('\\', Some('"')) if !inner[offset + 2..].contains('"') => word.push(c),
            ('"' | '\\', Some('"')) | ('\\', Some('\\')) => {
                word.extend(chars.next().map(|(_, next)| next))
            }
            ('"', next) if next.is_none_or(|next| next.is_ascii_whitespace()) => {
                return Some((word.into(), offset + 2));
            }
            _ => word.push(c),
        }
    }
    None
}

/// `word` as a whole number in `range`. `what` names it in the error.
#[inline]
pub(super) fn number(
    word: Option<&str>,
    what: &str,
    range: RangeInclusive<usize>,
    line: usize,
) -> Parsed<usize> {
    word.and_then(|word| word.parse().ok()).filter(|value| range.contains(value)).ok_or_else(|| {
        let (least, most) = range.into_inner();
        let bounds =
            if most == usize::MAX { String::new() } else { format!(" from {least} to {most}") };
        let found = word.map_or("the end of the line".into(), |word| Quoted(word).to_string());
        Malformed.at(line, format!("expected {what}{bounds}, but found {found}"))
    })
}

/// Refuses a declared count that the size of the file cannot account for.
pub(super) fn check_declared(count: usize, text: &str, line: usize) -> Parsed<()> {
    /// A header may declare this many more nodes than the file has bytes.
    const UNLISTED: usize = 1_000_000;
    let limit = (UNLISTED + text.len()).min(u32::MAX as usize - 1);
    if count <= limit {
        return Ok(());
    }
    Err(TooLarge.at(
        line,
        format!(
            "the header declares {count} items, and the limit for a file of this size is {limit}"
        ),
    ))
}

/// Whether the rows differ in their number of words.
pub(super) fn rows_differ(text: &str) -> bool {
    let mut lengths = content(text, &['%']).map(|(_, line)| line.split_ascii_whitespace().count());
    lengths.next().is_some_and(|first| lengths.any(|length| length != first))
}

/// Every whole number.
pub(super) const ANY: RangeInclusive<usize> = 0..=usize::MAX;

/// Whether the matrix entry `word` is not zero.
pub(super) fn is_nonzero(word: &str, line: usize) -> Parsed<bool> {
    let value = word
        .parse::<f64>()
        .map_err(|_| Malformed.at(line, format!("expected a number, but found {}", Quoted(word))));
    Ok(value? != 0.0)
}

/// Refuses a file that has fewer or more of `what` than the header on `line` promises.
pub(super) fn check_count(what: &str, found: usize, promised: usize, line: usize) -> Parsed<()> {
    let mismatch = format!("the header promises {promised} {what}, but there are {found}");
    match found.cmp(&promised) {
        Ordering::Less => Err(Incomplete.at(line, format!("the file is incomplete: {mismatch}"))),
        Ordering::Equal => Ok(()),
        Ordering::Greater => Err(Malformed.at(line, mismatch)),
    }
}

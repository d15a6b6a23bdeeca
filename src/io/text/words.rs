//! The words of a line.

use std::borrow::Cow;

use crate::io::ReadErrorKind::Malformed;
use crate::io::error::Parsed;
use crate::text::Quoted;

/// Appends up to `most` whitespace-separated words of `line`. A word in double quotes may hold
/// spaces, and `""` or `\"` for a quote. With `has_tuples`, so may a word in round brackets.
#[inline]
pub fn split_words<'t>(
    line: &'t str,
    number: usize,
    (most, has_tuples): (usize, bool),
    words: &mut Vec<Cow<'t, str>>,
) -> Parsed<()> {
    let mut rest = line.trim_ascii_start();
    while !rest.is_empty() && words.len() < most {
        let (word, length) = if let Some(inner) = rest.strip_prefix('"') {
            unquote(inner).ok_or_else(|| {
                Malformed.at(number, format!("the quote in {} is not closed", Quoted(rest)))
            })?
        } else {
            let from = if has_tuples { tuple_length(rest).unwrap_or(0) } else { 0 };
            let space = rest.as_bytes()[from..].iter().position(u8::is_ascii_whitespace);
            let length = space.map_or(rest.len(), |space| from + space);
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

/// The length of the Python tuple at the start of `text`, if there is one.
fn tuple_length(text: &str) -> Option<usize> {
    /// No name is a longer tuple, so a line of open brackets is not scanned again and again.
    const LONGEST: usize = 500;
    let mut depth = 0;
    let closes = |byte: u8| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth <= 0
    };
    text.starts_with('(').then(|| text.bytes().take(LONGEST).position(closes))?
}

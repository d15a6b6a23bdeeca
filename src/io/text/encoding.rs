//! From bytes to text: encodings and line ends.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::lines::line_at;
use crate::io::ReadErrorKind::{Empty, Incomplete, Malformed, Unsupported};
use crate::io::error::Parsed;
use crate::io::notes::Notes;

/// Quotes, dashes, dots, signs and the no-break space, in Windows-1252.
const WESTERN_PUNCTUATION: &[u8] = b"\x82\x84\x85\x91\x92\x93\x94\x96\x97\x99\xa0\xab\xae\xbb";

/// The text of `bytes`, with `\n` for every line end.
pub fn text_of(bytes: Vec<u8>, notes: &mut Notes) -> Parsed<String> {
    let mut text = decode(bytes, notes)?;
    if text.contains('\r') {
        text = with_unix_line_ends(text);
    }
    // DOS ended files with a Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    if let Some(offset) = text.find('\0') {
        return Err(Unsupported.at(
            line_at(&text, offset),
            "it holds a NUL byte, so it seems to be binary data, not text",
        ));
    }
    drop_fence(&mut text);
    if text.trim_start().is_empty() {
        return Err(Empty.at(1, "the file is empty"));
    }
    Ok(text)
}

/// Blanks the lines of a Markdown fence around the whole text.
fn drop_fence(text: &mut String) {
    if text.starts_with("```")
        && let Some((first, inner)) = text
            .trim_end()
            .strip_suffix("\n```")
            .and_then(|inner| Some((inner.find('\n')?, inner.len())))
    {
        text.truncate(inner + 1);
        text.drain(..first);
    }
}

/// UTF-16 by its byte-order mark, or else by the zero bytes of mostly Latin text.
pub fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return (encoding != UTF_8).then_some(encoding);
    }
    let units = bytes[..bytes.len().min(512)].as_chunks::<2>().0;
    let latin =
        |low: usize| units.iter().filter(|unit| unit[1 - low] == 0 && unit[low] >= b'\t').count();
    [(0, UTF_16LE), (1, UTF_16BE)]
        .into_iter()
        .find(|&(low, _)| 3 * latin(low) > 2 * units.len())
        .map(|(_, encoding)| encoding)
}

/// The encoding that an XML declaration names, if it keeps ASCII as it is.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    Encoding::for_label(rest.split(['"', '\'']).nth(1)?.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible())
}

fn decode(bytes: Vec<u8>, notes: &mut Notes) -> Parsed<String> {
    let mut text = if let Some(encoding) =
        utf16(&bytes).or(declared(&bytes).filter(|&encoding| encoding != UTF_8))
    {
        if utf16(&bytes).is_some() && bytes.len() % 2 == 1 {
            return Err(
                Incomplete.because("the file is incomplete: it ends inside a UTF-16 character")
            );
        }
        notes.push(format!("the text is read as {}", encoding.name()));
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
        text.ok_or_else(|| Malformed.because(format!("it is not valid {}", encoding.name())))?
            .into_owned()
    } else {
        String::from_utf8(bytes).or_else(|error| -> Parsed<_> {
            check_western(error.as_bytes(), error.utf8_error().valid_up_to())?;
            notes.push("the text is not UTF-8, so it is read as Windows-1252");
            Ok(WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned())
        })?
    };
    // Files that were joined together carry marks in the middle too.
    if !text.is_ascii() {
        text.retain(|c| c != '\u{feff}');
    }
    Ok(text)
}

/// Refuses bytes that are not UTF-8 from `offset` on, and that Windows-1252 would garble.
fn check_western(bytes: &[u8], offset: usize) -> Parsed<()> {
    let line = line_at(bytes, offset);
    // Western words have few accented letters in a row; other scripts have nothing else.
    let is_foreign = |run: &[u8]| {
        let is_letter = |byte: &&u8| !WESTERN_PUNCTUATION.contains(byte);
        run.iter().filter(is_letter).count() >= 4 && str::from_utf8(run).is_err()
    };
    if bytes.split(u8::is_ascii).any(is_foreign) {
        return Err(Unsupported
            .at(line, "the text is neither UTF-8 nor Western European: save it as UTF-8"));
    }
    // A letter before a closing quote can be valid UTF-8 by chance, but not of a Latin letter.
    let is_utf8 = |run: &[u8]| {
        let by_chance = matches!(run, [0xc6..=0xff, rest @ ..] if run[0] != 0xe2 && rest.iter().all(|byte| WESTERN_PUNCTUATION.contains(byte)));
        !run.is_empty() && !by_chance && str::from_utf8(run).is_ok()
    };
    if bytes.split(u8::is_ascii).any(is_utf8) {
        return Err(Malformed
            .at(line, "this line is not UTF-8, though others are: save it all in one encoding"));
    }
    Ok(())
}

fn with_unix_line_ends(text: String) -> String {
    let (mut bytes, mut after_return) = (text.into_bytes(), false);
    bytes.retain_mut(|byte| {
        let is_second_half = after_return && *byte == b'\n';
        after_return = *byte == b'\r';
        if after_return {
            *byte = b'\n';
        }
        !is_second_half
    });
    String::from_utf8(bytes).expect("only ASCII bytes changed")
}

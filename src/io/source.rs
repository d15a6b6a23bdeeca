//! From bytes to text: gzip, encodings, line ends, and the limits on size.

use std::cell::Cell;
use std::io::{self, Cursor, ErrorKind, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;

use super::ReadErrorKind::{Empty, Incomplete, Malformed, TooLarge, Unsupported};
use super::error::Parsed;
use super::lines::line_at;
use crate::context::Memory;
use crate::text::Bytes;

const LONGEST_LINE: usize = 32 << 20;
/// Past this size, gzipped data may unpack to at most [`MOST_EXPANSION`] times its packed size.
const FREE_EXPANSION: usize = 32 << 20;
const MOST_EXPANSION: usize = 100;
/// Reading takes up to this many times the size of the text in memory.
const MEMORY_PER_BYTE: u64 = 4;
const CHUNK: u64 = 1 << 20;

/// Files that are given by mistake, by their first bytes.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a zip archive or a spreadsheet (xlsx, ods): unpack it, or save it as CSV"),
    (b"PK\x05\x06", "an empty zip archive"),
    (b"\xd0\xcf\x11\xe0", "an Excel spreadsheet (xls): save it as CSV"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF87a", "a GIF image"),
    (b"GIF89a", "a GIF image"),
    (b"II*\0", "a TIFF image"),
    (b"MM\0*", "a TIFF image"),
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "an RTF document: save it as plain text"),
    (b"\x1f\x8b", "gzipped twice: unpack it once"),
    (b"\xfd7zXZ", "an xz archive: unpack it"),
    (b"\x28\xb5\x2f\xfd", "a zstd archive: unpack it"),
    (b"7z\xbc\xaf", "a 7z archive: unpack it"),
    (b"SQLite format", "an SQLite database"),
    (b"\xff\xfe\0\0", "UTF-32 text: save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32 text: save it as UTF-8"),
];

pub(super) fn check_size(bytes: u64) -> Parsed<()> {
    let memory = Memory::default();
    if memory.fits(bytes.saturating_mul(MEMORY_PER_BYTE)) {
        return Ok(());
    }
    let limit = Bytes(memory.budget() / MEMORY_PER_BYTE);
    Err(TooLarge
        .because(format!("it is larger than the {limit} that this machine's memory can read")))
}

/// The text of `input`, with `\n` for every line end.
pub(super) fn load(mut input: impl Read, notes: &mut Vec<String>) -> Parsed<String> {
    let mut magic = Vec::new();
    input.by_ref().take(2).read_to_end(&mut magic)?;
    let (is_gzip, packed) = (magic == b"\x1f\x8b", Cell::new(0));
    let input = Counting { inner: Cursor::new(magic).chain(input), count: &packed };
    let bytes = if is_gzip {
        read_checked(MultiGzDecoder::new(input), &packed, |error| match error.kind() {
            ErrorKind::UnexpectedEof => {
                Incomplete.because("the file is incomplete: its gzip data is cut off")
            }
            ErrorKind::InvalidInput | ErrorKind::InvalidData => {
                Malformed.because(format!("its gzip data is damaged: {error}"))
            }
            _ => error.into(),
        })?
    } else {
        read_checked(input, &packed, Into::into)?
    };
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
    if text.trim_start().is_empty() {
        return Err(Empty.at(1, "the file is empty"));
    }
    Ok(text)
}

struct Counting<'c, R> {
    inner: R,
    count: &'c Cell<usize>,
}

impl<R: Read> Read for Counting<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.inner.read(buffer).inspect(|read| self.count.set(self.count.get() + read))
    }
}

/// Reads to the end, checking every limit as the bytes arrive.
fn read_checked(
    mut input: impl Read,
    packed: &Cell<usize>,
    explain: impl Fn(io::Error) -> super::ReadError,
) -> Parsed<Vec<u8>> {
    let (mut bytes, mut line_start) = (Vec::new(), 0);
    loop {
        let start = bytes.len();
        if input.by_ref().take(CHUNK).read_to_end(&mut bytes).map_err(&explain)? == 0 {
            return Ok(bytes);
        }
        if start == 0 {
            refuse_binary(&bytes)?;
        }
        let is_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
        if bytes[start..].iter().position(is_end).map_or(bytes.len(), |end| start + end)
            - line_start
            > LONGEST_LINE
        {
            let line = line_at(&bytes, line_start);
            return Err(TooLarge.at(
                line,
                format!("the line is longer than the limit of {}", Bytes(LONGEST_LINE as u64)),
            ));
        }
        line_start =
            bytes[start..].iter().rposition(is_end).map_or(line_start, |end| start + end + 1);
        if bytes.len() > FREE_EXPANSION.max(packed.get().saturating_mul(MOST_EXPANSION)) {
            let message = format!(
                "it unpacks to over {MOST_EXPANSION} times its size, which is the limit: unpack it first if that is right"
            );
            return Err(TooLarge.because(message));
        }
        check_size(bytes.len() as u64)?;
    }
}

fn refuse_binary(head: &[u8]) -> Parsed<()> {
    let holds = |offset: usize, signature: &[u8]| {
        head.get(offset..).is_some_and(|rest| rest.starts_with(signature))
    };
    let by_start =
        SIGNATURES.iter().find(|(signature, _)| holds(0, signature)).map(|&(_, kind)| kind);
    let sample = &head[..head.len().min(4096)];
    let controls = sample.iter().filter(|byte| matches!(byte, 1..=8 | 14..=25 | 28..=31)).count();
    // After a comment it is text, whatever its names hold.
    let is_noisy = controls > 8.max(sample.len() / 16) && !holds(0, b"# ");
    let is_binary = utf16(head).is_none() && (sample.contains(&0) || is_noisy);
    let others = [
        (holds(0, b"BZh") && holds(4, b"1AY&SY"), "a bzip2 archive: unpack it"),
        (holds(257, b"ustar") && is_binary, "a tar archive: unpack it"),
        (holds(0, b"RIFF") && holds(8, b"WEBP"), "a WebP image"),
        (holds(0, b"BM") && is_binary, "a BMP image"),
        (is_binary, "binary data, not text"),
    ];
    let kind = by_start.or(others.iter().find(|(matches, _)| *matches).map(|&(_, kind)| kind));
    kind.map_or(Ok(()), |kind| Err(Unsupported.because(format!("it seems to be {kind}"))))
}

/// UTF-16 by its byte-order mark, or else by the zero bytes of mostly Latin text.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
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

fn decode(bytes: Vec<u8>, notes: &mut Vec<String>) -> Parsed<String> {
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
            notes.push("the text is not UTF-8, so it is read as Windows-1252".into());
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
    if bytes.split(u8::is_ascii).any(|run| run.len() >= 4 && str::from_utf8(run).is_err()) {
        return Err(Unsupported
            .at(line, "the text is neither UTF-8 nor Western European: save it as UTF-8"));
    }
    if bytes.split(u8::is_ascii).any(|run| !run.is_empty() && str::from_utf8(run).is_ok()) {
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

//! Files that are not text, by their first bytes.

use super::encoding::utf16;
use crate::io::ReadErrorKind::Unsupported;
use crate::io::error::Parsed;

/// Files that are given by mistake, by their first bytes.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"PK\x05\x06", "an empty zip archive"),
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

/// Whether the bytes are a container that may be a workbook.
pub fn is_workbook(head: &[u8]) -> bool {
    is_zip(head) || head.starts_with(b"\xd0\xcf\x11\xe0")
}

pub fn is_zip(head: &[u8]) -> bool {
    head.starts_with(b"PK\x03\x04")
}

pub fn refuse_binary(head: &[u8]) -> Parsed<()> {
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

//! From bytes to text.

use std::io::Read;

use super::ReadErrorKind::Malformed;
use super::error::Parsed;

pub(super) fn load(mut input: impl Read, _notes: &mut Vec<String>) -> Parsed<String> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    if bytes.starts_with(b"\x1f\x8b") {
        let packed = std::mem::take(&mut bytes);
        flate2::read::MultiGzDecoder::new(&packed[..]).read_to_end(&mut bytes)?;
    }
    String::from_utf8(bytes).map_err(|_| Malformed.because("it is not UTF-8 text"))
}

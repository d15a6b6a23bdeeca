//! The bytes of a file, unpacked and within the limits on size.

use std::cell::Cell;
use std::io::{self, BufReader, Cursor, ErrorKind, Read};

use super::gzip::Members;
use super::limits::check_unpacked;
use super::lines::line_at;
use super::signature::{is_workbook, refuse_binary};
use crate::io::ReadError;
use crate::io::ReadErrorKind::{Incomplete, Malformed, TooLarge};
use crate::io::error::Parsed;
use crate::text::Bytes;

const LONGEST_LINE: usize = 32 << 20;
const CHUNK: u64 = 1 << 20;

pub fn load(mut input: impl Read) -> Parsed<Vec<u8>> {
    let mut magic = Vec::new();
    input.by_ref().take(2).read_to_end(&mut magic)?;
    let (is_gzip, packed) = (magic == b"\x1f\x8b", Cell::new(0));
    let input = Counting { inner: Cursor::new(magic).chain(input), count: &packed };
    if is_gzip {
        read_checked(Members::new(BufReader::new(input)), &packed, |error| match error.kind() {
            ErrorKind::UnexpectedEof => {
                Incomplete.because("the file is incomplete: its gzip data is cut off")
            }
            ErrorKind::InvalidInput | ErrorKind::InvalidData => {
                Malformed.because(format!("its gzip data is damaged: {error}"))
            }
            _ => error.into(),
        })
    } else {
        read_checked(input, &packed, Into::into)
    }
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
    explain: impl Fn(io::Error) -> ReadError,
) -> Parsed<Vec<u8>> {
    let (mut bytes, mut line_start) = (Vec::new(), 0);
    loop {
        let start = bytes.len();
        if input.by_ref().take(CHUNK).read_to_end(&mut bytes).map_err(&explain)? == 0 {
            bytes.shrink_to_fit();
            return Ok(bytes);
        }
        check_unpacked(bytes.len(), packed.get())?;
        if is_workbook(&bytes) {
            continue;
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
    }
}

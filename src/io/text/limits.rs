//! The limits that every reader keeps.

use super::lines::{is_whole, line_at};
use crate::context::Memory;
use crate::io::ReadError;
use crate::io::ReadErrorKind::TooLarge;
use crate::io::error::Parsed;
use crate::text::Bytes;

/// Past this size, packed data may unpack to at most [`MOST_EXPANSION`] times its size.
const FREE_EXPANSION: usize = 32 << 20;
const MOST_EXPANSION: usize = 100;
/// Reading takes up to this many times the size of the text in memory.
const MEMORY_PER_BYTE: u64 = 4;
const BYTES_PER_NAME: u64 = 128;
/// A file may stand for this many more items than it has bytes.
const UNLISTED: usize = 1_000_000;
const DEEPEST: usize = 1000;

pub fn check_size(bytes: u64) -> Parsed<()> {
    check_memory(bytes.saturating_mul(MEMORY_PER_BYTE))
}

/// Under `ulimit`, where a wrong guess aborts the process, refuses text that might not fit.
pub fn check_worst_case(text: &str) -> Parsed<()> {
    if Memory::left_under_ulimit().is_none() {
        return Ok(());
    }
    // A small number costs its place in the edges and in the graph. Any other word may be a new name.
    let bytes = |word: &str| match word.len() {
        0 => 0,
        1..=7 if is_whole(word) => 20,
        _ => BYTES_PER_NAME,
    };
    let words: u64 = text.split([' ', '\t', '\n', ',', ';', '|']).map(bytes).sum();
    check_memory(2 * text.len() as u64 + words)
}

pub fn check_memory(needed: u64) -> Parsed<()> {
    let memory = Memory::default();
    if memory.fits(needed) {
        return Ok(());
    }
    let (needed, budget) = (Bytes(needed), Bytes(memory.budget()));
    let message = format!(
        "reading it takes at least {needed} of memory, and the limit for this process is {budget}"
    );
    Err(ReadError { lacks_memory: true, ..TooLarge.because(message) })
}

pub fn check_unpacked(unpacked: usize, packed: usize) -> Parsed<()> {
    if unpacked > FREE_EXPANSION.max(packed.saturating_mul(MOST_EXPANSION)) {
        return Err(TooLarge.because(format!(
            "it unpacks to over {MOST_EXPANSION} times its size, which is the limit: if that is right, save it as plain text"
        )));
    }
    check_size(unpacked as u64)
}

/// The most nodes, edges or cells that a file of so many `bytes` may stand for.
pub fn most_items(bytes: usize) -> usize {
    (UNLISTED + bytes).min(u32::MAX as usize - 1)
}

/// Refuses a declared count that the size of the file cannot account for.
pub fn check_declared(count: usize, text: &str, line: usize) -> Parsed<()> {
    let limit = most_items(text.len());
    if count <= limit {
        return check_memory(BYTES_PER_NAME / 2 * count as u64);
    }
    let message = format!(
        "the header declares {count} items, and the limit for a file of this size is {limit}"
    );
    Err(TooLarge.at(line, message))
}

pub fn check_depth(depth: usize, text: &str, offset: usize) -> Parsed<()> {
    if depth <= DEEPEST {
        return Ok(());
    }
    let message = format!("it is nested deeper than the limit of {DEEPEST}");
    Err(TooLarge.at(line_at(text, offset), message))
}

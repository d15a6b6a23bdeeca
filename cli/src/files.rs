//! Opening inputs, and writing outputs whole or not at all.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::Context;
use clap::builder::{BoolishValueParser, TypedValueParser};
use paircover::io::{Format, Input, Loaded, ReadError};

use crate::{interrupt, output};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading (needed only where an error asks for it)")]
pub struct ReadOptions {
    /// edgelist, csv, tsv, mtx, metis, dimacs, pajek, gml, graphml, sets, scp or rail
    #[arg(long, value_name = "NAME")]
    format: Option<Format>,

    /// Whether a table has a header
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,

    /// The columns to read, from 1: two for edges, three or four for pairs
    #[arg(long, value_name = "A,B", value_delimiter = ',', value_parser = clap::value_parser!(u16).range(1..).map(usize::from))]
    columns: Vec<usize>,
}

impl ReadOptions {
    pub fn open(&self, path: &Path) -> Input<'static> {
        let mut input = open(path);
        if let Some(format) = self.format {
            input = input.format(format);
        }
        if let Some(present) = self.header {
            input = input.header(present);
        }
        if !self.columns.is_empty() {
            input = input.columns(self.columns.iter().map(|column| column - 1));
        }
        input
    }

    /// Reads `path` with `read`, prints the notes, and says how long it took.
    pub fn load<T>(
        &self,
        path: &Path,
        read: impl FnOnce(Input<'static>) -> Result<Loaded<T>, ReadError>,
    ) -> anyhow::Result<(T, Duration)> {
        let started = Instant::now();
        let data = noted(read(self.open(path))?);
        Ok((data, started.elapsed()))
    }
}

/// `-` is standard input.
pub fn open(path: &Path) -> Input<'static> {
    if path == Path::new("-") {
        Input::reader("standard input", std::io::stdin())
    } else {
        Input::path(path)
    }
}

/// The content, after printing its notes.
pub fn noted<T>(loaded: Loaded<T>) -> T {
    output::notes(&loaded.notes);
    loaded.data
}

/// A file that refuses more bytes after Ctrl-C, so that its draft is removed.
struct Interruptible<'f> {
    file: &'f File,
    flag: Arc<AtomicBool>,
}

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        if self.flag.load(Ordering::Relaxed) {
            Err(std::io::Error::other("interrupted"))
        } else {
            self.file.write(bytes)
        }
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.file.flush()
    }
}

/// Writes a file beside `path` and then moves it there, so that `path` is never half written.
pub fn write(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let fill = |file: &File| {
        let mut out = BufWriter::new(Interruptible { file, flag: interrupt::flag() });
        content(&mut out)?;
        anyhow::Ok(out.flush()?)
    };
    let attempt = || {
        anyhow::ensure!(
            path != Path::new("-"),
            "name a file, as the report goes to standard output"
        );
        let existing = path.metadata().ok();
        // A device or a pipe cannot be replaced, and a link must keep pointing at its file.
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return fill(&File::create(path)?);
        }
        let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let folder = path.parent().context("it has no folder")?;
        let draft = tempfile::Builder::new()
            .prefix(".paircover")
            .make_in(folder, |path| File::create_new(path))?;
        fill(draft.as_file())?;
        if let Some(metadata) = existing {
            draft.as_file().set_permissions(metadata.permissions())?;
        }
        draft.persist(&path)?;
        Ok(())
    };
    attempt().with_context(|| format!("cannot write {}", path.display()))
}

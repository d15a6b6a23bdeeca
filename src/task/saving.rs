//! Writing an output whole or not at all, and losing nothing that was there.

use std::fs::{File, Metadata};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

/// A file that refuses more bytes once the flag is set, so that its temporary file is removed.
struct Interruptible<'f> {
    out: &'f mut dyn Write,
    flag: &'f AtomicBool,
}

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.flag.load(Ordering::Relaxed) {
            Err(io::Error::other("interrupted"))
        } else {
            self.out.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Writes to `path`. A file is drafted beside it and then moved there, so it is never half written.
///
/// Links, pipes and devices are written through, and a file that was there keeps its permissions.
///
/// # Errors
/// When the system or `content` fails, or `cancel` is set. The message names the path.
pub fn save(
    path: &Path,
    cancel: &AtomicBool,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let fill = |out: &mut dyn Write| {
        let mut out = BufWriter::new(Interruptible { out, flag: cancel });
        content(&mut out)?;
        out.flush()
    };
    let attempt = || {
        let (target, existing) = (follow_links(path)?, path.metadata().ok());
        match existing {
            // The report follows on the same stream, so both must share its position.
            Some(file) if is_stream(&file, "/dev/stdout") => fill(&mut io::stdout().lock()),
            Some(file) if is_stream(&file, "/dev/stderr") => fill(&mut io::stderr().lock()),
            Some(file) if !file.is_file() || is_descriptor(&target) => {
                fill(&mut File::options().append(true).open(path)?)
            }
            _ => replace(&target, existing.as_ref(), fill),
        }
    };
    attempt().map_err(|error: io::Error| {
        io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
    })
}

fn replace(
    path: &Path,
    existing: Option<&Metadata>,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    // Opening it shows that it may be written, which a move would not ask.
    let original = existing.map(|_| File::options().write(true).open(path)).transpose()?;
    let folder = path.parent().ok_or_else(|| io::Error::other("it has no folder"))?;
    let beside = tempfile::Builder::new()
        .prefix(".paircover")
        .make_in(folder, |path| File::create_new(path));
    let (mut temporary, is_movable) = match (beside, existing) {
        (Ok(temporary), None) => (temporary, true),
        (Ok(temporary), Some(existing)) => {
            let is_like = take_after(temporary.as_file(), existing);
            (temporary, is_like)
        }
        (Err(_), Some(_)) => (tempfile::NamedTempFile::new()?, false),
        // The error itself would name the temporary file.
        (Err(error), None) if error.kind() == io::ErrorKind::NotFound => {
            return Err(io::Error::new(error.kind(), "its folder does not exist"));
        }
        (Err(error), None) => return Err(error.kind().into()),
    };
    fill(temporary.as_file_mut())?;
    if let Some(mut original) = original.filter(|_| !is_movable) {
        temporary.rewind()?;
        let length = io::copy(&mut temporary, &mut original)?;
        return original.set_len(length);
    }
    temporary.persist(path)?;
    Ok(())
}

/// Where `path` leads, whether or not a file is there. The link of a descriptor is not followed.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..40 {
        match path.read_link() {
            Ok(target) if !is_descriptor(&path) => path = path.with_file_name("").join(target),
            _ => return Ok(path),
        }
    }
    Err(io::Error::other("its links lead in a circle"))
}

/// Whether `path` stands for a file that the shell has opened, as `/dev/fd/3` does.
fn is_descriptor(path: &Path) -> bool {
    let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
    folder.is_some_and(|folder| {
        folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
    })
}

#[cfg(unix)]
fn is_stream(file: &Metadata, stream: &str) -> bool {
    use std::os::unix::fs::MetadataExt;
    Path::new(stream)
        .metadata()
        .is_ok_and(|stream| (stream.dev(), stream.ino()) == (file.dev(), file.ino()))
}

#[cfg(not(unix))]
fn is_stream(_: &Metadata, _: &str) -> bool {
    false
}

/// Gives `temporary` the owner and permissions of `existing`. Says whether it can then take its place,
/// which it cannot if the file has other names.
fn take_after(temporary: &File, existing: &Metadata) -> bool {
    #[cfg(unix)]
    let is_alone = {
        use std::os::unix::fs::{MetadataExt, fchown};
        fchown(temporary, Some(existing.uid()), Some(existing.gid())).is_ok()
            && existing.nlink() == 1
    };
    #[cfg(not(unix))]
    let is_alone = true;
    temporary.set_permissions(existing.permissions()).is_ok() && is_alone
}

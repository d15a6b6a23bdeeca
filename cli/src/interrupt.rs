//! Ctrl-C. Work that watches the flag stops by itself; anything else ends at once.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

pub const EXIT_CODE: u8 = 130;

static FLAG: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static IS_WATCHED: AtomicBool = AtomicBool::new(false);

pub fn install() -> anyhow::Result<()> {
    let mut first = None;
    Ok(ctrlc::set_handler(move || {
        FLAG.store(true, SeqCst);
        // One key press can arrive twice, from the terminal and from a parent process.
        let insists = first.get_or_insert_with(Instant::now).elapsed() > Duration::from_secs(1);
        if insists || !IS_WATCHED.load(SeqCst) {
            std::process::exit(EXIT_CODE.into());
        }
    })?)
}

/// The flag that Ctrl-C sets. The caller must watch it from now on.
pub fn flag() -> Arc<AtomicBool> {
    IS_WATCHED.store(true, SeqCst);
    Arc::clone(&FLAG)
}

pub fn happened() -> bool {
    FLAG.load(SeqCst)
}

//! `--max-memory`, which holds for the whole process and not only for the library.

use anyhow::anyhow;
use paircover::Error;

/// What the program itself takes: code, stacks and buffers.
const OWN: u64 = 9 << 20;

#[derive(Clone, Copy)]
pub struct Budget(u64);

impl std::str::FromStr for Budget {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        paircover::task::parse_size(text).map(Self)
    }
}

impl Budget {
    /// The library's share. If reading alone took more than the budget, it gets nothing, and so
    /// answers at once with what it would need.
    pub fn share(self) -> u64 {
        if peak_so_far() > self.0 { 0 } else { self.0.saturating_sub(OWN) }
    }
}

/// Restates a refusal in terms of the flag.
pub fn explain(error: Error, budget: Option<Budget>) -> anyhow::Error {
    let (Error::OutOfMemory { needed, advice, .. }, Some(_)) = (&error, budget) else {
        return error.into();
    };
    let least = (needed + OWN).max(peak_so_far() + peak_so_far() / 16).div_ceil(1 << 20);
    anyhow!(
        "this needs a memory budget of at least {least}M, which is more than --max-memory allows: {advice}"
    )
}

/// The most memory that the process has held, where the system says.
fn peak_so_far() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kib = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse::<u64>().ok()
    });
    kib.unwrap_or(0) << 10
}

/// Under `ulimit -v`, starts the program again with one arena for all threads. Otherwise glibc
/// reserves 64 MiB for each, or where it cannot, a whole page for every small allocation.
pub fn share_one_arena() {
    #[cfg(target_os = "linux")]
    {
        use std::os::unix::process::CommandExt;

        const ARENAS: &str = "MALLOC_ARENA_MAX";
        let limits = std::fs::read_to_string("/proc/self/limits").unwrap_or_default();
        let limit = limits.lines().find_map(|line| line.strip_prefix("Max address space"));
        let is_limited = limit.is_some_and(|limit| !limit.trim_start().starts_with("unlimited"));
        let mut args = std::env::args_os();
        if is_limited
            && std::env::var_os(ARENAS).is_none()
            && let Ok(program) = std::env::current_exe()
            // Python finds its environment by the name that it was started under.
            && let Some(name) = args.next()
        {
            // If this fails, the run goes on as it is.
            let _ =
                std::process::Command::new(program).arg0(name).args(args).env(ARENAS, "1").exec();
        }
    }
}

//! The memory budget, and what the machine has.

use std::fs::read_to_string;
use std::path::Path;
use std::sync::OnceLock;

use crate::{Error, Result};

/// Assumed where the system does not say.
const ASSUMED_MACHINE: u64 = 8 << 30;
/// Every machine has this much, so small runs need not ask the system.
const ALWAYS_THERE: u64 = 4 << 20;
/// The address space that a thread's allocator reserves.
const ARENA: u64 = 64 << 20;

/// A budget in bytes: the caller's, or else three quarters of what the process may use.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Memory {
    pub given: Option<u64>,
}

impl Memory {
    pub fn budget(self) -> u64 {
        static MACHINE: OnceLock<u64> = OnceLock::new();
        self.given.unwrap_or_else(|| {
            let machine = || machine_memory(Path::new("/")).unwrap_or(ASSUMED_MACHINE);
            let left = Self::left_under_ulimit().unwrap_or(u64::MAX);
            (left.min(*MACHINE.get_or_init(machine)) / 4 * 3).max(ALWAYS_THERE)
        })
    }

    /// Whether the caller set the budget, or `ulimit` did. Only then may it change the method.
    pub fn is_chosen(self) -> bool {
        self.given.is_some() || Self::left_under_ulimit().is_some()
    }

    /// What `ulimit -v` and `ulimit -d` left when first asked. Past it, an allocation aborts.
    pub fn left_under_ulimit() -> Option<u64> {
        static LEFT: OnceLock<Option<u64>> = OnceLock::new();
        // Unless told otherwise, glibc reserves an arena for each thread.
        let has_arenas = || std::env::var("MALLOC_ARENA_MAX").map_or(true, |most| most != "1");
        let arenas = || u64::from(has_arenas()) * rayon::current_num_threads() as u64;
        *LEFT.get_or_init(|| left_under_ulimit(Path::new("/"), arenas))
    }

    pub fn fits(self, needed: u64) -> bool {
        (self.given.is_none() && needed <= ALWAYS_THERE) || needed <= self.budget()
    }

    pub fn require(self, needed: u64, advice: &'static str) -> Result<()> {
        if self.fits(needed) {
            Ok(())
        } else {
            Err(Error::OutOfMemory { needed, budget: self.budget(), advice })
        }
    }

    /// How many threads can have `scratch` bytes each, beside `held` bytes. At least one.
    pub fn workers(self, held: u64, scratch: u64) -> usize {
        let threads = rayon::current_num_threads();
        if self.fits(held.saturating_add(scratch.saturating_mul(threads as u64))) {
            return threads;
        }
        (self.budget().saturating_sub(held) / scratch.max(1)).max(1) as usize
    }
}

fn number_after(file: &Path, label: &str) -> Option<u64> {
    let text = read_to_string(file).ok()?;
    let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
    rest.split_whitespace().next()?.parse().ok()
}

/// The least that the limits on address space and on data leave, as Linux reports them under `root`.
fn left_under_ulimit(root: &Path, arenas: impl Fn() -> u64) -> Option<u64> {
    let left = |limit, used| {
        let limit = number_after(&root.join("proc/self/limits"), limit)?;
        let used = number_after(&root.join("proc/self/status"), used).unwrap_or(0) << 10;
        Some(limit.saturating_sub(used))
    };
    let addresses =
        left("Max address space", "VmSize:").map(|left| left.saturating_sub(ARENA * arenas()));
    addresses.into_iter().chain(left("Max data size", "VmData:")).min()
}

/// The least of physical memory and the limits of the enclosing control groups.
fn machine_memory(root: &Path) -> Option<u64> {
    let mut limits =
        vec![number_after(&root.join("proc/meminfo"), "MemTotal:").map(|kib| kib << 10)];
    let groups = read_to_string(root.join("proc/self/cgroup")).unwrap_or_default();
    for group in groups.lines().filter_map(|line| line.splitn(3, ':').nth(2)).chain([""]) {
        for group in Path::new(group.trim_start_matches('/')).ancestors() {
            for (mount, file) in [("", "memory.max"), ("memory", "memory.limit_in_bytes")] {
                let folder = root.join("sys/fs/cgroup").join(mount).join(group);
                limits.push(number_after(&folder.join(file), ""));
            }
        }
    }
    limits.into_iter().flatten().min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_container_limit_wins_over_physical_memory() {
        let root = tempfile::tempdir().unwrap();
        let write = |file: &str, text: &str| {
            let path = root.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        };
        assert_eq!(machine_memory(root.path()), None);
        write("proc/meminfo", "MemTotal:  1000 kB\n");
        write("proc/self/cgroup", "0::/jobs/one\n");
        write("sys/fs/cgroup/jobs/one/memory.max", "max\n");
        assert_eq!(machine_memory(root.path()), Some(1_024_000));
        write("sys/fs/cgroup/jobs/memory.max", "5000\n");
        assert_eq!(machine_memory(root.path()), Some(5000));
        write("sys/fs/cgroup/memory/memory.limit_in_bytes", "4000\n");
        assert_eq!(machine_memory(root.path()), Some(4000));

        assert_eq!(left_under_ulimit(root.path(), || 0), None);
        write("proc/self/limits", "Max data size  9000 unlimited\nMax address space  unlimited\n");
        write("proc/self/status", "VmSize: 5 kB\nVmData: 1 kB\n");
        assert_eq!(left_under_ulimit(root.path(), || 1), Some(9000 - 1024));
        write("proc/self/limits", "Max data size  unlimited\nMax address space  9000 9000\n");
        assert_eq!(left_under_ulimit(root.path(), || 0), Some(9000 - 5120));
    }
}

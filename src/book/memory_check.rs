//! Refusing a book before it exhausts memory.
//!
//! A failed allocation aborts the process, and Linux kills one that outgrows its cgroup or the machine. So whatever
//! grows with a book is announced here first, and an error comes while there is still room to report it.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

/// Left free for the rest of the process, and for what is allocated between two checks.
const SPARE_BYTES: usize = 64 << 20;
/// Short, because the sizes announced are estimates.
const ALLOCATOR_CHECK_INTERVAL: usize = 256 << 10;
/// Longer, because this check reads several files.
const SYSTEM_CHECK_INTERVAL: usize = 4 << 20;

/// Counts the bytes that one task has announced.
#[derive(Default)]
pub struct MemoryCheck(usize);

impl MemoryCheck {
    /// Call it before allocating about `bytes`. The error is of the kind `OutOfMemory`.
    pub fn ensure(&mut self, bytes: usize) -> io::Result<()> {
        let (before, needed) = (self.0, bytes.saturating_add(SPARE_BYTES));
        self.0 = before.wrapping_add(bytes);
        let is_due = |interval| bytes >= interval - before % interval;
        if is_due(ALLOCATOR_CHECK_INTERVAL) && !can_allocate(needed)
            || is_due(SYSTEM_CHECK_INTERVAL)
                && free_on_linux(Path::new("/")).is_some_and(|free| free < needed as u64)
        {
            let cause = "the book does not fit in the memory that this process may use";
            return Err(io::Error::new(ErrorKind::OutOfMemory, cause));
        }
        Ok(())
    }

    /// Grows `list` by one item, which may double its allocation.
    pub fn push<T>(&mut self, list: &mut Vec<T>, item: T) -> io::Result<()> {
        if list.len() == list.capacity() {
            self.ensure(2 * size_of_val(list.as_slice()))?;
        }
        list.push(item);
        Ok(())
    }
}

/// Sees `ulimit -v`, `ulimit -d` and Windows's commit limit. No page is touched.
fn can_allocate(bytes: usize) -> bool {
    let mut block = Vec::<u8>::new();
    let succeeds = block.try_reserve_exact(bytes).is_ok();
    // An unused allocation may be optimised away.
    std::hint::black_box(&block);
    succeeds
}

/// The least that the machine and each enclosing cgroup can still give. `None` on other systems.
fn free_on_linux(root: &Path) -> Option<u64> {
    let meminfo = fs::read_to_string(root.join("proc/meminfo")).ok()?;
    let machine = (field(&meminfo, "MemAvailable:")? + field(&meminfo, "SwapFree:").unwrap_or(0)) << 10;
    let memberships = fs::read_to_string(root.join("proc/self/cgroup")).unwrap_or_default();
    let in_cgroups = memberships.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let version = [V1, V2].into_iter().find(|version| version.controllers == controllers)?;
        let mount = root.join("sys/fs/cgroup").join(controllers);
        Path::new(group).ancestors().filter_map(|group| version.free_in(&mount.join(group))).min()
    });
    in_cgroups.chain([machine]).min()
}

/// The names that one version of cgroups uses.
struct CgroupVersion {
    controllers: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// Fields of `memory.stat`. The page cache counts as usage, but is given up on demand.
    page_cache: [&'static str; 2],
}

const V1: CgroupVersion = CgroupVersion {
    controllers: "memory",
    limit: "memory.limit_in_bytes",
    usage: "memory.usage_in_bytes",
    page_cache: ["total_active_file", "total_inactive_file"],
};
const V2: CgroupVersion = CgroupVersion {
    controllers: "",
    limit: "memory.max",
    usage: "memory.current",
    page_cache: ["active_file", "inactive_file"],
};

impl CgroupVersion {
    /// `None` if the group has no limit.
    fn free_in(&self, group: &Path) -> Option<u64> {
        let read = |name| fs::read_to_string(group.join(name)).ok();
        let number = |name| read(name)?.trim().parse::<u64>().ok();
        let (limit, usage, stat) = (number(self.limit)?, number(self.usage)?, read("memory.stat")?);
        let cached: u64 = self.page_cache.iter().filter_map(|name| field(&stat, name)).sum();
        Some(limit.saturating_sub(usage.saturating_sub(cached)))
    }
}

/// The number on the line whose first word is `name`.
fn field(text: &str, name: &str) -> Option<u64> {
    text.lines().find_map(|line| {
        let mut words = line.split_whitespace();
        (words.next()? == name).then(|| words.next()?.parse().ok())?
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn free_with(files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        for (name, text) in [("proc/meminfo", "MemAvailable:  8 kB\nSwapFree:  1 kB\n")].iter().chain(files) {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        free_on_linux(root.path())
    }

    #[test]
    fn without_a_cgroup_limit_the_machine_decides() {
        assert_eq!(free_with(&[("proc/self/cgroup", "0::/\n")]), Some(9 << 10));
    }

    #[test]
    fn the_limit_of_a_parent_cgroup_counts_and_the_page_cache_is_free() {
        let files = [
            ("proc/self/cgroup", "0::/user/game\n"),
            ("sys/fs/cgroup/user/game/memory.max", "max\n"),
            ("sys/fs/cgroup/user/memory.max", "1000\n"),
            ("sys/fs/cgroup/user/memory.current", "900\n"),
            ("sys/fs/cgroup/user/memory.stat", "file 700\ninactive_file 200\nactive_file 30\n"),
        ];
        assert_eq!(free_with(&files), Some(330));
    }

    #[test]
    fn a_version_1_container_sees_its_limit_at_the_root_of_the_mount() {
        let files = [
            ("proc/self/cgroup", "5:cpu:/docker/a\n4:memory:/docker/a\n0::/\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "1000\n"),
            ("sys/fs/cgroup/memory/memory.usage_in_bytes", "900\n"),
            ("sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 50\n"),
        ];
        assert_eq!(free_with(&files), Some(150));
    }

    #[test]
    fn more_than_any_machine_has_is_refused() {
        assert_eq!(MemoryCheck::default().ensure(usize::MAX / 4).unwrap_err().kind(), ErrorKind::OutOfMemory);
    }
}

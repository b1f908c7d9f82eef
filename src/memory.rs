//! Large tables: the one block that the search and the solver share, and others that want huge pages.

use crate::platform::{Instant, MmapMut};
use std::io;
use std::marker::PhantomData;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

/// Arm systems with pages of 16 or 64 KB have huge pages of this size too. Their larger ones, of 32 and 512 MB, would
/// be wasted on a small table, and a large table holds whole ones wherever it starts. WebAssembly has none.
const HUGE_PAGE: usize = if cfg!(target_family = "wasm") { 64 << 10 } else { 2 << 20 };
/// In the smallest page of any system.
const WORDS_IN_A_PAGE: usize = 512;
const WORDS_IN_A_MEGABYTE: usize = 1 << 17;

/// A slice on huge pages where the system has them, so that reading it at random seldom walks the page tables.
/// Its values are never dropped.
pub struct Pages<T> {
    map: MmapMut,
    /// The mapping is a huge page longer than it need be, so that the values can start on one.
    offset: usize,
    len: usize,
    values: PhantomData<T>,
}

impl<T> Pages<T> {
    /// Has room for `capacity` values, all of whose bytes are zero, and holds none.
    pub fn with_capacity(capacity: usize) -> io::Result<Self> {
        let bytes = capacity.checked_mul(size_of::<T>()).filter(|&bytes| bytes < usize::MAX / 2);
        let bytes = bytes.ok_or(io::ErrorKind::OutOfMemory)?.next_multiple_of(HUGE_PAGE);
        let map = MmapMut::map_anon(bytes + HUGE_PAGE)?;
        let offset = map.as_ptr().align_offset(HUGE_PAGE);
        // Huge pages are only faster, so a refusal does not matter.
        #[cfg(target_os = "linux")]
        let _ = map.advise_range(memmap2::Advice::HugePage, offset, bytes);
        Ok(Self { map, offset, len: 0, values: PhantomData })
    }

    pub fn new(len: usize, mut next: impl FnMut() -> io::Result<T>) -> io::Result<Self> {
        let mut pages = Self::with_capacity(len)?;
        for _ in 0..len {
            pages.push(next()?);
        }
        Ok(pages)
    }

    /// Panics past the memory that was mapped.
    pub fn push(&mut self, value: T) {
        let place = &mut self.map[self.offset + self.len * size_of::<T>()..][..size_of::<T>()];
        // SAFETY: the place has the size of a value, and is aligned like the huge page that the values start on.
        unsafe { place.as_mut_ptr().cast::<T>().write(value) };
        self.len += 1;
    }
}

impl<T> std::ops::Deref for Pages<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: the range is aligned, lies in a private mapping, and holds `len` values.
        unsafe { std::slice::from_raw_parts(self.map.as_ptr().add(self.offset).cast(), self.len) }
    }
}

impl<T> std::ops::DerefMut for Pages<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as for `deref`, and the borrow is unique.
        unsafe { std::slice::from_raw_parts_mut(self.map.as_mut_ptr().add(self.offset).cast(), self.len) }
    }
}

/// Zeroed words, aligned to a cache line at least.
pub struct Arena(Pages<AtomicU64>);

impl Arena {
    pub fn new(megabytes: usize) -> io::Result<Self> {
        let len = megabytes.checked_mul(WORDS_IN_A_MEGABYTE).ok_or(io::ErrorKind::OutOfMemory)?;
        // Zero bytes are words already, so no page is touched yet.
        Ok(Self(Pages { len, ..Pages::with_capacity(len)? }))
    }

    pub fn words(&self) -> &[AtomicU64] {
        &self.0
    }

    /// Has the system supply the pages now rather than during a search, for up to `time_limit`.
    pub fn touch(&self, time_limit: Duration) {
        let began = Instant::now();
        for block in self.words().chunks(HUGE_PAGE / 8).take_while(|_| began.elapsed() < time_limit) {
            block.iter().step_by(WORDS_IN_A_PAGE).for_each(|word| word.store(0, Relaxed));
        }
    }
}

/// glibc reserves 64 MB of address space for each thread's heap. Under `ulimit -v` that leaves none for a book or the
/// tables, so the threads then share one heap. Call it before any is started.
pub fn share_heap_if_address_space_is_limited() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if rustix::process::getrlimit(rustix::process::Resource::As).current.is_some() {
        // SAFETY: it only sets a parameter of the allocator.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
    }
}

pub fn zero(words: &[AtomicU64]) {
    words.iter().for_each(|word| word.store(0, Relaxed));
}

/// Starts to bring `value` into the cache.
#[inline(always)]
pub fn prefetch<T>(value: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SSE is part of x86-64, and a prefetch has no effect but on timing.
    unsafe {
        std::arch::x86_64::_mm_prefetch(std::ptr::from_ref(value).cast(), std::arch::x86_64::_MM_HINT_T0);
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: likewise. The intrinsic is not in stable Rust.
    unsafe {
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) value, options(readonly, nostack, preserves_flags));
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    let _ = value;
}

/// The low and the high word. WebAssembly has no instruction for it, and would call a routine for 128 bits by 128.
#[inline(always)]
pub fn wide_product(a: u64, b: u64) -> (u64, u64) {
    if cfg!(target_family = "wasm") {
        return wide_product_by_halves(a, b);
    }
    let product = u128::from(a) * u128::from(b);
    (product as u64, (product >> 64) as u64)
}

#[inline(always)]
fn wide_product_by_halves(a: u64, b: u64) -> (u64, u64) {
    let halves = |word: u64| (word & 0xffff_ffff, word >> 32);
    let ((a_low, a_high), (b_low, b_high)) = (halves(a), halves(b));
    let (middle, carry) = halves(a_high * b_low + ((a_low * b_low) >> 32));
    (a.wrapping_mul(b), a_high * b_high + carry + ((a_low * b_high + middle) >> 32))
}

/// Maps a random key evenly onto `0..len`, keeping the order of keys.
#[inline(always)]
pub fn slot_of(key: u64, len: usize) -> usize {
    wide_product(key, len as u64).1 as usize
}

/// Gives a value cache lines of its own, so that writing it does not slow the readers of its neighbours.
/// Apple's lines have 128 bytes, and x86-64 fetches its lines of 64 in pairs.
#[derive(Debug, Default)]
#[repr(align(128))]
pub struct Isolated<T>(pub T);

impl<T> std::ops::Deref for Isolated<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_by_halves_loses_no_carry() {
        let words = [0, 1, 0xffff_ffff, 1 << 32, 0x8bb8_4b93_962e_acc9, u64::MAX << 32, u64::MAX];
        for (a, b) in words.into_iter().flat_map(|a| words.map(|b| (a, b))) {
            assert_eq!(wide_product_by_halves(a, b), wide_product(a, b));
        }
    }
}

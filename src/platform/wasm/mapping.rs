//! Zeroed memory from the allocator, in place of an anonymous mapping.

use std::alloc::{Layout, alloc_zeroed, dealloc};
use std::io;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;

pub struct MmapMut(NonNull<u8>, Layout);

// SAFETY: it owns its bytes, as a box does.
unsafe impl Send for MmapMut {}
// SAFETY: likewise.
unsafe impl Sync for MmapMut {}

impl MmapMut {
    pub fn map_anon(bytes: usize) -> io::Result<Self> {
        let layout = Layout::array::<u8>(bytes.max(1)).map_err(|_| io::ErrorKind::OutOfMemory)?;
        // SAFETY: the size is not zero.
        let start = NonNull::new(unsafe { alloc_zeroed(layout) }).ok_or(io::ErrorKind::OutOfMemory)?;
        Ok(Self(start, layout))
    }
}

impl Deref for MmapMut {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        // SAFETY: the block has this size, and is initialised.
        unsafe { std::slice::from_raw_parts(self.0.as_ptr(), self.1.size()) }
    }
}

impl DerefMut for MmapMut {
    fn deref_mut(&mut self) -> &mut [u8] {
        // SAFETY: as for `deref`, and the borrow is unique.
        unsafe { std::slice::from_raw_parts_mut(self.0.as_ptr(), self.1.size()) }
    }
}

impl Drop for MmapMut {
    fn drop(&mut self) {
        // SAFETY: the block was allocated with this layout.
        unsafe { dealloc(self.0.as_ptr(), self.1) }
    }
}

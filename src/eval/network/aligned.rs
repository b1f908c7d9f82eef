//! Alignment for vector loads.

/// A value that starts on a cache line, so that no vector load of it spans two.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Aligned<T>(pub T);

impl Aligned<[u8; 64]> {
    #[inline(always)]
    pub fn bytes(vectors: &[Self]) -> &[u8] {
        // SAFETY: each vector is 64 bytes with no padding.
        unsafe { std::slice::from_raw_parts(vectors.as_ptr().cast(), size_of_val(vectors)) }
    }
}

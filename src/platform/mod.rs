//! What the core needs from where it runs: time, randomness, threads, memory, files to read and an output.
//!
//! - `native`: the operating system's.
//! - `wasm`: the same names for WebAssembly, which has none of these of its own.

#[cfg(not(target_family = "wasm"))]
mod native;
#[cfg(target_family = "wasm")]
mod wasm;

#[cfg(not(target_family = "wasm"))]
pub use native::*;
#[cfg(target_family = "wasm")]
pub use wasm::*;

/// The bytes of a file of this crate, by its path from the top.
#[cfg(not(browser))]
macro_rules! built_in {
    ($path:literal) => {
        include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $path)).as_slice()
    };
}

/// A site sends its modules to every visitor, so large files are left out, and the host writes them at that path.
#[cfg(browser)]
macro_rules! built_in {
    ($path:literal) => {
        $crate::platform::fs::contents($path.as_ref()).expect(concat!("the host must write ", $path))
    };
}

pub(crate) use built_in;

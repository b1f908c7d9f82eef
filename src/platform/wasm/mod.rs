//! WebAssembly on one thread of its host. `web/engine/runtime.ts` supplies the imports.
//!
//! - `threads`: threads that take turns. `stack`: suspending one and resuming it.
//! - `fs`: the files that the host has written. `mapping`: large blocks of memory. `time`: the clock.

pub mod fs;
mod mapping;
mod stack;
mod threads;
mod time;

pub use mapping::MmapMut;
pub use threads::{
    JoinHandle, before_blocking, catch_panic, checkpoint, enter_thread, receive, run_threads, set_cancelled,
    spawn,
};
pub use time::Instant;

use rand::SeedableRng;
use rand::rngs::SmallRng;

#[link(wasm_import_module = "kyogeki")]
unsafe extern "C" {
    safe fn random_bits() -> u64;
    safe fn output(text: *const u8, len: usize);
}

pub fn rng() -> SmallRng {
    SmallRng::seed_from_u64(random_bits())
}

pub fn write_output(text: &str) -> std::io::Result<()> {
    output(text.as_ptr(), text.len());
    Ok(())
}

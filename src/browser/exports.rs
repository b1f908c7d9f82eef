//! The module's exports. An instance serves either USI or the page. No export but `kyogeki_run` does any work.
//!
//! The host passes bytes in a block from `kyogeki_allocate`, which the export that is given it takes over.

use super::{Host, page};
use crate::engine::{Engine, Options};
use crate::platform::{self, catch_panic, fs, spawn};
use crate::usi::{self, Feed, Input};
use std::cell::LazyCell;
use std::path::Path;
use std::time::Duration;

#[link(wasm_import_module = "kyogeki")]
unsafe extern "C" {
    safe fn reply(json: *const u8, len: usize);
    safe fn panicked(message: *const u8, len: usize);
    /// The request is over, or the USI session.
    safe fn ended(has_failed: bool);
}

thread_local! {
    static SESSION: LazyCell<Feed> = const { LazyCell::new(start_session) };
}

fn start_session() -> Feed {
    let (feed, input) = Input::unbounded();
    start(|| _ = usi::serve_input(Engine::with_events(Options::default()), input, &[]));
    feed
}

fn start(work: impl FnOnce() + 'static) {
    spawn(|| ended(catch_panic(work).is_none()));
}

/// # Safety
///
/// The block is from [`kyogeki_allocate`], with that length, and is not used again.
unsafe fn take(block: *mut u8, len: usize) -> Box<[u8]> {
    // SAFETY: it was such a box.
    unsafe { Box::from_raw(std::ptr::slice_from_raw_parts_mut(block, len)) }
}

#[unsafe(no_mangle)]
extern "C" fn kyogeki_initialise() {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        panicked(message.as_ptr(), message.len());
    }));
}

#[unsafe(no_mangle)]
extern "C" fn kyogeki_allocate(len: usize) -> *mut u8 {
    Box::into_raw(vec![0u8; len].into_boxed_slice()).cast()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn kyogeki_write_file(path: *mut u8, path_len: usize, bytes: *mut u8, len: usize) {
    // SAFETY: the host keeps the rule for blocks.
    let (path, bytes) = unsafe { (take(path, path_len), take(bytes, len)) };
    fs::install(Path::new(&*String::from_utf8_lossy(&path)), bytes);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn kyogeki_send_usi(lines: *mut u8, len: usize) {
    // SAFETY: the host keeps the rule for blocks.
    let lines = unsafe { take(lines, len) };
    SESSION.with(|feed| feed.read(&*lines));
}

/// The last request must have ended.
#[unsafe(no_mangle)]
unsafe extern "C" fn kyogeki_start_request(request: *mut u8, len: usize) {
    // SAFETY: the host keeps the rule for blocks.
    let request = unsafe { take(request, len) };
    let host = Host { reply: |json| reply(json.as_ptr(), json.len()), is_stopped: platform::checkpoint };
    platform::set_cancelled(false);
    start(move || page::answer(&request, host));
}

#[unsafe(no_mangle)]
extern "C" fn kyogeki_stop_request() {
    platform::set_cancelled(true);
}

/// Works for about that long, and returns whether there is more to do.
#[unsafe(no_mangle)]
extern "C" fn kyogeki_run(milliseconds: u32) -> bool {
    platform::run_threads(Duration::from_millis(milliseconds.into()))
}

#[unsafe(no_mangle)]
extern "C" fn kyogeki_enter_thread() {
    platform::enter_thread();
}

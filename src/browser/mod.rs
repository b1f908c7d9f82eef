//! The WebAssembly module's front ends. It is built with `--cfg browser`, and is no part of the library.
//!
//! - `exports`: what the script in `web/engine/` calls: USI lines, the page's requests, files, and time to work.
//! - `page`: the answers to the web page's requests.

#[cfg(browser)]
mod exports;
mod page;

/// What a request of the page can do while it runs.
#[derive(Clone, Copy)]
pub struct Host {
    /// Sends one JSON text.
    pub reply: fn(&str),
    /// Whether the page has stopped the request. Every job then ends as if its time were up.
    pub is_stopped: fn() -> bool,
}

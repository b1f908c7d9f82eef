//! The host's monotonic clock.

use std::time::Duration;

#[link(wasm_import_module = "kyogeki")]
unsafe extern "C" {
    safe fn milliseconds() -> f64;
}

/// Microseconds since the host's origin.
#[derive(Clone, Copy, Debug)]
pub struct Instant(u64);

impl Instant {
    pub fn now() -> Self {
        Self((milliseconds() * 1000.0) as u64)
    }

    pub fn elapsed(&self) -> Duration {
        Duration::from_micros(Self::now().0.saturating_sub(self.0))
    }
}

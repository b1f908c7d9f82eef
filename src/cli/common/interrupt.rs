//! Puts off the effect of Ctrl-C or SIGTERM until the finished work is saved. A second one acts at once.

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

#[derive(Default)]
pub struct Interrupt {
    /// The number of the signal that came, or 0.
    signal: Arc<AtomicUsize>,
    next_is_fatal: Arc<AtomicBool>,
}

impl Interrupt {
    pub fn catch() -> io::Result<Self> {
        let interrupt = Self::default();
        for signal in [SIGINT, SIGTERM] {
            // Handlers run in this order, so the first signal only arms the first of them.
            flag::register_conditional_default(signal, interrupt.next_is_fatal.clone())?;
            flag::register(signal, interrupt.next_is_fatal.clone())?;
            flag::register_usize(signal, interrupt.signal.clone(), signal as usize)?;
        }
        Ok(interrupt)
    }

    pub fn has_come(&self) -> bool {
        self.signal.load(SeqCst) != 0
    }

    /// Ends the process by the signal if one came, so that a shell's loop stops too.
    pub fn release(self) -> io::Result<()> {
        self.next_is_fatal.store(true, SeqCst);
        match self.signal.load(SeqCst) {
            0 => Ok(()),
            signal => low_level::emulate_default_handler(signal as i32),
        }
    }
}

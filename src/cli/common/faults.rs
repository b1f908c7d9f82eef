//! Telling the user of input that could not be used, while the rest is still done.

use super::language::say;
use crate::messages::ToMessage;
use crate::notation::printable;
use std::collections::HashSet;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

pub fn warn(text: &(impl ToMessage + ?Sized)) {
    // A failure of standard error cannot be reported.
    let _ = writeln!(io::stderr(), "kyogeki: {}", printable(&say(text)));
}

#[derive(Default)]
pub struct Faults {
    any: AtomicBool,
    reported_once: Mutex<HashSet<String>>,
}

impl Faults {
    pub fn report(&self, fault: impl ToMessage) {
        self.any.store(true, Relaxed);
        warn(&fault);
    }

    /// For a fault that every engine with the same options has.
    pub fn report_once(&self, fault: impl ToMessage) {
        let fault = say(&fault);
        if self.reported_once.lock().unwrap_or_else(PoisonError::into_inner).insert(fault.clone()) {
            self.report(fault);
        }
    }

    /// A closed pipe is no error in itself, but does not hide the faults.
    pub fn status_after(&self, outcome: io::Result<()>) -> io::Result<ExitCode> {
        match outcome {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
            _ => Ok(self.status()),
        }
    }

    pub fn status(&self) -> ExitCode {
        if self.any.load(Relaxed) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
    }
}

//! Telling the user of input that could not be used, while the rest is still done.

use crate::notation::printable;
use std::collections::HashSet;
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

pub fn warn(text: &str) {
    // There is nowhere left to report a failure of standard error.
    let _ = writeln!(io::stderr(), "kyogeki: {}", printable(text));
}

#[derive(Default)]
pub struct Faults {
    any: AtomicBool,
    reported_once: Mutex<HashSet<String>>,
}

impl Faults {
    pub fn report(&self, fault: impl Display) {
        self.any.store(true, Relaxed);
        warn(&fault.to_string());
    }

    /// For a fault that every engine with the same options has.
    pub fn report_once(&self, fault: String) {
        if self.reported_once.lock().unwrap_or_else(PoisonError::into_inner).insert(fault.clone()) {
            self.report(fault);
        }
    }

    pub fn status(&self) -> ExitCode {
        if self.any.load(Relaxed) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
    }
}

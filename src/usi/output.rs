//! Writes lines to the host.

use super::reply;
use crate::platform;
use std::io;

/// Lines given together leave in one write, so that a host sees all of a MultiPV report at once.
pub fn send(lines: &[impl AsRef<str>]) -> io::Result<()> {
    let mut text = String::new();
    for line in lines.iter().map(AsRef::as_ref) {
        log::info!("< {line}");
        text.extend([line, "\n"]);
    }
    platform::write_output(&text)
}

pub fn notify(text: &str) -> io::Result<()> {
    send(&[reply::notice(text)])
}

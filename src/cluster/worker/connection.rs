//! A worker's connection to the master.

use crate::cluster::backoff::Backoff;
use crate::cluster::link::Link;
use crate::cluster::wire::{Command, Hello, Report, VERSION, decode, encode};
use std::io;

pub struct Connection {
    link: Link,
    is_closed: bool,
}

impl Connection {
    pub fn open(mut link: Link) -> Self {
        link.send(0, encode(&Hello { version: VERSION.into(), host: link.host() }));
        Self { link, is_closed: false }
    }

    pub fn next_command(&mut self) -> io::Result<Option<Command>> {
        let Some((_, bytes)) = self.link.receive() else { return Ok(None) };
        self.is_closed |= bytes.is_empty();
        (!bytes.is_empty()).then(|| decode(&bytes)).transpose()
    }

    /// Whether the master has said goodbye.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    pub fn report(&mut self, report: &Report) {
        self.link.send(0, encode(report));
    }

    pub fn close(mut self) {
        self.link.send(0, Vec::new());
        let backoff = Backoff::new();
        while self.link.is_sending() {
            backoff.wait();
            self.link.receive();
        }
        self.link.close();
    }
}

//! A worker's end of its conversation with the master.

use crate::cluster::link::Link;
use crate::cluster::patience::Patience;
use crate::cluster::wire::{Hello, Order, Report, VERSION, decode, encode};
use std::io;

pub struct Line {
    link: Link,
    is_hung_up: bool,
}

impl Line {
    pub fn open(mut link: Link) -> Self {
        link.send(0, encode(&Hello { version: VERSION.into(), host: link.host() }));
        Self { link, is_hung_up: false }
    }

    pub fn next_order(&mut self) -> io::Result<Option<Order>> {
        let Some((_, bytes)) = self.link.receive() else { return Ok(None) };
        self.is_hung_up |= bytes.is_empty();
        (!bytes.is_empty()).then(|| decode(&bytes)).transpose()
    }

    /// Whether the master has said goodbye.
    pub fn is_hung_up(&self) -> bool {
        self.is_hung_up
    }

    pub fn report(&mut self, report: &Report) {
        self.link.send(0, encode(report));
    }

    pub fn close(mut self) {
        self.link.send(0, Vec::new());
        let patience = Patience::new();
        while self.link.is_sending() {
            patience.wait();
            self.link.receive();
        }
        self.link.close();
    }
}

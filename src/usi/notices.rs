//! Notices that are said again with the next search, since some hosts show nothing that comes before a `go`.

use super::output::notify;
use std::collections::VecDeque;
use std::io;

/// Far more than loading gives. It bounds the memory that a flood of bad options can fill.
const MAX_KEPT: usize = 256;

#[derive(Default)]
pub struct SetupNotices(VecDeque<String>);

impl SetupNotices {
    pub fn say(&mut self, text: &str) -> io::Result<()> {
        self.0.retain(|kept| kept != text);
        if self.0.len() == MAX_KEPT {
            self.0.pop_front();
        }
        self.0.push_back(text.to_owned());
        notify(text)
    }

    /// Says each once more, in order, and forgets it.
    pub fn repeat(&mut self) -> io::Result<()> {
        self.0.drain(..).try_for_each(|text| notify(&text))
    }
}

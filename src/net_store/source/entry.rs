//! What the kinds of source share: their entries, the limits on them, and the wording of refusals.

use crate::messages::{Message, ToMessage, japanese, message};
use crate::notation::printable;

use std::io::{self, Read};

const MAX_UNPACKED_BYTES: u64 = 2 << 30;
pub const MAX_ENTRIES: usize = 100_000;

/// A file of a source.
pub struct Entry {
    /// From the top of the source, with `/` between the parts.
    pub path: String,
    pub bytes: u64,
    pub is_link: bool,
}

/// Takes the contents of the entry with this index.
pub type Receiver<'a> = dyn FnMut(usize, &mut dyn Read) -> io::Result<()> + 'a;

pub trait Source {
    fn entries(&self) -> &[Entry];

    /// Hands over the wanted entries, whose indices ascend.
    fn read(&mut self, wanted: &[usize], receive: &mut Receiver) -> io::Result<()>;
}

impl Entry {
    /// Refuses a path that would lead another program out of its folder: such an archive was not made in good faith.
    pub fn in_archive(path: &str, bytes: u64, is_link: bool) -> io::Result<Self> {
        let parts: Vec<_> = path.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")).collect();
        let has_drive = matches!(path.as_bytes(), [letter, b':', ..] if letter.is_ascii_alphabetic());
        if path.starts_with(['/', '\\']) || has_drive || parts.contains(&"..") {
            return Err(refusal(message!("net-entry-outside", path = printable(path))));
        }
        Ok(Self { path: parts.join("/"), bytes, is_link })
    }
}

pub fn check_size(sizes: impl Iterator<Item = u64>) -> io::Result<()> {
    if sizes.fold(0, u64::saturating_add) > MAX_UNPACKED_BYTES {
        return Err(refusal(message!("net-contents-too-large", gigabytes = MAX_UNPACKED_BYTES >> 30)));
    }
    Ok(())
}

pub fn check_count(entries: usize) -> io::Result<()> {
    if entries > MAX_ENTRIES {
        Err(refusal(message!("net-too-many-entries", max_entries = MAX_ENTRIES)))
    } else {
        Ok(())
    }
}

pub fn refusal(cause: Message) -> io::Error {
    cause.into()
}

/// For what another program could unpack.
pub fn unpack_it(cause: Message) -> io::Error {
    refusal(message!("net-unpack-it", cause))
}

/// The libraries word their errors only in English.
pub fn library_error(error: impl ToString) -> Message {
    Message::by_language(error.to_string(), japanese!("net-library-error"))
}

pub fn damaged(cause: impl ToMessage) -> io::Error {
    refusal(message!("net-damaged", cause))
}

pub fn encrypted() -> io::Error {
    unpack_it(message!("net-password"))
}

pub fn unsupported(method: impl ToMessage) -> io::Error {
    unpack_it(message!("net-unsupported-method", method))
}

pub fn read_error(error: &io::Error) -> Message {
    if error.raw_os_error().is_some() { error.to_message() } else { library_error(error) }
}

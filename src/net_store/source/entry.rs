//! What the kinds of source share: their entries, the limits on them, and the wording of refusals.

use crate::notation::printable;
use std::fmt::Display;
use std::io::{self, Read};

const MAX_UNPACKED_BYTES: u64 = 2 << 30;
pub const MAX_ENTRIES: usize = 100_000;
pub const UNPACK_IT: &str = "unpack it yourself, and install the folder";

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
            return Err(refusal(format!("its entry {} lies outside its folder", printable(path))));
        }
        Ok(Self { path: parts.join("/"), bytes, is_link })
    }
}

pub fn check_size(sizes: impl Iterator<Item = u64>) -> io::Result<()> {
    if sizes.fold(0, u64::saturating_add) > MAX_UNPACKED_BYTES {
        return Err(refusal(format!("its contents are larger than {} GB", MAX_UNPACKED_BYTES >> 30)));
    }
    Ok(())
}

pub fn check_count(entries: usize) -> io::Result<()> {
    if entries > MAX_ENTRIES {
        Err(refusal(format!("it has more than {MAX_ENTRIES} entries")))
    } else {
        Ok(())
    }
}

pub fn refusal(cause: impl Display) -> io::Error {
    io::Error::other(cause.to_string())
}

pub fn damaged(cause: impl Display) -> io::Error {
    refusal(format!("it is damaged or cut short ({cause})"))
}

pub fn encrypted() -> io::Error {
    refusal(format!("it needs a password; {UNPACK_IT}"))
}

pub fn unsupported(method: impl Display) -> io::Error {
    refusal(format!("it is packed in a way that is not read ({method}); {UNPACK_IT}"))
}

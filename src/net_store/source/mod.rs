//! Taking a net and its companion files out of a 7z, a zip or a folder.
//!
//! No path of the source is ever written to. The chosen files are copied side by side, under names made here.

mod entry;
mod folder;
mod selection;
mod seven_zip;
#[cfg(test)]
mod tests;
mod zip;

pub use selection::OPTIONS_FILE;

use super::copy::{CopyError, copy_to_file};
use super::name::{net_name, text_of};
use crate::files;
use crate::messages::{Message, message};
use entry::{Source, check_size, damaged, library_error, read_error, refusal, unpack_it, unsupported};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Copies the net at `path` and its companions into the empty folder `into`, and suggests a name for it. `pick` is the
/// path of one net among several. An error does not repeat `path`.
pub fn stage(path: &Path, pick: Option<&str>, into: &Path) -> io::Result<String> {
    let (mut source, own_file) = open(path, pick.is_some())?;
    let net = selection::find_net(source.entries(), pick.or(own_file.as_deref()))?;
    let chosen = selection::with_companions(source.entries(), net);
    let mut sizes = Vec::new();
    for entry in chosen.keys().map(|&index| &source.entries()[index]) {
        if entry.is_link {
            return Err(unpack_it(message!("net-link", path = entry.path)));
        }
        sizes.push(entry.bytes);
    }
    check_size(sizes.iter().copied())?;
    let (wanted, mut received) = (chosen.keys().copied().collect::<Vec<_>>(), 0);
    source.read(&wanted, &mut |index, contents| {
        let (name, stated) = (&chosen[&index], sizes[wanted.partition_point(|&other| other < index)]);
        received += 1;
        match copy_to_file(contents, &into.join(name), stated) {
            Ok(bytes) if bytes == stated => Ok(()),
            Ok(_) | Err(CopyError::TooLong) => Err(damaged(message!("net-wrong-size", name))),
            Err(CopyError::Read(cause)) if cause.kind() == io::ErrorKind::Unsupported => {
                Err(unsupported(library_error(cause)))
            }
            Err(CopyError::Read(cause)) => Err(damaged(Message::at(name, read_error(&cause)))),
            Err(CopyError::Write(cause)) => Err(files::cannot_write(&into.join(name), cause)),
        }
    })?;
    if received < wanted.len() {
        return Err(damaged(message!("net-listed-file-missing")));
    }
    let inner =
        pick.and_then(|_| source.entries()[net].path.rsplit_once('/')).map_or("", |(folder, _)| folder);
    Ok(net_name(&format!("{} {inner}", outer_name(path)?)))
}

/// Also gives the file's name, if the net itself was named.
fn open(path: &Path, is_picked: bool) -> io::Result<(Box<dyn Source>, Option<String>)> {
    let facts = path.metadata()?;
    if facts.is_dir() {
        return Ok((Box::new(folder::Folder::open(path, is_picked)?), None));
    }
    if !facts.is_file() {
        return Err(refusal(message!("net-not-file-or-folder")));
    }
    let mut start = Vec::new();
    File::open(path)?.take(6).read_to_end(&mut start)?;
    let ending = path.extension().map(text_of).unwrap_or_default().to_lowercase();
    let archive: Box<dyn Source> = match (&start[..], ending.as_str()) {
        (b"7z\xbc\xaf\x27\x1c", _) => Box::new(seven_zip::SevenZip::open(File::open(path)?)?),
        ([b'P', b'K', ..], _) => Box::new(zip::Zip::open(File::open(path)?)?),
        (_, "7z" | "zip") => {
            return Err(refusal(message!("net-not-an-archive", ending)));
        }
        (_, "rar" | "lzh" | "tar" | "gz" | "tgz" | "xz" | "bz2" | "zst" | "exe") => {
            return Err(unpack_it(message!("net-other-archive")));
        }
        _ => return Ok((Box::new(folder::Folder::around(path)?), path.file_name().map(text_of))),
    };
    // Entries that are not wanted count too, since a 7z must be unpacked to get past them.
    check_size(archive.entries().iter().map(|entry| entry.bytes))?;
    Ok((archive, None))
}

/// The archive's name without its ending, or the folder's.
fn outer_name(path: &Path) -> io::Result<String> {
    let is_file = files::length(path).is_ok();
    let name = path.file_name().map(text_of).unwrap_or_default();
    Ok(if is_file && !selection::is_net(&name) {
        path.file_stem().map(text_of).unwrap_or(name)
    } else {
        let folder = if is_file { folder::parent_of(path) } else { path };
        folder.canonicalize()?.file_name().map(text_of).unwrap_or_default()
    })
}

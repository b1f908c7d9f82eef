//! Reading files within limits, and writing them so that a crash never leaves half of one.

use crate::messages::{Message, ToMessage, message};
use crate::platform;
use std::ffi::OsString;

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

/// Makes errors that name the file.
pub fn at<Cause: ToMessage>(path: &Path) -> impl Fn(Cause) -> io::Error {
    move |cause| Message::at(path, cause).into()
}

pub fn cannot_write(path: &Path, cause: impl ToMessage) -> io::Error {
    message!("file-cannot-write", path, cause).into()
}

/// The name of a companion file: `a.bin` and `.part` give `a.bin.part`.
pub fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = OsString::from(path);
    name.push(suffix);
    name.into()
}

/// These three are `Path`'s own, but also see the files of a host in WebAssembly.
pub fn exists(path: &Path) -> bool {
    platform::fs::metadata(path).is_ok()
}

pub fn is_file(path: &Path) -> bool {
    platform::fs::metadata(path).is_ok_and(|facts| facts.is_file())
}

pub fn is_dir(path: &Path) -> bool {
    platform::fs::metadata(path).is_ok_and(|facts| facts.is_dir())
}

/// Refuses a folder, and a pipe or a device, whose opening could block for ever.
pub fn length(path: &Path) -> io::Result<u64> {
    let facts = platform::fs::metadata(path).map_err(at(path))?;
    if facts.is_file() { Ok(facts.len()) } else { Err(at(path)(message!("file-not-a-file"))) }
}

/// Reads a file or a pipe of at most `limit` bytes, a whole number of megabytes.
pub fn read(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    let (file, mut bytes) = (platform::fs::File::open(path).map_err(at(path))?, Vec::new());
    // A pipe has no length, so the reading is bounded too.
    if file.metadata().is_ok_and(|facts| facts.len() > limit)
        || file.take(limit + 1).read_to_end(&mut bytes).map_err(at(path))? as u64 > limit
    {
        return Err(at(path)(message!("file-too-large", megabytes = limit >> 20)));
    }
    Ok(bytes)
}

/// Replaces the file at `path` in one step, or leaves it as it was. A link keeps pointing at it.
pub fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    replace_with(path, |file| file.write_all(contents))
}

/// The same, for contents too large to hold in memory.
pub fn replace_with(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let path = &if path.is_symlink() { path.canonicalize()? } else { path.to_owned() };
    let temporary = with_suffix(path, &format!(".{}.tmp", std::process::id()));
    let write = || {
        let mut file = BufWriter::new(File::create(&temporary)?);
        fill(&mut file)?;
        file.into_inner()?.sync_all()?;
        fs::rename(&temporary, path)
    };
    write().inspect_err(|_| _ = fs::remove_file(&temporary))
}

/// Makes room for `contents`. If another file is at `path`, renames `a.kif` to `a.old.kif`, or `a.old-2.kif` and so
/// on, and gives that name.
pub fn set_aside(path: &Path, contents: &[u8]) -> io::Result<Option<PathBuf>> {
    let is_same = length(path).is_ok_and(|length| length == contents.len() as u64)
        && fs::read(path).is_ok_and(|old| old == contents);
    if is_same || !path.is_file() {
        return Ok(None);
    }
    let extension = path.extension().map(|it| format!(".{}", it.to_string_lossy())).unwrap_or_default();
    let name = |number| {
        let mark = if number > 1 { format!("old-{number}") } else { "old".to_owned() };
        with_suffix(&path.with_extension(""), &format!(".{mark}{extension}"))
    };
    let free = (1u64..).map(name).find(|name| name.symlink_metadata().is_err());
    free.map(|free| fs::rename(path, &free).map(|()| free)).transpose()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_replaced_whole_and_a_failure_leaves_nothing_behind() {
        let folder = tempfile::tempdir().unwrap();
        let (file, inner) = (folder.path().join("a b.txt"), folder.path().join("inner"));
        fs::create_dir(&inner).unwrap();
        replace(&file, b"a longer text").unwrap();
        replace(&file, b"short").unwrap();
        assert!(replace(&inner, b"text").is_err());
        assert_eq!(fs::read(&file).unwrap(), b"short");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }

    #[test]
    #[cfg(unix)]
    fn a_link_is_written_through() {
        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("file"), folder.path().join("link"));
        fs::write(&file, "old").unwrap();
        std::os::unix::fs::symlink(&file, &link).unwrap();
        replace(&link, b"new").unwrap();
        assert!(link.is_symlink() && fs::read(&file).unwrap() == b"new");
    }
}

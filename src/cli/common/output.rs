//! The files that subcommands write.

use super::faults::warn;
use crate::files::{self, cannot_write};
use crate::messages::message;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Work may take hours, so a path that is no place for a file, or that would destroy an input, is refused before it.
pub fn check(path: &Path, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> io::Result<()> {
    if path.is_dir() {
        Err(cannot_write(path, message!("cli-output-folder")))
    } else if path.exists() && !path.is_file() {
        // Saving would put a file in its place, not write to it.
        Err(cannot_write(path, message!("cli-output-device")))
    } else if !path.parent().is_some_and(|folder| folder.as_os_str().is_empty() || folder.is_dir()) {
        Err(cannot_write(path, message!("cli-output-no-folder")))
    } else if inputs.into_iter().any(|input| is_same_file(path, input.as_ref())) {
        Err(cannot_write(path, message!("cli-output-in-use")))
    } else {
        Ok(())
    }
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    one == other || resolved(one).is_some_and(|one| resolved(other) == Some(one))
}

/// Also of a file that is yet to be written.
fn resolved(path: &Path) -> Option<PathBuf> {
    let by_folder = || Some(Path::new(".").join(path.parent()?).canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(by_folder)
}

pub fn save(path: &Path, contents: impl AsRef<[u8]>) -> io::Result<()> {
    save_with(path, |file| file.write_all(contents.as_ref()))
}

pub fn save_with(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    files::replace_with(path, fill).map_err(|cause| cannot_write(path, cause))
}

/// For a name that the user did not type, or contents that are incomplete: a file that is there is kept.
pub fn save_keeping_old(path: &Path, contents: &[u8]) -> io::Result<()> {
    if let Some(old) = files::set_aside(path, contents).map_err(|cause| cannot_write(path, cause))? {
        warn_of_renaming(path, &old);
    }
    save(path, contents)
}

/// For a name that the user typed.
pub fn save_result(path: &Path, contents: &[u8], is_partial: bool) -> io::Result<()> {
    if is_partial { save_keeping_old(path, contents) } else { save(path, contents) }
}

pub fn warn_of_renaming(path: &Path, old: &Path) {
    warn(&message!("cli-old-kept", path, old));
}

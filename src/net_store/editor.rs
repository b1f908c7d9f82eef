//! Changing a store. Each change takes effect by one rename, so an engine that starts meanwhile needs no lock.

use super::store::{CHOICE_FILE, Store, StoredNet, VERSION};
use crate::files::{self, at};
use std::fs::{self, File, TryLockError};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

const LOCK_FILE: &str = ".lock";
/// Holds whatever is on its way in or out. Only the holder of the lock uses it.
const WORK_FOLDER: &str = ".unfinished";

/// The sole right to change a store. The system takes it back if the process dies.
pub struct Editor<'a> {
    store: &'a Store,
    _lock: File,
}

/// Where a net went.
#[derive(Debug, PartialEq, Eq)]
pub struct Installed {
    pub net: StoredNet,
    /// The same files were there already.
    pub was_present: bool,
}

impl<'a> Editor<'a> {
    /// Calls `on_wait` if it must first wait for another process. Clears what an interrupted one left.
    pub fn lock(store: &'a Store, on_wait: impl FnOnce()) -> io::Result<Self> {
        let path = store.folder.join(LOCK_FILE);
        fs::create_dir_all(&store.folder).map_err(at(&store.folder))?;
        let lock = File::options().create(true).write(true).truncate(false).open(&path).map_err(at(&path))?;
        match lock.try_lock() {
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => {
                on_wait();
                lock.lock().map_err(at(&path))?;
            }
            Err(TryLockError::Error(cause)) => return Err(at(&path)(cause)),
        }
        let work = store.folder.join(WORK_FOLDER);
        if work.exists() {
            fs::remove_dir_all(&work).map_err(at(&work))?;
        }
        Ok(Self { store, _lock: lock })
    }

    /// A new, empty folder on the store's file system. It is deleted with the editor.
    pub fn work_folder(&self, name: &str) -> io::Result<PathBuf> {
        let folder = self.store.folder.join(WORK_FOLDER).join(name);
        fs::create_dir_all(&folder).map_err(at(&folder))?;
        Ok(folder)
    }

    /// Moves a work folder into the store and makes it the default. Another net of that name stays, and the new one
    /// gets a number.
    pub fn install(&self, staged: &Path, wanted_name: &str) -> io::Result<Installed> {
        let (mut name, mut number) = (wanted_name.to_owned(), 1);
        let nets = self.store.nets()?;
        let (folder, was_present) = loop {
            // On Windows a name in another case is the same folder, and the choice must spell it as the list does.
            if let Some(net) = nets.iter().find(|net| net.name.to_lowercase() == name.to_lowercase()) {
                name.clone_from(&net.name);
            }
            let folder = self.store.folder.join(&name);
            if folder.symlink_metadata().is_err() {
                fs::rename(staged, &folder).map_err(at(&folder))?;
                break (folder, false);
            }
            if have_same_files(staged, &folder).unwrap_or(false) {
                break (folder, true);
            }
            number += 1;
            name = format!("{wanted_name}-{number}");
        };
        let chosen = self.choose(&name);
        if chosen.is_err() && !was_present {
            _ = fs::rename(&folder, staged);
        }
        chosen.map(|()| Installed { net: StoredNet { name, folder }, was_present })
    }

    /// `name` is that of an installed net, or `built-in`.
    pub fn choose(&self, name: &str) -> io::Result<()> {
        let text = format!("version = {VERSION}\nnet = {}\n", toml::Value::from(name));
        // Written in the work folder, so that an interruption leaves nothing elsewhere.
        let (draft, file) =
            (self.work_folder("choice")?.join(CHOICE_FILE), self.store.folder.join(CHOICE_FILE));
        files::replace(&draft, text.as_bytes()).and_then(|()| fs::rename(&draft, &file)).map_err(at(&file))
    }

    /// Leaves the default to the package, or else to the built-in net.
    pub fn forget_choice(&self) -> io::Result<()> {
        let file = self.store.folder.join(CHOICE_FILE);
        if file.exists() { fs::remove_file(&file).map_err(at(&file)) } else { Ok(()) }
    }

    /// If it was the default, the choice is forgotten.
    pub fn remove(&self, net: &StoredNet) -> io::Result<()> {
        let was_default = self.store.choice().is_ok_and(|choice| choice.as_ref() == Some(&net.name));
        // A full disk has no room for a new folder, so the net's own becomes the work folder.
        let work = self.store.folder.join(WORK_FOLDER);
        fs::rename(&net.folder, &work).map_err(at(&net.folder))?;
        if was_default {
            self.forget_choice().inspect_err(|_| _ = fs::rename(&work, &net.folder))?;
        }
        fs::remove_dir_all(&work).map_err(at(&work))
    }
}

impl Drop for Editor<'_> {
    fn drop(&mut self) {
        // What cannot be deleted now is tried again by the next editor.
        _ = fs::remove_dir_all(self.store.folder.join(WORK_FOLDER));
    }
}

fn have_same_files(one: &Path, other: &Path) -> io::Result<bool> {
    let names = file_names(one)?;
    let is_same = |name| have_same_bytes(&one.join(name), &other.join(name)).unwrap_or(false);
    Ok(names == file_names(other)? && names.iter().all(is_same))
}

/// In order.
pub fn file_names(folder: &Path) -> io::Result<Vec<String>> {
    let names = fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()));
    let mut names = names.collect::<io::Result<Vec<_>>>()?;
    names.sort();
    Ok(names)
}

fn have_same_bytes(one: &Path, other: &Path) -> io::Result<bool> {
    if files::length(one)? != files::length(other)? {
        return Ok(false);
    }
    let (mut one, mut other) = (BufReader::new(File::open(one)?), BufReader::new(File::open(other)?));
    loop {
        let (left, right) = (one.fill_buf()?, other.fill_buf()?);
        let common = left.len().min(right.len());
        if common == 0 || left[..common] != right[..common] {
            return Ok(left == right);
        }
        one.consume(common);
        other.consume(common);
    }
}

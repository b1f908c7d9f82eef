//! The files that the host has written, to be read by the names that `std::fs` has. Every path starts at one root.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

static FILES: Mutex<BTreeMap<PathBuf, &'static [u8]>> = Mutex::new(BTreeMap::new());

fn files() -> MutexGuard<'static, BTreeMap<PathBuf, &'static [u8]>> {
    FILES.lock().unwrap_or_else(PoisonError::into_inner)
}

fn from_root(path: &Path) -> PathBuf {
    path.components().filter(|part| !matches!(part, Component::RootDir | Component::CurDir)).collect()
}

/// The bytes are never freed, since a reader may still have them when the file is replaced.
pub fn install(path: &Path, bytes: Box<[u8]>) {
    files().insert(from_root(path), Box::leak(bytes));
}

pub fn contents(path: &Path) -> io::Result<&'static [u8]> {
    Ok(files().get(&from_root(path)).ok_or(io::ErrorKind::NotFound)?)
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    contents(path).map(Vec::from)
}

/// A folder exists if it holds a file.
pub(crate) fn metadata(path: &Path) -> io::Result<Metadata> {
    let folder = from_root(path);
    match contents(path) {
        Err(_) if files().keys().any(|file| file.starts_with(&folder)) => Ok(Metadata { file_bytes: None }),
        found => found.map(|bytes| Metadata { file_bytes: Some(bytes.len()) }),
    }
}

pub(crate) struct Metadata {
    file_bytes: Option<usize>,
}

impl Metadata {
    pub fn is_file(&self) -> bool {
        self.file_bytes.is_some()
    }

    pub fn is_dir(&self) -> bool {
        self.file_bytes.is_none()
    }

    pub fn len(&self) -> u64 {
        self.file_bytes.unwrap_or(0) as u64
    }
}

/// As with a real file, a shared reference can read and seek.
pub(crate) struct File(Mutex<Cursor<&'static [u8]>>);

impl File {
    pub fn open(path: &Path) -> io::Result<Self> {
        Ok(Self(Mutex::new(Cursor::new(contents(path)?))))
    }

    /// Unlike a real file's, the copy's place is its own.
    pub fn try_clone(&self) -> io::Result<Self> {
        Ok(Self(Mutex::new(self.cursor().clone())))
    }

    pub fn metadata(&self) -> io::Result<Metadata> {
        Ok(Metadata { file_bytes: Some(self.cursor().get_ref().len()) })
    }

    fn cursor(&self) -> MutexGuard<'_, Cursor<&'static [u8]>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

macro_rules! read_and_seek {
    ($($file:ty),*) => {$(
        impl Read for $file {
            fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
                self.cursor().read(buffer)
            }
        }

        impl Seek for $file {
            fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
                self.cursor().seek(place)
            }
        }
    )*};
}

read_and_seek!(File, &File);

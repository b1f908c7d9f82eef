//! A zip archive as a source.

use super::entry::{Entry, Receiver, Source, check_count, damaged, encrypted, library_error, unsupported};
use crate::messages::message;
use crate::notation::decode_line;
use std::fs::File;
use std::io::{self, BufReader};
use zip::ZipArchive;
use zip::result::ZipError;

pub(super) struct Zip {
    archive: ZipArchive<BufReader<File>>,
    entries: Vec<Entry>,
    /// Each entry's index in the archive, which counts folders too.
    indices: Vec<usize>,
}

impl Zip {
    pub(super) fn open(file: File) -> io::Result<Self> {
        let archive = ZipArchive::new(BufReader::new(file)).map_err(explained)?;
        check_count(archive.len())?;
        let (mut entries, mut indices) = (Vec::new(), Vec::new());
        for index in 0..archive.len() {
            let file = archive.by_index_data(index).map_err(explained)?;
            // Japanese Windows writes Shift_JIS, in which half of a character may look like a backslash.
            let path = decode_line(file.name_raw());
            let entry = Entry::in_archive(&path, file.size(), file.is_symlink())?;
            if !path.ends_with(['/', '\\']) {
                entries.push(entry);
                indices.push(index);
            }
        }
        Ok(Self { archive, entries, indices })
    }
}

impl Source for Zip {
    fn entries(&self) -> &[Entry] {
        &self.entries
    }

    fn read(&mut self, wanted: &[usize], receive: &mut Receiver) -> io::Result<()> {
        wanted.iter().try_for_each(|&index| {
            receive(index, &mut self.archive.by_index(self.indices[index]).map_err(explained)?)
        })
    }
}

fn explained(error: ZipError) -> io::Error {
    match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) | ZipError::InvalidPassword => encrypted(),
        ZipError::UnsupportedArchive(cause) => unsupported(library_error(cause)),
        ZipError::CompressionMethodNotSupported(number) => unsupported(message!("net-method-number", number)),
        other => damaged(library_error(other)),
    }
}

//! A 7z archive as a source.

use super::entry::{
    Entry, Receiver, Source, check_count, damaged, encrypted, library_error, read_error, unsupported,
};
use sevenz_rust2::{Archive, ArchiveEntry, BlockDecoder, Error, Password};
use std::fs::File;
use std::io::{self, BufReader, Read};

pub(super) struct SevenZip {
    file: BufReader<File>,
    /// Lists only the files that have contents. They are the first of `entries`, in the same order.
    archive: Archive,
    entries: Vec<Entry>,
}

impl SevenZip {
    pub(super) fn open(file: File) -> io::Result<Self> {
        let mut file = BufReader::new(file);
        let mut archive = Archive::read(&mut file, &Password::empty()).map_err(explained)?;
        check_count(archive.files.len())?;
        let empty = take_empty_entries(&mut archive);
        let mut entries = Vec::new();
        for listed in archive.files.iter().chain(&empty) {
            let entry = Entry::in_archive(&listed.name, listed.size, is_link(listed))?;
            if listed.has_stream || !listed.is_directory {
                entries.push(entry);
            }
        }
        Ok(Self { file, archive, entries })
    }
}

/// Some packers list folders and empty files among a block's files. The decoder would count them as the block's, and
/// stop short of its last files.
fn take_empty_entries(archive: &mut Archive) -> Vec<ArchiveEntry> {
    let with_contents: Vec<_> =
        (0..archive.files.len()).filter(|&index| archive.files[index].has_stream).collect();
    let map = &mut archive.stream_map;
    for first in &mut map.block_first_file_index {
        *first = with_contents.partition_point(|index| index < first);
    }
    map.file_block_index = with_contents.iter().map(|&index| map.file_block_index[index]).collect();
    archive.files.extract_if(.., |listed| !listed.has_stream).collect()
}

/// Packers on Unix keep the file's mode in the upper half of the attributes.
fn is_link(listed: &ArchiveEntry) -> bool {
    const REPARSE_POINT: u32 = 0x400;
    const HAS_MODE: u32 = 0x8000;
    const LINK_TYPE: u32 = 0xA;
    let attributes = listed.windows_attributes;
    attributes & REPARSE_POINT != 0 || (attributes & HAS_MODE != 0 && attributes >> 28 == LINK_TYPE)
}

impl Source for SevenZip {
    fn entries(&self) -> &[Entry] {
        &self.entries
    }

    fn read(&mut self, wanted: &[usize], receive: &mut Receiver) -> io::Result<()> {
        let (map, password) = (&self.archive.stream_map, Password::empty());
        let block_of = |index: usize| map.file_block_index.get(index).copied().flatten();
        for run in wanted.chunk_by(|&one, &next| block_of(one) == block_of(next)) {
            let Some(block) = block_of(run[0]) else {
                run.iter().try_for_each(|&index| receive(index, &mut io::empty()))?;
                continue;
            };
            let (mut index, mut outcome) = (map.block_first_file_index[block], Ok(()));
            let mut visit = |_: &ArchiveEntry, contents: &mut dyn Read| {
                if run.binary_search(&index).is_ok() {
                    outcome = receive(index, contents);
                } else {
                    // A block is one stream, so the way to a file leads through those before it.
                    io::copy(contents, &mut io::sink())?;
                }
                index += 1;
                Ok(outcome.is_ok() && run.last() >= Some(&index))
            };
            let decoder = BlockDecoder::new(1, block, &self.archive, &password, &mut self.file);
            decoder.for_each_entries(&mut visit).map_err(explained)?;
            outcome?;
        }
        Ok(())
    }
}

fn explained(error: Error) -> io::Error {
    match error {
        Error::UnsupportedCompressionMethod(method) if method.starts_with("AES") => encrypted(),
        Error::UnsupportedCompressionMethod(method) => unsupported(method),
        Error::Unsupported(cause) => unsupported(library_error(cause)),
        Error::Io(cause, _) => damaged(read_error(&cause)),
        Error::Other(cause) => damaged(library_error(cause)),
        other => damaged(library_error(other)),
    }
}

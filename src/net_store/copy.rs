//! Copying a stream of limited length, and telling which end failed.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

#[derive(Debug)]
pub enum CopyError {
    Read(io::Error),
    Write(io::Error),
    TooLong,
}

/// Writes at most `limit` bytes into a file, through to the disk, and gives their number.
pub fn copy_to_file(mut from: impl Read, path: &Path, limit: u64) -> Result<u64, CopyError> {
    let mut file = File::create(path).map_err(CopyError::Write)?;
    let (mut buffer, mut total) = (vec![0; 1 << 16], 0);
    loop {
        let count = match from.read(&mut buffer) {
            Ok(0) => return file.sync_all().map(|()| total).map_err(CopyError::Write),
            Ok(count) => count,
            Err(cause) if cause.kind() == ErrorKind::Interrupted => continue,
            Err(cause) => return Err(CopyError::Read(cause)),
        };
        total += count as u64;
        if total > limit {
            return Err(CopyError::TooLong);
        }
        file.write_all(&buffer[..count]).map_err(CopyError::Write)?;
    }
}

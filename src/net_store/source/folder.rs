//! A folder as a source.

use super::entry::{Entry, Receiver, Source, check_count};
use super::selection::is_net;
use crate::files::at;
use crate::messages::ToMessage;
use crate::net_store::name::text_of;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

pub(super) struct Folder {
    entries: Vec<Entry>,
    paths: Vec<PathBuf>,
}

pub(super) fn parent_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

impl Folder {
    /// A net at the top is the one meant, as it is for `EvalDir`. Subfolders are searched only without one, or
    /// for a picked net.
    pub(super) fn open(folder: &Path, is_picked: bool) -> io::Result<Self> {
        let top = Self::to_depth(folder, 1)?;
        if !is_picked && top.entries.iter().any(|entry| is_net(&entry.path)) {
            Ok(top)
        } else {
            Self::to_depth(folder, usize::MAX)
        }
    }

    /// A file and those beside it.
    pub(super) fn around(file: &Path) -> io::Result<Self> {
        Self::to_depth(parent_of(file), 1)
    }

    /// A link to a file is the user's own, and stands for that file. Links to folders are not followed.
    fn to_depth(folder: &Path, depth: usize) -> io::Result<Self> {
        let (mut entries, mut paths) = (Vec::new(), Vec::new());
        for (count, found) in
            (1..).zip(WalkDir::new(folder).min_depth(1).max_depth(depth).sort_by_file_name())
        {
            check_count(count)?;
            let path = found.map_err(|cause| cause.to_message())?.into_path();
            if let Some(facts) = path.metadata().ok().filter(|facts| facts.is_file()) {
                let parts: Vec<_> = path.strip_prefix(folder).unwrap_or(&path).iter().map(text_of).collect();
                entries.push(Entry { path: parts.join("/"), bytes: facts.len(), is_link: false });
                paths.push(path);
            }
        }
        Ok(Self { entries, paths })
    }
}

impl Source for Folder {
    fn entries(&self) -> &[Entry] {
        &self.entries
    }

    fn read(&mut self, wanted: &[usize], receive: &mut Receiver) -> io::Result<()> {
        wanted.iter().try_for_each(|&index| {
            let path = &self.paths[index];
            receive(index, &mut File::open(path).map_err(at(path))?)
        })
    }
}

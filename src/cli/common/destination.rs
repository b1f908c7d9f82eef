//! Where the records go that a subcommand makes: standard output, one file, or a folder.

use super::faults::warn;
use super::inputs::Inputs;
use super::output;
use crate::files::{at, with_suffix};
use crate::messages::{Message, message};
use crate::record::{Format, Record};
use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

enum Target {
    StandardOutput,
    /// With all that it is to hold, since it is written in one step.
    File(PathBuf, Vec<u8>),
    Folder(OutputFolder),
}

/// A folder whose files are named after their sources.
pub struct OutputFolder {
    path: PathBuf,
    extension: &'static str,
    /// In lower case, for the file systems that ignore it.
    taken: HashSet<String>,
    inputs: HashSet<PathBuf>,
}

impl OutputFolder {
    pub fn is_meant_by(path: &Path) -> bool {
        path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
    }

    pub fn create(path: &Path, extension: &'static str, inputs: &Inputs) -> io::Result<Self> {
        std::fs::create_dir_all(path).map_err(at(path))?;
        let inputs = inputs.files().filter_map(|path| path.canonicalize().ok()).collect();
        Ok(Self { path: path.to_owned(), extension, taken: HashSet::new(), inputs })
    }

    /// A path that this run has not used yet. `name` has no extension.
    pub fn reserve(&mut self, name: &Path) -> PathBuf {
        let numbered = |number| if number > 1 { format!("-{number}") } else { String::new() };
        let path =
            |number| with_suffix(&self.path.join(name), &format!("{}.{}", numbered(number), self.extension));
        let free = (1u64..).map(path).find(|path| self.taken.insert(path.to_string_lossy().to_lowercase()));
        free.expect("the numbers do not run out")
    }

    /// `path` is what `reserve` gave.
    pub fn save(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
        path.parent().map(std::fs::create_dir_all).transpose().map_err(at(path))?;
        output::check(path, path.canonicalize().ok().filter(|real| self.inputs.contains(real)))?;
        output::save_keeping_old(path, contents)
    }
}

pub struct Destination {
    target: Target,
    format: Format,
    written: usize,
}

impl Destination {
    /// `path` is a folder if it is one, ends in a slash, or is for `several` records and not named like a file of them.
    pub fn new(path: Option<&Path>, format: Format, several: bool, inputs: &Inputs) -> io::Result<Self> {
        let is_folder = |path: &Path| {
            let is_like_a_file =
                Format::of_path(path).is_some() || format.separator().is_some() && path.extension().is_some();
            OutputFolder::is_meant_by(path) || (several || inputs.has_folder()) && !is_like_a_file
        };
        let target = match path {
            Some(path) if is_folder(path) => {
                Target::Folder(OutputFolder::create(path, format.extension(), inputs)?)
            }
            _ if several && format.separator().is_none() => {
                let name = format.extension();
                return Err(io::Error::from(message!("cli-one-record", name)));
            }
            Some(path) => {
                output::check(path, inputs.files()).map(|()| Target::File(path.to_owned(), Vec::new()))?
            }
            None => Target::StandardOutput,
        };
        Ok(Self { target, format, written: 0 })
    }

    /// For an `--output` whose extension gives the format, which is otherwise KIF.
    pub fn by_extension(path: &Path, several: bool, inputs: &Inputs) -> io::Result<Self> {
        Self::new(Some(path), Format::of_path(path).unwrap_or(Format::Kif), several, inputs)
    }

    /// `source` is what messages call the record, and `name` its file in a folder, without an extension.
    pub fn put(&mut self, record: &Record, source: &str, name: &Path) -> io::Result<()> {
        let file = self.reserve(name);
        self.put_in(file.as_deref(), record, source)
    }

    /// In a folder, the file for a record. Records with files of their own may be put in any order.
    pub fn reserve(&mut self, name: &Path) -> Option<PathBuf> {
        if let Target::Folder(folder) = &mut self.target { Some(folder.reserve(name)) } else { None }
    }

    /// `file` is what `reserve` gave.
    pub fn put_in(&mut self, file: Option<&Path>, record: &Record, source: &str) -> io::Result<()> {
        let written = self.format.write(record);
        let separator = self.format.separator().filter(|_| self.written > 0).unwrap_or_default().as_bytes();
        match (file, &mut self.target) {
            (Some(path), Target::Folder(folder)) => folder.save(path, &written.bytes())?,
            (_, Target::File(_, contents)) => contents.extend([separator, &written.bytes()].concat()),
            _ => {
                // A terminal shows UTF-8, whatever a file would hold.
                let bytes =
                    if io::stdout().is_terminal() { written.text.clone().into() } else { written.bytes() };
                io::stdout().write_all(&[separator, &bytes].concat())?;
            }
        }
        written.losses.iter().for_each(|loss| warn(&Message::at(source, loss)));
        self.written += 1;
        Ok(())
    }

    pub fn finish(self, is_partial: bool) -> io::Result<()> {
        match self.target {
            Target::File(path, contents) if self.written > 0 => {
                output::save_result(&path, &contents, is_partial)
            }
            _ => Ok(()),
        }
    }
}

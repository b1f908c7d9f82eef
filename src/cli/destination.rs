//! Where the records go that a subcommand makes: standard output, one file, or a folder.

use super::inputs::Inputs;
use super::{output, warn};
use crate::files::{at, with_suffix};
use crate::record::{Format, Record};
use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

enum Target {
    StandardOutput,
    /// With all that it is to hold, since it is written in one step.
    File(PathBuf, Vec<u8>),
    /// With the names that are taken, in lower case for the file systems that ignore it.
    Folder(PathBuf, HashSet<String>),
}

pub struct Destination {
    target: Target,
    format: Format,
    inputs: HashSet<PathBuf>,
    written: usize,
}

impl Destination {
    /// `path` is a folder if it is one, ends in a slash, or is for `several` records and not named like a file of them.
    pub fn new(path: Option<&Path>, format: Format, several: bool, inputs: &Inputs) -> io::Result<Self> {
        let is_folder = |path: &Path| {
            let ends_in_slash = path.to_string_lossy().ends_with(std::path::is_separator);
            let is_like_a_file =
                Format::of_path(path).is_some() || format.separator().is_some() && path.extension().is_some();
            path.is_dir() || ends_in_slash || (several || inputs.has_folder()) && !is_like_a_file
        };
        let target = match path {
            Some(path) if is_folder(path) => {
                std::fs::create_dir_all(path).map_err(at(path))?;
                Target::Folder(path.to_owned(), HashSet::new())
            }
            _ if several && format.separator().is_none() => {
                let name = format.extension();
                return Err(io::Error::other(format!(
                    "a {name} file holds one record, and there are several; name a folder with --output"
                )));
            }
            Some(path) => {
                output::check(path, inputs.files()).map(|()| Target::File(path.to_owned(), Vec::new()))?
            }
            None => Target::StandardOutput,
        };
        let inputs = inputs.files().filter_map(|path| path.canonicalize().ok()).collect();
        Ok(Self { target, format, inputs, written: 0 })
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
        let Target::Folder(folder, taken) = &mut self.target else { return None };
        let numbered = |number| if number > 1 { format!("-{number}") } else { String::new() };
        let path = |number| {
            with_suffix(&folder.join(name), &format!("{}.{}", numbered(number), self.format.extension()))
        };
        (1..).map(path).find(|path| taken.insert(path.to_string_lossy().to_lowercase()))
    }

    /// `file` is what `reserve` gave.
    pub fn put_in(&mut self, file: Option<&Path>, record: &Record, source: &str) -> io::Result<()> {
        let written = self.format.write(record);
        let separator = self.format.separator().filter(|_| self.written > 0).unwrap_or_default().as_bytes();
        match (file, &mut self.target) {
            (Some(path), _) => {
                path.parent().map(std::fs::create_dir_all).transpose().map_err(at(path))?;
                output::check(path, path.canonicalize().ok().filter(|real| self.inputs.contains(real)))?;
                output::save(path, written.bytes())?;
            }
            (None, Target::File(_, contents)) => contents.extend([separator, &written.bytes()].concat()),
            (None, _) => {
                // A terminal shows UTF-8, whatever a file would hold.
                let bytes =
                    if io::stdout().is_terminal() { written.text.clone().into() } else { written.bytes() };
                io::stdout().write_all(&[separator, &bytes].concat())?;
            }
        }
        written.losses.iter().for_each(|loss| warn(&format!("{source}: {loss}")));
        self.written += 1;
        Ok(())
    }

    pub fn finish(self) -> io::Result<()> {
        match self.target {
            Target::File(path, contents) if self.written > 0 => output::save(&path, contents),
            _ => Ok(()),
        }
    }
}

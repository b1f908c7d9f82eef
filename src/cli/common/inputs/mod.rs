//! What users give as INPUT: record files, folders of them, files of USI lines, a quoted SFEN, or `-`.
//! This file finds and names them, and `reading` turns their bytes into records.

mod reading;

use super::faults::{Faults, warn};
use crate::messages::{Message, message};
use crate::record::{Diagnostic, Format, Reading, Record, Step, is_usi_text};
use crate::rules::{Game, SetupError};
use reading::Content;
use std::fs::File;
use std::io::{self, Cursor};
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

enum Origin {
    Named(PathBuf),
    /// A file, and its path within the folder that was named.
    Found(PathBuf, PathBuf),
    Quoted(String),
    StandardInput,
}

pub struct Item {
    /// For messages: the file, with the line or the record's number if it holds several.
    pub source: String,
    /// For a file made from it, without an extension.
    pub name: PathBuf,
    pub record: Record,
    pub is_usi_line: bool,
}

pub struct Inputs(Vec<Origin>);

impl Inputs {
    pub fn find(arguments: &[PathBuf], faults: &Faults) -> Self {
        let mut origins = Vec::new();
        for path in arguments {
            match path.to_str() {
                Some("-") => origins.push(Origin::StandardInput),
                Some(text) if !path.exists() && is_quoted_position(text) => {
                    origins.push(Origin::Quoted(text.into()))
                }
                _ if path.is_dir() => {
                    let before = origins.len();
                    origins.extend(walk(path, faults));
                    if origins.len() == before {
                        faults.report(message!("cli-empty-folder", path));
                    }
                }
                _ => origins.push(Origin::Named(path.clone())),
            }
        }
        Self(origins)
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().filter_map(|origin| match origin {
            Origin::Named(path) | Origin::Found(path, _) => Some(path.as_path()),
            _ => None,
        })
    }

    pub fn has_folder(&self) -> bool {
        self.0.iter().any(|origin| matches!(origin, Origin::Found(..)))
    }

    /// Each is read only when it is asked for. What cannot be read is reported and passed over.
    pub fn items<'a>(&'a self, faults: &'a Faults) -> impl Iterator<Item = Item> + Send + 'a {
        self.0.iter().flat_map(move |origin| {
            let (label, stem) = (origin.label(), origin.stem());
            let content = origin.open().map_err(|cause| faults.report(Message::at(&label, cause)));
            if let Ok(Content::Unrecognised) = content {
                origin.report_unrecognised(faults);
            }
            let is_usi_line = matches!(content, Ok(Content::Lines(_)));
            let is_quoted = matches!(origin, Origin::Quoted(_));
            content.into_iter().flat_map(Content::readings).filter_map(move |(number, reading)| {
                let located = |diagnostic: &Diagnostic| match is_quoted {
                    true => Message::at(&label, &diagnostic.text),
                    false => Message::at(format!("{label}:{}", diagnostic.line), &diagnostic.text),
                };
                let Reading { record, notes } =
                    reading.map_err(|fault| faults.report(located(&fault))).ok()?;
                notes.iter().for_each(|note| warn(&located(note)));
                let (mut source, mut name) = (label.clone(), stem.clone());
                if let Some(number) = number.filter(|_| !is_quoted) {
                    source += &format!("{}{number}", if is_usi_line { ':' } else { '#' });
                    name.as_mut_os_string().push(format!("-{number:04}"));
                }
                Some(Item { source, name, record, is_usi_line })
            })
        })
    }

    /// Without those whose start breaks a rule that the engine relies on.
    pub fn playable_items<'a>(&'a self, faults: &'a Faults) -> impl Iterator<Item = Item> + Send + 'a {
        self.items(faults).filter(|Item { source, record, .. }| {
            if let Some(ply) = record.main_line().position(|node| record.nodes[node].step == Step::Pass) {
                warn(&message!("cli-pass", source, ply));
            }
            let refuse = |cause: SetupError| {
                faults.report(Message::at(source, message!("record-impossible-start", cause)))
            };
            record.start().map_err(refuse).is_ok()
        })
    }

    pub fn games<'a>(&'a self, faults: &'a Faults) -> impl Iterator<Item = Game> + 'a {
        self.playable_items(faults).map(|item| item.record.game())
    }

    /// About how many items there are, if that can be found quickly.
    pub fn estimate(&self) -> Option<u64> {
        let count = |origin: &Origin| match origin {
            Origin::Named(path) | Origin::Found(path, _) if path.is_file() => {
                Some(reading::count(path).unwrap_or(0))
            }
            Origin::Quoted(_) => Some(1),
            _ => None,
        };
        self.0.iter().map(count).sum()
    }
}

/// A mistyped SFEN should be called that, and not a missing file.
fn is_quoted_position(text: &str) -> bool {
    let has_turn = text.split_whitespace().any(|word| word == "b" || word == "w");
    is_usi_text(text) && (text.contains(' ') || text == "startpos") || text.contains('/') && has_turn
}

fn walk(folder: &Path, faults: &Faults) -> impl Iterator<Item = Origin> {
    let is_shown = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.')
    };
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_shown);
    let paths = entries
        .filter_map(|entry| entry.map_err(|cause| faults.report(cause)).ok())
        .map(walkdir::DirEntry::into_path);
    paths.filter(|path| path.is_file()).map(move |path| {
        let within = path.strip_prefix(folder).unwrap_or(&path).to_owned();
        Origin::Found(path, within)
    })
}

impl Origin {
    fn label(&self) -> String {
        match self {
            Self::Named(path) | Self::Found(path, _) => path.display().to_string(),
            Self::Quoted(text) => text.clone(),
            Self::StandardInput => "-".into(),
        }
    }

    fn stem(&self) -> PathBuf {
        match self {
            Self::Named(path) => path.file_stem().unwrap_or_default().into(),
            Self::Found(_, within) => within.with_extension(""),
            Self::Quoted(_) | Self::StandardInput => "position".into(),
        }
    }

    fn open(&self) -> io::Result<Content> {
        match self {
            Self::Named(path) | Self::Found(path, _) => Content::of(File::open(path)?),
            Self::Quoted(text) => Ok(Content::Lines(Box::new(Cursor::new(text.clone())))),
            Self::StandardInput => Content::of(io::stdin()),
        }
    }

    /// A folder may hold other things beside records.
    fn report_unrecognised(&self, faults: &Faults) {
        let text = Message::at(self.label(), message!("record-unrecognised"));
        match self {
            Self::Found(path, _) if Format::of_path(path).is_none() => {
                warn(&message!("cli-passed-over", text))
            }
            _ => faults.report(text),
        }
    }
}

/// Whether there is more than one item, and then all of them.
pub fn has_several(
    mut items: impl Iterator<Item = Item> + Send,
) -> (bool, impl Iterator<Item = Item> + Send) {
    let first: Vec<_> = items.by_ref().take(2).collect();
    (first.len() > 1, first.into_iter().chain(items))
}

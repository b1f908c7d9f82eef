//! A match's folder: its settings, written whole (`description`), and its games, appended one a line (`games`).

mod description;
mod games;

use super::export::game_record;
use super::{MatchError, Record, Settings, Tally};
use crate::files;
use crate::record::Format;
use description::Description;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

const DESCRIPTION: &str = "match.json";
const GAMES: &str = "games.jsonl";
const RECORDS: &str = "games";
const LOCK: &str = "lock";

pub struct Store {
    folder: PathBuf,
    games: File,
    format: Format,
    /// Of A and B.
    names: [String; 2],
    /// The system releases it however the process ends.
    _lock: File,
}

impl Store {
    /// Takes the folder for this run, and adds the games already in it to `tally`.
    pub fn open(
        folder: &Path,
        settings: &Settings,
        format: Format,
        tally: &mut Tally,
    ) -> Result<Self, MatchError> {
        if folder.is_file() {
            return Err(MatchError::in_file(folder, "this is a file, and a match needs a folder"));
        }
        fs::create_dir_all(folder).map_err(MatchError::io(folder))?;
        let lock = lock(folder)?;
        let path = folder.join(GAMES);
        let stored = Description::read(&folder.join(DESCRIPTION))?;
        // Until a game is stored, a mistaken setting can be put right.
        if fs::metadata(&path).is_ok_and(|games| games.len() > 0) {
            let orphaned = || MatchError::in_file(&path, format!("its {DESCRIPTION} is missing"));
            let changes = stored.as_ref().ok_or_else(orphaned)?.changes_in(settings);
            if !changes.is_empty() {
                let changes = changes.join("; ");
                let cause = format!("it holds a match with other settings ({changes}); name another folder");
                return Err(MatchError::in_file(folder, cause));
            }
        }
        let mut games = open_keeping(&path)?;
        let names = stored.map(|stored| stored.names).unwrap_or_default();
        games::read(&path, &mut games, tally, |record| export(folder, format, &names, record))?;
        Ok(Self { folder: folder.to_owned(), games, format, names, _lock: lock })
    }

    /// Must come before the first game.
    pub fn describe(&mut self, settings: &Settings, names: [String; 2]) -> Result<(), MatchError> {
        self.names = names;
        Description::write(&self.folder.join(DESCRIPTION), settings, &self.names)
    }

    /// If a file of another game had this one's name, gives that name and the file's new one.
    pub fn append(&mut self, record: &Record) -> Result<Option<[PathBuf; 2]>, MatchError> {
        let path = record_path(&self.folder, self.format, record);
        let old = files::set_aside(&path, b"").map_err(MatchError::io(&path))?;
        games::append(&mut self.games, record).map_err(MatchError::io(&self.folder.join(GAMES)))?;
        export(&self.folder, self.format, &self.names, record)?;
        Ok(old.map(|old| [path, old]))
    }
}

/// The checksum of the openings of the match in `folder`, if it holds one.
pub fn stored_openings_checksum(folder: &Path) -> Option<u64> {
    Description::read(&folder.join(DESCRIPTION)).ok()??.openings_checksum()
}

fn record_path(folder: &Path, format: Format, stored: &Record) -> PathBuf {
    folder.join(RECORDS).join(format!("{:04}.{}", stored.game, format.extension()))
}

/// A file that is there stays, since its user may have added to it.
fn export(folder: &Path, format: Format, names: &[String; 2], stored: &Record) -> Result<(), MatchError> {
    let path = record_path(folder, format, stored);
    let Some(record) = (!path.exists()).then(|| game_record(stored, names, format)).flatten() else {
        return Ok(());
    };
    let write = fs::create_dir_all(folder.join(RECORDS))
        .and_then(|()| files::replace(&path, &format.write(&record).bytes()));
    write.map_err(MatchError::io(&path))
}

fn open_keeping(path: &Path) -> Result<File, MatchError> {
    File::options()
        .read(true)
        .write(true)
        .create(true)
        .truncate(false)
        .open(path)
        .map_err(MatchError::io(path))
}

fn lock(folder: &Path) -> Result<File, MatchError> {
    let path = folder.join(LOCK);
    let file = open_keeping(&path)?;
    match file.try_lock() {
        Ok(()) => Ok(file),
        Err(TryLockError::WouldBlock) => Err(MatchError::in_file(folder, "another match is running in it")),
        Err(TryLockError::Error(error)) => Err(MatchError::in_file(&path, error)),
    }
}

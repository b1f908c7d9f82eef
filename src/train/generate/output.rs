//! A data file that grows under another name, and takes its own only when it is whole.

use crate::files::{self, at, with_suffix};
use crate::train::recipe;
use crate::train::sample::{RECORD_BYTES, Record};
use serde::{Deserialize, Serialize};
use std::fs::{self, File, TryLockError};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

/// Of the progress file.
const VERSION: u64 = 1;
/// More than any run plays, and far enough from the end of the type to count on.
const MAX_GAMES: u64 = 1 << 48;

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Saved {
    pub games: u64,
    pub positions: u64,
}

pub struct Output<Recipe> {
    path: PathBuf,
    part: PathBuf,
    progress: PathBuf,
    file: File,
    recipe: Recipe,
    limit: u64,
    saved: Saved,
}

impl<Recipe: Serialize> Output<Recipe> {
    /// The file will stop at `limit` positions.
    pub fn open(path: &Path, recipe: Recipe, limit: u64) -> io::Result<Self> {
        if path.exists() {
            return Err(at(path)("it exists, and training data is never overwritten"));
        }
        let (part, progress) = (with_suffix(path, ".part"), with_suffix(path, ".progress"));
        let saved = match recipe::read_file(&progress)? {
            Some(line) => recipe::read(VERSION, &line, &recipe).map_err(at(&progress))?,
            None if part.exists() => return Err(at(&part)("it is in the way, and no run accounts for it")),
            None => {
                files::replace(&progress, &recipe::write(VERSION, &recipe, &Saved::default()))
                    .map_err(at(path))?;
                Saved::default()
            }
        };
        if saved.positions > limit || saved.games > MAX_GAMES {
            return Err(at(&progress)(recipe::IMPOSSIBLE));
        }
        let mut file =
            File::options().write(true).create(true).truncate(false).open(&part).map_err(at(&part))?;
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(at(path)("another run is writing it"));
        }
        let bytes = saved.positions * RECORD_BYTES as u64;
        if file.metadata()?.len() < bytes {
            return Err(at(&part)(format!("it is shorter than {} says", progress.display())));
        }
        // What follows was written by a round that a kill cut short.
        file.set_len(bytes).and_then(|()| file.seek(SeekFrom::End(0))).map_err(at(&part))?;
        Ok(Self { path: path.to_owned(), part, progress, file, recipe, limit, saved })
    }

    pub fn saved(&self) -> Saved {
        self.saved
    }

    pub fn append(&mut self, games: &[Vec<Record>]) -> io::Result<()> {
        for game in games {
            let room = self.limit - self.saved.positions;
            let kept = &game[..room.min(game.len() as u64) as usize];
            self.file.write_all(kept.as_flattened()).map_err(at(&self.part))?;
            self.saved.games += u64::from(room > 0);
            self.saved.positions += kept.len() as u64;
        }
        self.file.sync_data().map_err(at(&self.part))?;
        files::replace(&self.progress, &recipe::write(VERSION, &self.recipe, &self.saved))
            .map_err(at(&self.progress))
    }

    pub fn finish(self) -> io::Result<()> {
        drop(self.file);
        fs::rename(&self.part, &self.path).map_err(at(&self.path))?;
        fs::remove_file(&self.progress).map_err(at(&self.progress))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[test]
    fn a_torn_round_is_dropped_and_the_run_goes_on() {
        let folder = tempfile::tempdir().unwrap();
        let (path, recipe) = (folder.path().join("棋譜 1.bin"), json!({ "seed": 1 }));
        let game = |byte| vec![[byte; RECORD_BYTES]; 2];
        let mut output = Output::open(&path, &recipe, 5).unwrap();
        output.append(&[game(1)]).unwrap();
        assert!(
            Output::open(&path, &recipe, 5).is_err_and(|error| error.to_string().contains("another run"))
        );
        output.file.write_all(&[9; 57]).unwrap();
        drop(output);
        assert!(!path.exists());

        assert!(Output::open(&path, json!({ "seed": 2 }), 5).is_err());
        let mut output = Output::open(&path, &recipe, 5).unwrap();
        output.append(&[game(2), game(3), game(4)]).unwrap();
        assert_eq!((output.saved().games, output.saved().positions), (3, 5));
        output.finish().unwrap();
        assert_eq!(fs::read(&path).unwrap(), [1, 1, 2, 2, 3].map(|byte| [byte; RECORD_BYTES]).concat());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        assert!(Output::open(&path, &recipe, 5).is_err_and(|error| error.to_string().contains("exists")));
    }

    #[test]
    fn counts_that_no_run_could_have_written_are_refused() {
        let folder = tempfile::tempdir().unwrap();
        let (path, recipe) = (folder.path().join("a"), json!({ "seed": 1 }));
        for saved in [Saved { games: u64::MAX, positions: 0 }, Saved { games: 1, positions: 6 }] {
            fs::write(with_suffix(&path, ".progress"), recipe::write(VERSION, &recipe, &saved)).unwrap();
            assert!(
                Output::open(&path, &recipe, 5).is_err_and(|error| error.to_string().contains("damaged"))
            );
        }
    }
}

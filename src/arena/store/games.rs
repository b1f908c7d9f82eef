//! `games.jsonl`: a match's games, one a line.

use crate::arena::{MAX_PAIRS, MatchError, Record, Tally};
use crate::notation::decode_line;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::Path;

/// Many times the size of the longest game.
const MAX_RECORD_BYTES: u64 = 8 << 20;

/// A game is stored once its line ends, so an interruption can only leave a part of the last one.
pub fn append(file: &mut File, record: &Record) -> io::Result<()> {
    let (line, end) = (serde_json::to_string(record)? + "\n", file.seek(SeekFrom::End(0))?);
    // After a failure such as a full disk, the next game must not be joined to half of this one.
    file.write_all(line.as_bytes()).or_else(|error| file.set_len(end).and(Err(error)))?;
    file.sync_data()
}

/// Cuts off a torn last record, whose game is then played again. Any other damage is left for the user.
pub fn read(
    path: &Path,
    file: &mut File,
    tally: &mut Tally,
    visit: impl Fn(&Record) -> Result<(), MatchError>,
) -> Result<(), MatchError> {
    let (mut reader, mut valid_bytes) = (BufReader::new(&*file), 0);
    for line in 1.. {
        let mut bytes = Vec::new();
        let read = reader.by_ref().take(MAX_RECORD_BYTES).read_until(b'\n', &mut bytes);
        let length = read.map_err(MatchError::io(path))? as u64;
        let is_unfinished = !bytes.ends_with(b"\n") && length < MAX_RECORD_BYTES;
        let fault = |cause| Err(MatchError::Line { path: path.to_owned(), line, cause });
        let text = decode_line(&bytes);
        match serde_json::from_str::<Record>(text.trim()) {
            Ok(record) if !(1..=2 * MAX_PAIRS).contains(&record.game) => {
                return fault(format!("no game has the number {}", record.game));
            }
            Ok(record) if tally.has(record.game) => {
                return fault(format!("game {} is here twice", record.game));
            }
            Ok(record) => visit(&record).map(|()| tally.add(&record))?,
            Err(_) if is_unfinished => return file.set_len(valid_bytes).map_err(MatchError::io(path)),
            Err(_) if text.trim().is_empty() => {}
            Err(error) => {
                return fault(format!("not a game ({error}); delete the line to have it played again"));
            }
        }
        if is_unfinished {
            break;
        }
        valid_bytes += length;
    }
    // The last record is whole but for its line end.
    file.write_all(b"\n").map_err(MatchError::io(path))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arena::results::tally::tests::record;

    fn line(game: u32) -> String {
        serde_json::to_string(&record(game, None)).unwrap() + "\n"
    }

    /// The number of games or the error, and what the file holds afterwards.
    fn reopen(content: &str) -> (Result<usize, String>, String) {
        let (mut file, mut tally, mut after) =
            (tempfile::tempfile().unwrap(), Tally::new(None), String::new());
        file.write_all(content.as_bytes()).and_then(|()| file.rewind()).unwrap();
        let read = read(Path::new("games"), &mut file, &mut tally, |_| Ok(()));
        file.rewind().and_then(|()| file.read_to_string(&mut after)).unwrap();
        (read.map(|()| tally.games()).map_err(|error| error.to_string()), after)
    }

    #[test]
    fn a_cut_at_any_byte_keeps_exactly_the_whole_records() {
        let (content, length) = (line(1) + &line(2), line(1).len());
        for cut in 0..=content.len() {
            let whole = (cut + "\n".len()) / length;
            assert_eq!(reopen(&content[..cut]), (Ok(whole), content[..whole * length].to_owned()), "{cut}");
        }
    }

    #[test]
    fn what_an_editor_adds_is_harmless() {
        let content = format!("\u{feff}{}\n{}", line(2), line(1)).replace('\n', "\r\n");
        assert_eq!(reopen(&content), (Ok(2), content));
    }

    #[test]
    fn other_damage_is_named_and_left_alone() {
        for (second, cause) in [
            ("{\"game\":\n".to_owned(), "games:2: not a game"),
            (line(2).replace("winner", "winer"), "games:2: not a game (missing field `winner`"),
            (line(1), "games:2: game 1 is here twice"),
            (line(0), "games:2: no game has the number 0"),
        ] {
            let content = line(1) + &second + &line(3);
            let (read, after) = reopen(&content);
            assert!(
                read.as_ref().is_err_and(|error| error.starts_with(cause)) && after == content,
                "{read:?}"
            );
        }
    }
}

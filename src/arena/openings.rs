//! The positions that pairs of games start from.

use super::MatchError;
use super::ending::Ending;
use crate::files;
use crate::notation::{decode_file, lines, parse_game};
use crate::record::without_ending;
use crate::rules::Game;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use serde::Serialize;
use std::path::Path;

const MAX_FILE_BYTES: u64 = 256 << 20;
/// Far above the longest opening. Parsing takes many times the size of a line.
const MAX_LINE_MEGABYTES: usize = 1;
/// With the longest move limit, a game still stays far below what a [`Game`] can hold.
const MAX_OPENING_PLIES: usize = 10_000;
/// A file of another kind should not fill the screen, nor be read to its end.
const MAX_BAD_LINES: usize = 20;

#[derive(Clone, Copy, Serialize)]
pub struct Order {
    /// Shuffles the openings.
    pub seed: Option<u64>,
    /// How many are passed over, after any shuffle.
    pub skip: usize,
}

/// Enough to tell whether two runs play the same openings, wherever the file lies and however it is saved.
#[derive(Serialize)]
pub struct Selection {
    #[serde(flatten)]
    order: Order,
    count: usize,
    checksum: u32,
}

pub struct Openings {
    /// Never empty. Text is far smaller than a [`Game`].
    texts: Vec<String>,
    order: Order,
}

impl Openings {
    pub fn start_position() -> Self {
        Self { texts: vec!["startpos".into()], order: Order { seed: None, skip: 0 } }
    }

    /// Also gives the faults of the lines that were left out.
    ///
    /// `stored` is the checksum of a match that is to go on. If that match left out the lines with an ending such as
    /// `resign`, they are left out again.
    pub fn read(
        path: &Path,
        order: Order,
        stored: Option<u64>,
    ) -> Result<(Self, Vec<MatchError>), MatchError> {
        let bytes = files::read(path, MAX_FILE_BYTES)?;
        let text = decode_file(&bytes);
        let all = Self::parse(path, &text, order, true);
        let is_stored = |read: &(Self, _)| stored == Some(read.0.selection().checksum.into());
        if stored.is_none() || all.as_ref().is_ok_and(is_stored) {
            return all;
        }
        Self::parse(path, &text, order, false).ok().filter(is_stored).map_or(all, Ok)
    }

    fn parse(
        path: &Path,
        text: &str,
        order: Order,
        allows_endings: bool,
    ) -> Result<(Self, Vec<MatchError>), MatchError> {
        let (mut texts, mut faults) = (Vec::new(), Vec::new());
        for (line, content) in (1..).zip(lines(text)) {
            match parse_line(content, allows_endings) {
                Ok(game) => texts.extend(game.as_ref().map(Game::to_string)),
                Err(cause) => faults.push((line, cause)),
            }
            if faults.len() > MAX_BAD_LINES {
                break;
            }
        }
        let fault_in = |(line, cause)| MatchError::Line { path: path.to_owned(), line, cause };
        if let Some((line, cause)) =
            faults.first().filter(|_| texts.is_empty() || faults.len() > MAX_BAD_LINES)
        {
            return Err(fault_in((*line, format!("{cause}; too little of the file is openings to go on"))));
        }
        if texts.is_empty() {
            return Err(MatchError::in_file(path, "it holds no openings"));
        }
        if order.skip >= texts.len() {
            let cause = format!("cannot skip {} of its {} openings", order.skip, texts.len());
            return Err(MatchError::in_file(path, cause));
        }
        if let Some(seed) = order.seed {
            // Stored matches rely on this order, and `rand` may change its own shuffle and default generator.
            let mut keys = Xoshiro256PlusPlus::seed_from_u64(seed);
            let mut keyed: Vec<_> = texts.into_iter().map(|text| (keys.next_u64(), text)).collect();
            keyed.sort_unstable();
            texts = keyed.into_iter().map(|(_, text)| text).collect();
        }
        texts.rotate_left(order.skip);
        Ok((Self { texts, order }, faults.into_iter().map(fault_in).collect()))
    }

    pub fn count(&self) -> usize {
        self.texts.len()
    }

    pub fn selection(&self) -> Selection {
        let checksum = crc32fast::hash(self.texts.join("\n").as_bytes());
        Selection { order: self.order, count: self.count(), checksum }
    }

    /// Begins again when the openings run out.
    pub(super) fn for_pair(&self, pair: usize) -> Game {
        parse_game(&self.texts[pair % self.count()]).expect("a game reads back from its own text")
    }
}

/// `None` for a line that is blank or only a comment.
fn parse_line(line: &str, allows_endings: bool) -> Result<Option<Game>, String> {
    if line.len() > MAX_LINE_MEGABYTES << 20 {
        return Err(format!("a line may have at most {MAX_LINE_MEGABYTES} MB"));
    }
    // Joining files leaves byte-order marks inside, DOS ends one with Ctrl-Z, and spreadsheets add quotes.
    let is_padding = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}' | '"');
    let text = line.split_once('#').map_or(line, |(text, _)| text).trim_matches(is_padding);
    if text.is_empty() {
        return Ok(None);
    }
    let text = if allows_endings { without_ending(text) } else { text };
    let game =
        parse_game(text.strip_prefix("position").unwrap_or(text)).map_err(|error| error.to_string())?;
    if game.moves().len() > MAX_OPENING_PLIES {
        return Err(format!("an opening may have at most {MAX_OPENING_PLIES} plies"));
    }
    match Ending::on_the_board(&game) {
        Some(ending) => Err(format!("the game is already over ({})", ending.reason)),
        None => Ok(Some(game)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const IN_ORDER: Order = Order { seed: None, skip: 0 };

    fn parse(text: &str, order: Order) -> Result<(Vec<String>, Vec<String>), String> {
        let (openings, faults) =
            Openings::parse(Path::new("o.sfen"), text, order, true).map_err(|error| error.to_string())?;
        Ok((openings.texts, faults.iter().map(MatchError::to_string).collect()))
    }

    /// The files of the pawns that nine openings push, in the order of play.
    fn files_in(order: Order) -> String {
        let text: String = (1..=9).map(|file| format!("startpos moves {file}g{file}f\n")).collect();
        parse(&text, order).unwrap().0.iter().map(|text| &text[15..16]).collect()
    }

    #[test]
    fn every_spelling_of_a_position_is_read() {
        let sfen = "lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 1";
        let text = format!(
            "# 平手\r\n{sfen}\r\r\n\n sfen {sfen} # again\rposition sfen {sfen}\n\u{feff}position\u{3000}startpos\n\u{1a}"
        );
        assert_eq!(parse(&text, IN_ORDER), Ok((vec!["startpos".into(); 4], vec![])));
    }

    #[test]
    fn a_bad_line_is_named_and_the_rest_are_kept() {
        let text = "startpos moves 7g7e\n\nstartpos\n8k/6G2/7G1/9/9/9/9/9/K8 w - 1";
        let (texts, faults) = parse(text, IN_ORDER).unwrap();
        assert_eq!(texts, ["startpos"]);
        assert!(faults[0].starts_with("o.sfen:1: move 1 (7g7e) is refused"));
        assert_eq!(faults[1], "o.sfen:4: the game is already over (no legal move)");
    }

    #[test]
    fn an_endless_line_is_left_out_unparsed() {
        let text = "startpos\n".to_owned() + &"a ".repeat(MAX_LINE_MEGABYTES << 20);
        assert_eq!(parse(&text, IN_ORDER).unwrap().1, ["o.sfen:2: a line may have at most 1 MB"]);
    }

    #[test]
    fn a_file_with_nothing_to_play_is_refused() {
        assert_eq!(parse("\n# none\n", IN_ORDER).unwrap_err(), "o.sfen: it holds no openings");
        assert!(parse("\nhello\n", IN_ORDER).unwrap_err().starts_with("o.sfen:2: bad SFEN"));
        let mostly_bad = "startpos\n".to_owned() + &"hello\n".repeat(MAX_BAD_LINES + 1);
        assert!(parse(&mostly_bad, IN_ORDER).unwrap_err().starts_with("o.sfen:2: bad SFEN"));
        assert!(parse("startpos", Order { seed: None, skip: 1 }).unwrap_err().contains("cannot skip 1"));
    }

    #[test]
    fn a_seed_fixes_the_order_and_a_skip_moves_along_it() {
        assert_eq!(files_in(Order { seed: None, skip: 3 }), "456789123");
        let shuffled = files_in(Order { seed: Some(1), skip: 0 });
        assert_eq!(shuffled, "935864217");
        assert_eq!(files_in(Order { seed: Some(1), skip: 4 })[..5], shuffled[4..]);
        assert_ne!(files_in(Order { seed: Some(2), skip: 0 }), shuffled);
    }
}

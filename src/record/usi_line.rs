//! Files with a position or a game on each line, as USI writes them.

use super::builder::Builder;
use super::start::StartSetup;
use super::{Diagnostic, Ending, Reading};
use crate::messages::message;
use crate::notation::{excerpt, parse_setup};
use crate::rules::{Move, Piece, Position};

/// Whether only a file of such lines would have this one.
pub fn identifies_usi(line: &str) -> bool {
    let is_board = |word: &str| {
        word.matches('/').count() >= 7 && word.chars().all(|c| c.is_ascii_alphanumeric() || "/+".contains(c))
    };
    let mut words = line.split_whitespace();
    match (words.next(), words.next()) {
        (Some("startpos"), None | Some("moves")) | (Some("position"), Some("startpos" | "sfen")) => true,
        (Some("sfen"), Some(word)) => word.contains('/'),
        (first, _) => first.is_some_and(is_board),
    }
}

/// `None` for a blank line or a `#` remark.
pub fn read_usi_line(line: usize, text: &str) -> Option<Result<Reading, Diagnostic>> {
    let text = text.trim_start_matches('\u{feff}').split('#').next().unwrap_or_default().trim();
    let text = text.strip_prefix("position").unwrap_or(text);
    let (start, moves) = text.split_once("moves").unwrap_or((text, ""));
    (!text.is_empty()).then(|| {
        let (setup, number) = match start.trim() {
            "startpos" => (Position::start().setup(), 1),
            sfen => parse_setup(sfen.strip_prefix("sfen").unwrap_or(sfen))
                .map_err(|cause| Diagnostic::on(line)(message!("rules-sfen-bad", cause)))?,
        };
        let mut builder = Builder::new(StartSetup { setup, remaining_pieces_to: None, line }.build(number)?);
        for word in moves.split_whitespace() {
            match ending(word) {
                Some(ending) => builder.end(line, ending)?,
                None => play(&mut builder, line, word)?,
            }
        }
        builder.finish()
    })
}

fn play(builder: &mut Builder, line: usize, word: &str) -> Result<(), Diagnostic> {
    builder.expect_move(line, None)?;
    let mv: Move = word
        .parse()
        .map_err(|_| builder.bad_move(line, message!("record-not-a-move", text = excerpt(word))))?;
    let standing = mv.from().and_then(|from| builder.cursor().position.piece_on(from)).map(Piece::kind);
    let empty = || builder.bad_move(line, message!("record-empty-origin", mv = mv.to_string()));
    let kind = mv.dropped().or(standing).ok_or_else(empty)?;
    builder.play(line, mv, kind)
}

/// The words that GUIs and engines put after the last move.
fn ending(word: &str) -> Option<Ending> {
    Some(match word {
        "resign" => Ending::Resigns,
        "win" => Ending::Declares,
        "rep_draw" => Ending::Repetition,
        "rep_win" => Ending::WinsByFoul,
        "rep_lose" => Ending::LosesByFoul,
        "draw" => Ending::Draw,
        "timeout" => Ending::OutOfTime,
        "break" => Ending::Suspended,
        _ => return None,
    })
}

/// A USI line without its last word, if that is an ending.
pub fn without_ending(text: &str) -> &str {
    text.rsplit_once(char::is_whitespace)
        .filter(|(_, last)| ending(last).is_some())
        .map_or(text, |(game, _)| game)
}

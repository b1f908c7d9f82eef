//! Files with a position or a game on each line, as USI writes them.

use super::builder::Builder;
use super::start::StartSetup;
use super::{Ending, Reading, Remark};
use crate::notation::{excerpt, lines, parse_setup};
use crate::rules::{Kind, Move, Piece, Position};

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
pub fn read_usi_line(line: usize, text: &str) -> Option<Result<Reading, Remark>> {
    let text = text.trim_start_matches('\u{feff}').split('#').next().unwrap_or_default().trim();
    let text = text.strip_prefix("position").unwrap_or(text);
    let (start, moves) = text.split_once("moves").unwrap_or((text, ""));
    (!text.is_empty()).then(|| {
        let (setup, number) = match start.trim() {
            "startpos" => (Position::start().setup(), 1),
            sfen => parse_setup(sfen.strip_prefix("sfen").unwrap_or(sfen))
                .map_err(|cause| Remark::on(line)(format!("bad SFEN: {cause}")))?,
        };
        let mut builder = Builder::new(StartSetup { setup, remaining_pieces_to: None, line }.build(number)?);
        for word in moves.split_whitespace() {
            match word {
                "resign" => builder.end(line, Ending::Resigns)?,
                "win" => builder.end(line, Ending::Declares)?,
                _ => {
                    builder.expect_move(line, None)?;
                    let mv: Move = word
                        .parse()
                        .map_err(|_| Remark::on(line)(format!("{} is not a move", excerpt(word))))?;
                    let standing =
                        mv.from().and_then(|from| builder.cursor().position.piece_on(from)).map(Piece::kind);
                    let kind: Option<Kind> = mv.dropped().or(standing);
                    builder.play(
                        line,
                        mv,
                        kind.ok_or_else(|| Remark::on(line)(format!("{mv} starts on an empty square")))?,
                    )?;
                }
            }
        }
        builder.finish()
    })
}

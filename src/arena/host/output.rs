//! Reads what an engine writes, in bounded memory. Search output is parsed here, so that a game's
//! thread wakes once a move.

use crate::arena::record::{MATE_SCORE, MAX_CENTIPAWNS};
use crate::notation::{decode_line, printable};
use crate::rules::Move;
use std::io::{BufRead, Read};

const MAX_LINE_BYTES: u64 = 1 << 20;
const MAX_MEGABYTES_BETWEEN_REPLIES: u64 = 64;
/// Of the lines before `usiok` or `readyok`.
const MAX_KEPT_BYTES: usize = 1 << 20;
const QUOTED_CHARACTERS: usize = 32;

#[derive(Debug, PartialEq)]
pub enum Reply {
    /// With the lines that came before it.
    UsiOk(Vec<String>),
    ReadyOk(Vec<String>),
    BestMove(Answer),
    /// Nothing more is read.
    Flood(String),
}

#[derive(Debug, PartialEq)]
pub struct Answer {
    /// The word after `bestmove`.
    pub choice: String,
    /// The move to ponder on.
    pub ponder_move: Option<Move>,
    pub score: Option<i32>,
}

/// `None` at the end of the output.
pub fn read_reply(source: &mut impl BufRead) -> Option<Reply> {
    let (mut kept, mut kept_bytes, mut score) = (Vec::new(), 0, None);
    let (mut bytes, mut total) = (Vec::new(), 0);
    while total <= MAX_MEGABYTES_BETWEEN_REPLIES << 20 {
        bytes.clear();
        match source.take(MAX_LINE_BYTES + 1).read_until(b'\n', &mut bytes).ok()? as u64 {
            0 => return None,
            length @ ..=MAX_LINE_BYTES => total += length,
            _ => return Some(Reply::Flood(format!("it wrote a line of over {} MB", MAX_LINE_BYTES >> 20))),
        }
        let line = decode_line(&bytes);
        let mut words = line.split_whitespace();
        match (words.next(), words.clone().next()) {
            (Some("usiok"), _) => return Some(Reply::UsiOk(kept)),
            (Some("readyok"), _) => return Some(Reply::ReadyOk(kept)),
            (Some("bestmove"), choice) => {
                let choice = printable(
                    &choice.unwrap_or_default().chars().take(QUOTED_CHARACTERS).collect::<String>(),
                );
                let ponder_move =
                    words.skip_while(|&word| word != "ponder").nth(1).and_then(|mv| mv.parse().ok());
                return Some(Reply::BestMove(Answer { choice, ponder_move, score }));
            }
            (Some("id" | "option"), _) | (Some("info"), Some("string")) if kept_bytes < MAX_KEPT_BYTES => {
                kept_bytes += bytes.len();
                kept.push(printable(line.trim()));
            }
            (Some("info"), _) => score = score_in(words).or(score),
            _ => {}
        }
    }
    Some(Reply::Flood(format!("it wrote over {MAX_MEGABYTES_BETWEEN_REPLIES} MB without answering")))
}

/// The score of an `info` line, if it is about the best move.
fn score_in<'a>(words: impl Iterator<Item = &'a str>) -> Option<i32> {
    let mut words = words.take_while(|&word| word != "pv" && word != "string");
    let mut score = None;
    while let Some(word) = words.next() {
        match word {
            "multipv" if words.next()? != "1" => return None,
            "score" => score = parse_score(words.next()?, words.next()?),
            _ => {}
        }
    }
    score
}

fn parse_score(unit: &str, amount: &str) -> Option<i32> {
    match unit {
        "cp" => Some(amount.parse::<i32>().ok()?.clamp(-MAX_CENTIPAWNS, MAX_CENTIPAWNS)),
        "mate" => {
            // The sign may stand alone, and it counts even on zero.
            let plies: u16 = amount.trim_start_matches(['+', '-']).parse().unwrap_or(0);
            Some((MATE_SCORE - i32::from(plies)) * if amount.starts_with('-') { -1 } else { 1 })
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::{BufReader, repeat};

    fn answer(output: &str) -> Answer {
        match read_reply(&mut output.as_bytes()) {
            Some(Reply::BestMove(answer)) => answer,
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn a_move_comes_with_the_last_score_of_the_best_line() {
        let output = "info score cp 5\r\n\ninfo multipv 1 score cp -7 pv 7g7f\ninfo score cp -90 multipv 2\n\
                      info string score cp 1\ninfo nodes 9\n bestmove  7g7f ponder 3c3d\r\n";
        assert_eq!(
            answer(output),
            Answer { choice: "7g7f".into(), ponder_move: "3c3d".parse().ok(), score: Some(-7) }
        );
        assert_eq!(answer("bestmove"), Answer { choice: String::new(), ponder_move: None, score: None });
    }

    #[test]
    fn every_form_of_a_mate_score_is_read() {
        for (amount, score) in [("3", 999_997), ("-2", -999_998), ("+", MATE_SCORE), ("-0", -MATE_SCORE)] {
            assert_eq!(answer(&format!("info score mate {amount}\nbestmove resign")).score, Some(score));
        }
    }

    #[test]
    fn endless_output_is_a_flood_with_or_without_line_ends() {
        assert!(matches!(read_reply(&mut BufReader::new(repeat(b'x'))), Some(Reply::Flood(_))));
        let lines = ("x".repeat(1023) + "\n").repeat((MAX_MEGABYTES_BETWEEN_REPLIES << 10) as usize + 1);
        assert!(matches!(read_reply(&mut lines.as_bytes()), Some(Reply::Flood(_))));
    }
}

//! The text of what the engine tells a host.

use crate::engine::{
    Decision, Domain, EMPTY_TEXT, Event, OptionSpec, Options, Progress, PvLine, Score, Verdict,
};
use crate::mate::{Alternative, Certainty};
use crate::notation::line_text;
use crate::rules::{Game, Square};
use vampirc_uci::{UciMessage, UciOptionConfig};

/// A longer notice loses its middle: the subject is at its start and the cause at its end.
const MAX_NOTICE_CHARACTERS: usize = 400;

pub fn greeting() -> Vec<String> {
    let name = UciMessage::id_name(concat!("Kyogeki ", env!("CARGO_PKG_VERSION")));
    let identity = [name, UciMessage::id_author("the Kyogeki developers")].map(|message| message.to_string());
    let options = Options::specs().into_iter().map(declaration);
    identity.into_iter().chain(options).chain(["usiok".to_owned()]).collect()
}

fn declaration(OptionSpec { name, domain, default, .. }: OptionSpec) -> String {
    let (name, default) = (name.to_owned(), if default.is_empty() { EMPTY_TEXT.to_owned() } else { default });
    let config = match domain {
        Domain::Check => UciOptionConfig::Check { name, default: default.parse().ok() },
        Domain::Spin { min, max } => {
            UciOptionConfig::Spin { name, default: default.parse().ok(), min: Some(min), max: Some(max) }
        }
        Domain::Combo(words) => UciOptionConfig::Combo {
            name,
            default: Some(default),
            var: words.into_iter().map(String::from).collect(),
        },
        Domain::Text => UciOptionConfig::String { name, default: Some(default) },
        // UCI has no such type.
        Domain::File => return format!("option name {name} type filename default {default}"),
    };
    UciMessage::Option(config).to_string()
}

/// With `multi_pv` even a lone line carries its rank.
pub fn event_lines(event: &Event, multi_pv: bool) -> Vec<String> {
    match event {
        Event::Notice(text) | Event::Fault(text) => vec![notice(&text.to_string())],
        Event::Progress(progress) => progress_lines(progress, multi_pv),
        Event::Certainty(certainty) => certainty_lines(*certainty),
        Event::Cooks(cooks) if cooks.is_empty() => vec![notice("no cooks")],
        Event::Cooks(cooks) => cooks.iter().map(cook_line).collect(),
        Event::Brinkmate(finding) => {
            super::brinkmate::lines(finding).iter().map(|line| notice(line)).collect()
        }
        // No command asks for an examination.
        Event::Soundness(_) => Vec::new(),
        Event::Decision(decision) => vec![best_move(*decision)],
        Event::Verdict(Verdict::Mate(moves)) if moves.is_empty() => {
            // ShogiHome knows the reply only by the word and a space.
            vec![notice("the side to move is already mated"), "checkmate ".to_owned()]
        }
        Event::Verdict(Verdict::Mate(moves) | Verdict::Brinkmate(moves)) => {
            vec![format!("checkmate {}", line_text(moves))]
        }
        Event::Verdict(Verdict::NoMate) => vec!["checkmate nomate".to_owned()],
        Event::Verdict(Verdict::Unknown) => vec!["checkmate timeout".to_owned()],
    }
}

fn certainty_lines(Certainty { status, longer_defence }: Certainty) -> Vec<String> {
    let longer = longer_defence.map(|(ply, mv)| notice(&format!("longer_defence ply {ply} move {mv}")));
    [notice(&format!("line_status {} ({})", status.name(), status.meaning()))]
        .into_iter()
        .chain(longer)
        .collect()
}

fn cook_line(Alternative { ply, mv, mate }: &Alternative) -> String {
    notice(&match mate {
        Some((kind, moves)) => {
            format!("cook ply {ply} move {mv} kind {} line {}", kind.name(), line_text(moves))
        }
        None => format!("undecided ply {ply} move {mv}"),
    })
}

/// One line of printable ASCII with single spaces, whatever a user put into `text`.
pub fn notice(text: &str) -> String {
    let mut characters: Vec<_> =
        text.split_ascii_whitespace().flat_map(|word| [' '].into_iter().chain(word.chars())).collect();
    if characters.len() > MAX_NOTICE_CHARACTERS {
        characters.splice(MAX_NOTICE_CHARACTERS / 2..characters.len() - MAX_NOTICE_CHARACTERS / 2, ['.'; 3]);
    }
    let mut line = "info string".to_owned();
    for character in characters {
        match character {
            ' '..='~' => line.push(character),
            _ => line.extend(character.escape_unicode()),
        }
    }
    line
}

fn best_move(decision: Decision) -> String {
    match decision {
        Decision::Play { mv, ponder: Some(ponder) } => format!("bestmove {mv} ponder {ponder}"),
        Decision::Play { mv, ponder: None } => format!("bestmove {mv}"),
        Decision::Resign => "bestmove resign".to_owned(),
        Decision::DeclareWin => "bestmove win".to_owned(),
    }
}

fn progress_lines(Progress { elapsed, nodes, table_use, lines }: &Progress, multi_pv: bool) -> Vec<String> {
    let nps = u128::from(*nodes) * 1_000_000 / elapsed.as_micros().max(1);
    let counts = format!("nodes {nodes} nps {nps} hashfull {table_use} time {}", elapsed.as_millis());
    if lines.is_empty() {
        return vec![format!("info {counts}")];
    }
    let describe = |(rank, PvLine { depth, selective_depth, score, moves }): (usize, &PvLine)| {
        let rank = if multi_pv || lines.len() > 1 { format!(" multipv {rank}") } else { String::new() };
        let score = score.map(score_field).unwrap_or_default();
        let pv = if moves.is_empty() { String::new() } else { format!(" pv {}", line_text(moves)) };
        format!("info depth {depth} seldepth {selective_depth}{rank}{score} {counts}{pv}")
    };
    (1..).zip(lines).map(describe).collect()
}

/// Hosts disagree on who has won at `mate 0`, so no mate is shown as nearer than one ply.
fn score_field(score: Score) -> String {
    match score {
        Score::Centipawns(value) => format!(" score cp {value}"),
        Score::MateIn(plies) => format!(" score mate {}", plies.max(1)),
        Score::MatedIn(plies) => format!(" score mate -{}", plies.max(1)),
    }
}

/// The board as Black sees it, and then the SFEN.
pub fn diagram(game: &Game) -> Vec<String> {
    let position = game.position();
    let row = |rank: u8| {
        let cell = |file| {
            position.piece_on(Square::at(file, rank)).map_or("  .".to_owned(), |piece| format!("{piece:>3}"))
        };
        format!("{}  {}", (0..9).rev().map(cell).collect::<String>(), char::from(b'a' + rank))
    };
    let files = (1..=9).rev().map(|file| format!("{file:>3}")).collect();
    let sfen = format!("sfen {}", game.sfen());
    [files].into_iter().chain((0..9).map(row)).chain([sfen]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    fn report(lines: &[(Option<Score>, &str)], multi_pv: bool) -> Vec<String> {
        let line = |&(score, moves): &(_, &str)| PvLine {
            depth: 3,
            selective_depth: 5,
            score,
            moves: moves.split_whitespace().map(|mv| mv.parse().unwrap()).collect(),
        };
        let lines = lines.iter().map(line).collect();
        progress_lines(
            &Progress { elapsed: Duration::from_millis(500), nodes: 100, table_use: 7, lines },
            multi_pv,
        )
    }

    #[test]
    fn an_info_line_has_only_the_fields_that_are_known_and_the_pv_last() {
        let counts = "nodes 100 nps 200 hashfull 7 time 500";
        assert_eq!(report(&[], false), [format!("info {counts}")]);
        assert_eq!(report(&[(None, "")], false), [format!("info depth 3 seldepth 5 {counts}")]);
        assert_eq!(
            report(&[(Some(Score::Centipawns(-40)), "7g7f 3c3d")], false),
            [format!("info depth 3 seldepth 5 score cp -40 {counts} pv 7g7f 3c3d")]
        );
    }

    #[test]
    fn lines_are_ranked_when_several_are_asked_for_or_given() {
        assert!(report(&[(None, "7g7f")], true)[0].contains(" multipv 1 "));
        assert!(report(&[(None, "7g7f"), (None, "2g2f")], false)[1].contains(" multipv 2 "));
    }

    #[test]
    fn a_finished_game_is_never_mate_zero() {
        assert_eq!(score_field(Score::MatedIn(0)), " score mate -1");
        assert_eq!(score_field(Score::MateIn(0)), " score mate 1");
    }

    #[test]
    fn a_defender_already_mated_gets_an_explained_empty_line() {
        let lines = event_lines(&Event::Verdict(Verdict::Mate(Vec::new())), false);
        assert_eq!(lines, ["info string the side to move is already mated", "checkmate "]);
    }

    #[test]
    fn a_notice_is_one_short_ascii_line_that_keeps_both_its_ends() {
        assert_eq!(notice("a\\b\r\n 歩\x1b "), r"info string a\b \u{6b69}\u{1b}");
        let long = notice(&format!("subject {} cause", "x".repeat(9000)));
        assert!(long.len() < 500 && long.starts_with("info string subject") && long.ends_with("cause"));
    }
}

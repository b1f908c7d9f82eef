//! Writing a record's main line.

use super::{KEYS, code, sign};
use crate::record::output::Output;
use crate::record::tree::Node;
use crate::record::{Ending, Record, Step};
use crate::rules::{Color, Kind, Move, Position, Square};

pub fn write(record: &Record, is_version_3: bool, output: &mut Output) {
    output.line(if is_version_3 { "V3.0" } else { "V2.2" });
    write_headers(record, output);
    write_position(&record.start, output);
    output.report_loss_if(record.first_move_number > 1, "CSA holds no number of the first move");
    annotate(&record.nodes[0], output);
    let mut cursor = record.start_cursor();
    for index in record.main_line().skip(1) {
        let (node, mover) = (&record.nodes[index], cursor.position.side_to_move());
        let statement = match &node.step {
            Step::Move(mv) => Some(move_text(mover, *mv, cursor.position.kind_moved(*mv))),
            Step::Foul(mv, kind) => Some(move_text(mover, *mv, *kind)),
            Step::End(Ending::MoveLimit) if !is_version_3 => Some("%JISHOGI".into()),
            Step::End(ending) => ending.csa_word(mover).map(|word| format!("%{word}")),
            Step::Pass | Step::Start => {
                return output.report_loss("CSA holds no pass, so the game is cut short before it");
            }
        };
        let Some(statement) = statement else { return output.report_loss("CSA has no word for this ending") };
        output.line(&statement);
        match node.time.map(|time| (time.as_secs(), time.subsec_millis())) {
            Some((seconds, millis @ 1..)) if is_version_3 => output.line(&format!("T{seconds}.{millis:03}")),
            Some((seconds, millis)) => {
                output.line(&format!("T{seconds}"));
                output.report_loss_if(millis > 0, "CSA 2.2 holds no fractions of a second");
            }
            None => {}
        }
        annotate(node, output);
        cursor = record.cursor_after(&cursor, index);
    }
}

fn annotate(node: &Node, output: &mut Output) {
    node.comments.iter().for_each(|comment| output.comment("'*", comment));
    output.report_loss_if(node.children.len() > 1, "CSA holds no variations");
    output.report_loss_if(!node.bookmarks.is_empty(), "CSA holds no bookmarks");
}

fn write_headers(record: &Record, output: &mut Output) {
    let mut lines = Vec::new();
    for (key, value) in record.headers.iter().filter(|header| !header.1.is_empty()) {
        let usual = [("下手", "先手"), ("上手", "後手")]
            .iter()
            .find(|pair| pair.0 == key)
            .map_or(key.as_str(), |pair| pair.1);
        let is_plain = !key.is_empty()
            && key.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || "_+-".contains(c));
        let start = KEYS.iter().find(|pair| pair.1 == usual).map(|pair| pair.0.to_owned());
        let start = start.or_else(|| is_plain.then(|| format!("${key}:")));
        let line = start.and_then(|start| Some(format!("{start}{}", in_its_form(&start, value)?)));
        match line {
            Some(line) => lines.push(line),
            None => {
                lines.push(format!("' {key}：{value}"));
                output.report_loss(&format!(
                    "CSA has no field for the header {key} as given, so it is written as a remark"
                ));
            }
        }
    }
    lines.sort_by_key(|line| !line.starts_with('N'));
    lines.iter().for_each(|line| output.line(line));
}

/// KIF's times are free text. Other readers of CSA fail on one that is not in its form.
fn in_its_form(start: &str, value: &str) -> Option<String> {
    let pattern = |text: &str| text.replace(|c: char| c.is_ascii_digit(), "0");
    match start {
        "$TIME_LIMIT:" => pattern(value).starts_with("00:00+0").then(|| value.into()),
        "$START_TIME:" | "$END_TIME:" => {
            let weekday =
                value.split_once('(').and_then(|(date, rest)| Some((date, rest.split_once(')')?.1)));
            let time = weekday.map_or_else(|| value.to_owned(), |(date, clock)| format!("{date}{clock}"));
            match pattern(&time).as_str() {
                "0000/00/00" | "0000/00/00 00:00:00" => Some(time),
                "0000/00/00 00:00" => Some(time + ":00"),
                _ => None,
            }
        }
        _ => Some(value.into()),
    }
}

fn write_position(position: &Position, output: &mut Output) {
    if *position == Position::start() {
        output.line("PI");
    } else {
        let cell = |square| {
            position
                .piece_on(square)
                .map_or(" * ".into(), |piece| format!("{}{}", sign(piece.color()), code(piece.kind())))
        };
        for rank in 0..9 {
            let row: String = (0..9).rev().map(|file| cell(Square::at(file, rank))).collect();
            output.line(&format!("P{}{row}", rank + 1));
        }
    }
    for color in Color::BOTH.into_iter().filter(|&color| !position.hand(color).is_empty()) {
        let items = |kind| format!("00{}", code(kind)).repeat(position.hand(color).count(kind) as usize);
        output.line(&format!(
            "P{}{}",
            sign(color),
            Kind::IN_HAND.into_iter().rev().map(items).collect::<String>()
        ));
    }
    output.line(&sign(position.side_to_move()).to_string());
}

fn move_text(mover: Color, mv: Move, kind: Kind) -> String {
    let digits = |square: Square| (square.file() + 1) * 10 + square.rank() + 1;
    let placed = if mv.promotes() && kind.can_promote() { kind.promoted() } else { kind };
    format!("{}{:02}{}{}", sign(mover), mv.from().map_or(0, digits), digits(mv.to()), code(placed))
}

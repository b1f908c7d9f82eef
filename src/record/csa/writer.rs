//! Writing a record's main line.

use super::headers::write_headers;
use super::{code, sign};
use crate::messages::message;
use crate::record::output::Output;
use crate::record::tree::Node;
use crate::record::{Ending, Record, Step};
use crate::rules::{Color, Kind, Move, Position, Square};

pub fn write(record: &Record, is_version_3: bool, output: &mut Output) {
    output.line(if is_version_3 { "V3.0" } else { "V2.2" });
    write_headers(record, is_version_3, output);
    write_position(&record.start, output);
    output.report_loss_if(record.first_move_number > 1, message!("record-loss-first-number", format = "CSA"));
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
                return output.report_loss(message!("record-loss-csa-pass"));
            }
        };
        let Some(statement) = statement else {
            return output.report_loss(message!("record-loss-ending", format = "CSA"));
        };
        output.line(&statement);
        match node.time.map(|time| (time.as_secs(), time.subsec_millis())) {
            Some((seconds, millis @ 1..)) if is_version_3 => output.line(&format!("T{seconds}.{millis:03}")),
            Some((seconds, millis)) => {
                output.line(&format!("T{seconds}"));
                output.report_loss_if(millis > 0, message!("record-loss-fractions", format = "CSA 2.2"));
            }
            None => {}
        }
        annotate(node, output);
        cursor = record.cursor_after(&cursor, index);
    }
}

fn annotate(node: &Node, output: &mut Output) {
    node.comments.iter().for_each(|comment| output.comment("'*", comment));
    output.report_loss_if(node.children.len() > 1, message!("record-loss-variations"));
    output.report_loss_if(!node.bookmarks.is_empty(), message!("record-loss-bookmarks", format = "CSA"));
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

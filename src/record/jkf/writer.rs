//! Writing JKF in its full form, since viewers show moves from its fields without working them out.

use super::limits::MAX_NESTING;
use super::schema::{Cell, Coordinates, Entry, Headers, Initial, Kifu, MoveFields, State, Time, Times};
use super::{EVEN_PRESET, HANDICAP_PRESETS, RELATIVE_WORDS};
use crate::messages::message;
use crate::record::csa::code;
use crate::record::japanese::{Style, move_text};
use crate::record::output::Output;
use crate::record::start::{handicap_index, is_widely_known};
use crate::record::tree::{Cursor, Node};
use crate::record::{Record, Step};
use crate::rules::{Color, Kind, Move, Position, Square};
use std::collections::HashMap;

pub fn write(record: &Record, output: &mut Output) {
    output.report_loss_if(record.first_move_number > 1, message!("record-loss-first-number", format = "JKF"));
    let mut moves = vec![Entry { comments: comments(&record.nodes[0], output), ..Entry::default() }];
    moves.extend(entries(record, &record.start_cursor(), 0, 0, output));
    let kifu = Kifu { header: Some(headers(record)), initial: Some(initial(&record.start)), moves };
    output.json(&serde_json::to_string(&kifu).expect("every key is a text"));
}

/// A JSON object has each key once, so the values of a repeated key are joined.
fn headers(record: &Record) -> Headers {
    let (mut headers, mut indices) = (Headers::default(), HashMap::new());
    for (key, value) in &record.headers {
        let index = *indices.entry(key).or_insert(headers.0.len());
        match headers.0.get_mut(index) {
            Some((_, earlier)) => earlier.extend(["\n", value]),
            None => headers.0.push((key.clone(), value.clone())),
        }
    }
    headers
}

fn initial(start: &Position) -> Initial {
    let handicap = handicap_index(start).filter(|&index| is_widely_known(index));
    let even = (*start == Position::start()).then_some(EVEN_PRESET);
    if let Some(preset) = handicap.map(|index| HANDICAP_PRESETS[index]).or(even) {
        return Initial { preset: Some(preset.into()), data: None };
    }
    let cell = |file: usize, rank: usize| {
        let piece = start.piece_on(Square::at(file as u8, rank as u8));
        let (color, kind) = piece.map(|piece| (piece.color() as u8, code(piece.kind()).into())).unzip();
        Some(Cell { color, kind })
    };
    let hand = |color| Kind::IN_HAND.map(|kind| (code(kind).into(), start.hand(color).count(kind))).into();
    let state = State {
        color: start.side_to_move() as u8,
        board: std::array::from_fn(|file| std::array::from_fn(|rank| cell(file, rank))),
        hands: Color::BOTH.map(hand),
    };
    Initial { preset: Some("OTHER".into()), data: Some(Box::new(state)) }
}

/// The line that starts with child number `choice` of the node at `from`. `nesting` is 0 for the main line.
fn entries(
    record: &Record,
    from: &Cursor,
    mut choice: usize,
    nesting: usize,
    output: &mut Output,
) -> Vec<Entry> {
    let (mut line, mut cursor) = (Vec::new(), from.clone());
    while let Some(&node) = record.nodes[cursor.node].children.get(choice) {
        let mut forks = Vec::new();
        // A variation's siblings are listed by the line that it branches from.
        for sibling in (1..record.nodes[cursor.node].children.len()).filter(|_| choice == 0) {
            if nesting == MAX_NESTING {
                output.report_loss(message!("record-loss-nesting", max_nesting = MAX_NESTING));
                break;
            }
            forks.push(entries(record, &cursor, sibling, nesting + 1, output));
        }
        forks.retain(|fork| !fork.is_empty());
        let after = record.cursor_after(&cursor, node);
        let Some(entry) = entry(&record.nodes[node], &cursor, &after, output) else {
            output.report_loss_if(!forks.is_empty(), message!("record-loss-forks"));
            break;
        };
        line.push(Entry { forks: (!forks.is_empty()).then_some(forks), ..entry });
        (cursor, choice) = (after, 0);
    }
    line
}

/// `None` for a step that JKF cannot hold.
fn entry(node: &Node, before: &Cursor, after: &Cursor, output: &mut Output) -> Option<Entry> {
    let (mover, mut entry) = (before.position.side_to_move(), Entry::default());
    match &node.step {
        Step::Move(mv) => entry.mv = Some(move_fields(before, *mv, before.position.kind_moved(*mv))),
        Step::Foul(mv, kind) => entry.mv = Some(move_fields(before, *mv, *kind)),
        Step::End(ending) => {
            output.report_loss_if(
                ending.csa_word(mover).is_none(),
                message!("record-loss-ending", format = "JKF"),
            );
            entry.special = Some(ending.csa_word(mover)?.into());
        }
        Step::Pass | Step::Start => {
            output.report_loss(message!("record-loss-jkf-pass"));
            return None;
        }
    }
    if let Some(time) = node.time {
        output.report_loss_if(time.subsec_nanos() > 0, message!("record-loss-fractions", format = "JKF"));
        let (spent, total) = (time.as_secs(), after.time_used[mover.index()].as_secs());
        let clock = |h: Option<u64>, m: u64, s: u64| {
            Some(Time { h: h.map(Into::into), m: Some(m.into()), s: Some(s.into()) })
        };
        let now = clock(None, spent / 60, spent % 60);
        entry.time =
            Some(Box::new(Times { now, total: clock(Some(total / 3600), total / 60 % 60, total % 60) }));
    }
    Some(Entry { comments: comments(node, output), ..entry })
}

fn comments(node: &Node, output: &mut Output) -> Option<Vec<String>> {
    output.report_loss_if(!node.bookmarks.is_empty(), message!("record-loss-bookmarks", format = "JKF"));
    (!node.comments.is_empty()).then(|| node.comments.clone())
}

fn move_fields(before: &Cursor, mv: Move, kind: Kind) -> Box<MoveFields> {
    let coordinates = |square: Square| Coordinates { x: square.file() + 1, y: square.rank() + 1 };
    let (position, text) = (&before.position, move_text(&before.position, mv, kind, None, Style::Words));
    let relative: String =
        RELATIVE_WORDS.iter().filter(|pair| text.contains(pair.1)).map(|pair| pair.0).collect();
    Box::new(MoveFields {
        color: Some(position.side_to_move() as u8),
        from: mv.from().map(coordinates),
        to: Some(coordinates(mv.to())),
        piece: Some(code(kind).into()),
        same: (before.last_square == Some(mv.to())).then_some(true),
        promote: (mv.promotes() || text.ends_with("不成")).then_some(mv.promotes()),
        capture: position.piece_on(mv.to()).map(|piece| code(piece.kind()).into()),
        relative: (!relative.is_empty()).then_some(relative),
    })
}

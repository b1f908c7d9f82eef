//! Reading JKF, both in its full form and in the minimal one that gives little more than squares.

use super::schema::{Coordinates, Entry, Initial, Kifu, MoveFields, State, Time};
use super::{EVEN_PRESET, HANDICAP_PRESETS, RELATIVE_WORDS, limits};
use crate::messages::{Message, japanese, message};
use crate::notation::excerpt;
use crate::record::builder::Builder;
use crate::record::japanese::letter;
use crate::record::japanese::reading::read_move;
use crate::record::start::{StartSetup, named_start};
use crate::record::tree::Cursor;
use crate::record::{Diagnostic, Ending, Reading, Record, csa};
use crate::rules::{Color, Handicap, Kind, Move, Piece, Position, Setup, Square};
use serde::Deserialize;
use serde_json::error::Category;
use std::time::Duration;

/// Other JSON, such as a match's stored games, may lie in the same folder.
pub fn is_jkf(text: &str) -> bool {
    let has_member = |name: &str, opening: &str| {
        let after = |(index, _)| text[index + name.len()..].chars().filter(|c| !c.is_whitespace());
        text.match_indices(name).map(after).any(|rest| rest.take(opening.len()).eq(opening.chars()))
    };
    text.trim_start().starts_with('{') && (has_member("\"header\"", ":{") || has_member("\"moves\"", ":[{"))
}

pub fn read(text: &str) -> Result<Reading, Diagnostic> {
    let Kifu { header, initial, moves } = parse(text)?;
    let mut headers = header.unwrap_or_default().0;
    // Converters from KIF leave the start's name among the headers.
    let name = headers.extract_if(.., |header| header.0 == "手合割").last().map(|header| header.1);
    let setup = read_start(initial, &name.unwrap_or_default()).map_err(Diagnostic::on(1))?;
    let mut record = StartSetup { setup, remaining_pieces_to: None, line: 1 }.build(1)?;
    record.headers = headers;
    // JKF is mostly saved on one line, so the move's number says more than the line's.
    let name_the_move = |diagnostic: Diagnostic| {
        let text = message!("record-at-move", ply = diagnostic.line, cause = diagnostic.text);
        Diagnostic::new(diagnostic.kind, 1, text)
    };
    let Reading { record, notes } = read_moves(record, moves).map_err(name_the_move)?;
    Ok(Reading { record, notes: notes.into_iter().map(name_the_move).collect() })
}

fn parse(text: &str) -> Result<Kifu, Diagnostic> {
    limits::check(text)?;
    let mut parser = serde_json::Deserializer::from_str(text);
    parser.disable_recursion_limit();
    let kifu = Kifu::deserialize(&mut parser).and_then(|kifu| parser.end().map(|()| kifu));
    kifu.map_err(|cause| Diagnostic::on(cause.line())(message!("record-jkf-bad", cause = explained(&cause))))
}

fn explained(error: &serde_json::Error) -> Message {
    let column = error.column();
    let japanese = match error.classify() {
        Category::Eof => japanese!("record-jkf-ends"),
        Category::Data => japanese!("record-jkf-data", column),
        Category::Syntax | Category::Io => japanese!("record-jkf-syntax", column),
    };
    Message::by_language(error.to_string(), japanese)
}

fn read_start(initial: Option<Initial>, name: &str) -> Result<Setup, Message> {
    let (start, name) = match &initial {
        Some(Initial { data: Some(state), .. }) => return read_state(state),
        Some(Initial { preset: Some(preset), .. }) => {
            let handicap = HANDICAP_PRESETS.iter().position(|known| known == preset);
            let even = (preset == EVEN_PRESET).then(Position::start);
            (handicap.map(|index| Handicap::ALL[index].position()).or(even), preset.as_str())
        }
        _ => (named_start(name), name),
    };
    let unknown = || message!("record-jkf-unknown-start", name = excerpt(name));
    Ok(start.ok_or_else(unknown)?.setup())
}

fn read_state(state: &State) -> Result<Setup, Message> {
    let mut setup = Setup { side_to_move: color(state.color)?, ..Setup::default() };
    for square in Square::all() {
        let Some(cell) = &state.board[usize::from(square.file())][usize::from(square.rank())] else {
            continue;
        };
        let Some(code) = &cell.kind else { continue };
        let owner = cell.color.ok_or_else(|| message!("record-jkf-no-color", square))?;
        setup.board[square.index()] = Some(Piece::new(color(owner)?, kind(code)?));
    }
    for (counts, hand) in setup.hands.iter_mut().zip(&state.hands) {
        for (code, &count) in hand.iter().filter(|item| *item.1 > 0) {
            let held = Some(kind(code)?).filter(|kind| Kind::IN_HAND.contains(kind));
            counts[held.ok_or_else(|| message!("record-jkf-hand", code))?.index()] = count;
        }
    }
    Ok(setup)
}

/// Its diagnostics have the number of a move in place of a line's.
fn read_moves(record: Record, main_line: Vec<Entry>) -> Result<Reading, Diagnostic> {
    let mut builder = Builder::new(record);
    // The latest branch point is read first, so the builder's path always leads to the next one.
    let mut variations = vec![(1, main_line)];
    while let Some((first_ply, entries)) = variations.pop() {
        builder.branch(first_ply, first_ply)?;
        for mut entry in entries {
            let ply = builder.cursor().ply + 1;
            variations.extend(entry.forks.take().into_iter().flatten().rev().map(|fork| (ply, fork)));
            read_entry(&mut builder, ply, entry)?;
        }
    }
    builder.finish()
}

fn read_entry(builder: &mut Builder, ply: usize, entry: Entry) -> Result<(), Diagnostic> {
    if let Some(fields) = &entry.mv {
        builder.expect_move(ply, fields.color.map(color).transpose().map_err(Diagnostic::on(ply))?)?;
        let (mv, kind) = read_fields(fields, builder.cursor()).map_err(|text| builder.bad_move(ply, text))?;
        builder.play(ply, mv, kind)?;
    }
    if let Some(word) = entry.special.as_deref().filter(|word| !word.is_empty()) {
        let ending = Ending::from_csa(word, builder.cursor().position.side_to_move());
        let unknown = || Diagnostic::on(ply)(message!("record-jkf-ending", text = excerpt(word)));
        builder.end(ply, ending.or_else(|| Ending::from_kif(word)).ok_or_else(unknown)?)?;
    }
    let is_step = entry.mv.is_some() || entry.special.is_some();
    if let Some(time) = entry.time.and_then(|times| times.now).filter(|_| is_step) {
        let spent = duration(&time).ok_or(message!("record-jkf-time"));
        builder.node().time = Some(spent.map_err(Diagnostic::on(ply))?);
    }
    builder.node().comments.extend(entry.comments.into_iter().flatten());
    Ok(())
}

fn read_fields(fields: &MoveFields, cursor: &Cursor) -> Result<(Move, Kind), Message> {
    let same = cursor.last_square.filter(|_| fields.same == Some(true));
    let to = fields.to.map(square).transpose()?.or(same).ok_or(message!("record-jkf-no-destination"))?;
    let (named, promotes) = (fields.piece.as_deref().map(kind).transpose()?, fields.promote == Some(true));
    // Converters from CSA may keep its origin for a drop.
    if let Some(from) = fields.from.filter(|&from| from != Coordinates { x: 0, y: 0 }) {
        let from = square(from)?;
        let moved = named.or(cursor.position.piece_on(from).map(Piece::kind));
        return Ok((
            Move::board(from, to, promotes),
            moved.ok_or_else(|| message!("record-jkf-empty", from))?,
        ));
    }
    // Without an origin it is a drop, unless it has the words of a KI2 move.
    let word = |letter| RELATIVE_WORDS.iter().find(|pair| pair.0 == letter).map_or(letter, |pair| pair.1);
    let relative = fields.relative.iter().flat_map(|letters| letters.chars());
    let words: String = relative.map(word).chain(promotes.then_some('成')).collect();
    let (piece, words) =
        (letter(named.ok_or(message!("record-jkf-no-piece"))?), if words.is_empty() { "打" } else { &words });
    read_move(&cursor.position, None, &format!("{}{}{piece}{words}", to.file() + 1, to.rank() + 1))
}

fn duration(time: &Time) -> Option<Duration> {
    let parts = [&time.h, &time.m, &time.s].map(|part| part.as_ref().and_then(|number| number.as_f64()));
    csa::duration(parts.into_iter().fold(0.0, |sum, part| 60.0 * sum + part.unwrap_or_default()))
}

fn color(number: u8) -> Result<Color, Message> {
    Color::BOTH.get(usize::from(number)).copied().ok_or_else(|| message!("record-jkf-color", number))
}

fn kind(code: &str) -> Result<Kind, Message> {
    csa::kind(code).ok_or_else(|| message!("record-jkf-piece", text = excerpt(code)))
}

fn square(Coordinates { x, y }: Coordinates) -> Result<Square, Message> {
    match (x, y) {
        (1..=9, 1..=9) => Ok(Square::at(x - 1, y - 1)),
        _ => Err(message!("record-jkf-square", x, y)),
    }
}
